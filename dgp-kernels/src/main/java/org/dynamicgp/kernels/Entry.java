package org.dynamicgp.kernels;

import java.util.List;
import java.util.function.Function;

/**
 * The declaration of one kind of dynamics or covariance. The keys of model files and the catalog
 * page derive from it.
 *
 * @param type the name after {@code type:}
 * @param equation what it means, in one line
 */
public record Entry<T>(
    String type, String equation, List<Parameter<?>> parameters, Function<Arguments, T> factory) {
  /** The values given for an entry's parameters. */
  public interface Arguments {
    /** Returns the checked value, or the parameter's fallback. */
    <V> V get(Parameter<V> parameter);
  }
}
