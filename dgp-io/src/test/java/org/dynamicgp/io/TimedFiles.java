package org.dynamicgp.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.series.Frame;

/** Small files of readings whose times a test varies. */
final class TimedFiles {
  private TimedFiles() {}

  /** Writes one sensor's readings at times that are parted by tildes. The values count the rows. */
  static Path write(Path folder, String times) {
    StringBuilder text = new StringBuilder("t,x,value\n");
    int row = 0;
    for (String time : times.split("~", -1)) {
      text.append(time).append(",0.5,").append(row++).append('\n');
    }
    return Samples.write(folder, "readings.csv", text.toString());
  }

  static Readings read(Path folder, String times, ReadOptions options, String... overrides) {
    return Readings.read(write(folder, times), Samples.model(folder, overrides), options);
  }

  static List<Frame> streamed(Path file, ModelFile model, ReadOptions options) {
    List<Frame> frames = new ArrayList<>();
    try (LiveReadings stream = LiveReadings.open(file, model, options)) {
      stream.forEachRemaining(frames::add);
    }
    return frames;
  }

  static List<Double> times(List<Frame> frames) {
    return frames.stream().map(Frame::time).toList();
  }

  /** Returns the number of steps from the start to each frame. */
  static List<Double> positions(Readings readings) {
    return times(readings.series().frames()).stream().map(readings.times()::position).toList();
  }

  /** Returns the times of the first steps as results spell them, parted by tildes. */
  static String steps(Readings readings, int count) {
    List<String> texts = new ArrayList<>();
    for (int step = 0; step < count; step++) {
      texts.add(readings.timeFormat().format(readings.times().time(step)));
    }
    return String.join("~", texts);
  }

  /** Returns options that continue after the last of some readings. */
  static ReadOptions after(Readings readings) {
    double end = readings.series().end();
    return ReadOptions.none()
        .resuming(readings.series().start(), end, readings.timeFormat().describe(end));
  }
}
