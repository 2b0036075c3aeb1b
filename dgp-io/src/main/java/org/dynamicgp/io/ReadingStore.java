package org.dynamicgp.io;

import java.util.function.LongFunction;
import org.dynamicgp.core.filter.Reading;

/** The readings of a file in its order, in 16 bytes each, or 24 with an sd. */
final class ReadingStore {
  private final LongFunction<String> places;
  private final Sites sites = new Sites();
  private final Longs values = new Longs();

  /** The line in the upper half of each number, and the index of the sensor in the lower. */
  private final Longs origins = new Longs();

  /** Ends at the last reading that has an sd. */
  private final Longs sds = new Longs();

  ReadingStore(LongFunction<String> places) {
    this.places = places;
  }

  void add(Site site, double value, double sd, long line) {
    if (!Double.isNaN(sd)) {
      while (sds.size() < values.size()) {
        sds.addDouble(Double.NaN);
      }
      sds.addDouble(sd);
    }
    values.addDouble(value);
    origins.add(line << Integer.SIZE | sites.add(site));
  }

  int size() {
    return values.size();
  }

  long bytes() {
    return Long.BYTES * (2L * size() + sds.size()) + sites.bytes();
  }

  long line(int index) {
    return origins.get(index) >>> Integer.SIZE;
  }

  Reading get(int index) {
    return ReadingTable.reading(
        sites.get((int) origins.get(index)),
        values.getDouble(index),
        index < sds.size() ? sds.getDouble(index) : Double.NaN,
        () -> places.apply(line(index)));
  }
}
