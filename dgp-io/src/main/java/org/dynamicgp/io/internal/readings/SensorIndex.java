package org.dynamicgp.io.internal.readings;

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
public final class SensorIndex {
  /** The most sensors that are held as objects. */
  public static final int MOST_SHARED = 1 << 16;

  private final Map<SensorKey, Integer> indices = new HashMap<>();
  private final List<Sensor> shared = new ArrayList<>();
  private final LongList others = new LongList();
  private int width = 1;

  int add(SensorKey key) {
    Integer known = indices.get(key);
    if (known != null) {
      return known;
    }
    if (shared.size() < MOST_SHARED) {
      indices.put(key, shared.size());
      shared.add(key.sensor());
      return shared.size() - 1;
    }
    width = key.numbers.length;
    for (double number : key.numbers) {
      others.addDouble(number);
    }
    return MOST_SHARED + others.size() / width - 1;
  }

  Sensor get(int index) {
    return index < MOST_SHARED ? shared.get(index) : unshared(index).sensor();
  }

  /** Returns a number that is the same for the indices of equal sensors. */
  long identity(int index) {
    return index < MOST_SHARED ? index : unshared(index).longHash();
  }

  private SensorKey unshared(int index) {
    double[] numbers = new double[width];
    Arrays.setAll(numbers, k -> others.getDouble((index - MOST_SHARED) * width + k));
    return new SensorKey(numbers);
  }

  /** Returns about how much memory the sensors take. */
  long bytes() {
    return 250L * shared.size() + (long) Long.BYTES * others.size();
  }
}
