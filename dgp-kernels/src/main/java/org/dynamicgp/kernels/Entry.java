package org.dynamicgp.kernels;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.space.Box;

/**
 * The declaration of one kind of dynamics or covariance. The keys of model files, {@code dgp
 * kernels} and the catalog page derive from it.
 *
 * @param type the name after {@code type:}
 * @param equation what it means, in one line
 * @param example values for the parameters that suit the domain [0, 1] with a step of 0.1, as in
 *     {@code diffusivity: 0.01, boundary: neumann}; or empty
 */
public record Entry<T>(
    String type,
    String equation,
    List<Parameter<?>> parameters,
    Function<Arguments, T> factory,
    String example) {
  /** Checks that a model file can spell the type and tell the keys apart. */
  public Entry {
    parameters = List.copyOf(parameters);
    if (!type.matches("[a-z][a-z0-9_-]*")) {
      throw new InputException(
          "the type '" + type + "' must be a lower-case letter, then such letters, digits, - or _");
    }
    List<String> keys = parameters.stream().map(Parameter::name).toList();
    if (keys.contains("type") || keys.stream().distinct().count() < keys.size()) {
      throw new InputException(
          "the parameters of " + type + " need different names, and none can be 'type'");
    }
  }

  /** Declares an entry without an example. */
  public Entry(
      String type, String equation, List<Parameter<?>> parameters, Function<Arguments, T> factory) {
    this(type, equation, parameters, factory, "");
  }

  /** The values given for an entry's parameters. */
  public interface Arguments {
    /** Returns the checked value, or the parameter's default. */
    <V> V get(Parameter<V> parameter);

    /** Returns the checked value of an {@linkplain Parameter#optional optional} parameter. */
    <V> Optional<V> find(Parameter<V> parameter);

    /** Returns the domain of the model. */
    Box domain();
  }
}
