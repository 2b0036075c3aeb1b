package org.dynamicgp.io.internal.readings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dynamicgp.io.internal.model.ModelTimes;
import org.dynamicgp.io.internal.time.TimeCodec;
import org.dynamicgp.io.internal.time.UsualStep;

/** When the readings of a file were taken, before any step is known. */
public final class RecordedTimes {
  /** The sensors beyond this many say nothing new about how often one reports. */
  private static final int MOST_SENSORS = 1000;

  private RecordedTimes() {}

  /**
   * Reads a table to its end, and returns the step that suits it.
   *
   * @param model any whose unit is a fixed length, and that the table was opened with
   */
  public static UsualStep step(ReadingTable rows, ModelTimes model, TimeCodec codec) {
    Map<SensorKey, Integer> sensors = new HashMap<>();
    LongList owners = new LongList();
    while (rows.table.next()) {
      rows.checkTime();
      rows.values.read(
          (key, value, sd) -> {
            rows.times.collect();
            SensorKey sensor = key.withCovariates(Map.of());
            if (sensors.size() < MOST_SENSORS) {
              sensors.putIfAbsent(sensor, sensors.size());
            }
            owners.add(sensors.getOrDefault(sensor, -1));
          });
      rows.table.requireMemory(
          40L * owners.size(), "the readings up to here", "use a part of them");
    }
    LongList times = rows.times.finish();
    if (times.size() == 0) {
      throw rows.noReading();
    }
    boolean stamps = codec.kind() != TimeCodec.Kind.NUMBER;
    double[] all = new double[times.size()];
    List<DoubleStream.Builder> each =
        Stream.generate(DoubleStream::builder).limit(sensors.size()).toList();
    for (int i = 0; i < all.length; i++) {
      all[i] = stamps ? model.scale.inSeconds(times.getDouble(i)) : times.getDouble(i);
      if (owners.get(i) >= 0) {
        each.get((int) owners.get(i)).add(all[i]);
      }
    }
    return UsualStep.of(all, each.stream().map(own -> own.build().toArray()).toList(), stamps);
  }
}
