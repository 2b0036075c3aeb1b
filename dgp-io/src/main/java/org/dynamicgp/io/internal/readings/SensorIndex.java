package org.dynamicgp.io.internal.readings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dynamicgp.core.filter.Sensor;

/**
 * Numbers the sensors of a file. One that recurs is the same {@link Sensor} each time, which lets
 * the filter reuse its work. A file with very many different sensors has moving ones, so those
 * beyond a limit are stored as plain numbers. So are those whose covariates keep changing.
 */
public final class SensorIndex {
  /** The most sensors that are held as objects. */
  public static final int MOST_SHARED = 1 << 16;

  private final Map<SensorKey, Integer> indices = new HashMap<>();
  private final List<Sensor> shared = new ArrayList<>();
  private final LongList others = new LongList();
  private final Map<String, Integer> nameIndices = new HashMap<>();
  private final List<String> names = new ArrayList<>();

  /** How many numbers and which covariates the sensors have, which is the same for all. */
  private int length;

  private List<String> covariates = List.of();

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
    if (others.size() == 0) {
      length = key.numbers.length;
      covariates = List.copyOf(key.covariates.keySet());
    }
    for (double number : key.numbers) {
      others.addDouble(number);
    }
    covariates.forEach(name -> others.addDouble(Objects.requireNonNull(key.covariates.get(name))));
    if (!key.name.isEmpty()) {
      if (nameIndices.putIfAbsent(key.name, names.size()) == null) {
        names.add(key.name);
      }
      others.add(Objects.requireNonNull(nameIndices.get(key.name)));
    }
    return MOST_SHARED + others.size() / width() - 1;
  }

  /** Returns the cells of one stored sensor. Either all have names, or none. */
  private int width() {
    return length + covariates.size() + (names.isEmpty() ? 0 : 1);
  }

  Sensor get(int index) {
    return index < MOST_SHARED ? shared.get(index) : unshared(index).sensor();
  }

  /** Returns a number that is the same for the indices of equal sensors. */
  long identity(int index) {
    return index < MOST_SHARED ? index : unshared(index).longHash();
  }

  private SensorKey unshared(int index) {
    int first = (index - MOST_SHARED) * width();
    double[] numbers = new double[length];
    Arrays.setAll(numbers, k -> others.getDouble(first + k));
    Map<String, Double> values = new HashMap<>();
    for (int k = 0; k < covariates.size(); k++) {
      values.put(covariates.get(k), others.getDouble(first + length + k));
    }
    String name = names.isEmpty() ? "" : names.get((int) others.get(first + width() - 1));
    return new SensorKey(numbers, name, values);
  }

  /** Returns about how much memory the sensors take. */
  long bytes() {
    return 250L * shared.size() + (long) Long.BYTES * others.size();
  }
}
