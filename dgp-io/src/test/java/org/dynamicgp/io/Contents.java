package org.dynamicgp.io;

import java.nio.file.Path;
import java.util.List;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.series.Frame;

/** Readings as text that a test can compare. */
final class Contents {
  private Contents() {}

  /** Returns "time position value" for each reading, with the time in the file's own form. */
  static List<String> of(Readings readings) {
    return of(readings.series().frames(), readings.timeFormat());
  }

  static List<String> of(List<Frame> frames, TimeFormat format) {
    return frames.stream()
        .flatMap(
            frame ->
                frame.readings().stream()
                    .map(
                        reading ->
                            format.format(frame.time())
                                + (" " + Text.point(reading.sensor().position()))
                                + (" " + Text.number(reading.value()))))
        .toList();
  }

  static Readings read(Path folder, String text, ReadOptions options, String... overrides) {
    return Readings.read(
        Samples.write(folder, "readings.csv", text), Samples.model(folder, overrides), options);
  }
}
