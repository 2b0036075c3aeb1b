package org.dynamicgp.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.filter.Sensor;

/**
 * Numbers the sensors of a file. One that recurs is the same {@link Sensor} each time, which lets
 * the filter reuse its work. A file with very many different sensors has moving ones, so those
 * beyond a limit are stored as plain numbers.
 */
final class Sites {
  /** The most sensors that are held as objects. */
  static final int MOST_SHARED = 1 << 16;

  private final Map<Site, Integer> indices = new HashMap<>();
  private final List<Sensor> shared = new ArrayList<>();
  private final Longs others = new Longs();
  private int width = 1;

  int add(Site site) {
    Integer known = indices.get(site);
    if (known != null) {
      return known;
    }
    if (shared.size() < MOST_SHARED) {
      indices.put(site, shared.size());
      shared.add(site.sensor());
      return shared.size() - 1;
    }
    width = site.numbers.length;
    for (double number : site.numbers) {
      others.addDouble(number);
    }
    return MOST_SHARED + others.size() / width - 1;
  }

  Sensor get(int index) {
    if (index < MOST_SHARED) {
      return shared.get(index);
    }
    double[] numbers = new double[width];
    Arrays.setAll(numbers, k -> others.getDouble((index - MOST_SHARED) * width + k));
    return new Site(numbers).sensor();
  }

  /** Returns about how much memory the sensors take. */
  long bytes() {
    return 250L * shared.size() + (long) Long.BYTES * others.size();
  }
}
