package org.dynamicgp.core.internal.statespace;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Keeps the matrices of the last few kinds of step. That saves their assembly, and lets the filter
 * see that a step repeats, so that it can reuse a converged gain.
 */
public final class StepCache<T> {
  private static final int KEPT = 4;

  private final Map<List<?>, T> values = new LinkedHashMap<>(2 * KEPT, 0.75f, true);

  /** Returns the value for a key, whose matrices are compared by identity. */
  public T get(List<?> key, Supplier<T> make) {
    T value = values.get(key);
    if (value == null) {
      value = make.get();
      values.put(key, value);
      if (values.size() > KEPT) {
        values.remove(values.keySet().iterator().next());
      }
    }
    return value;
  }
}
