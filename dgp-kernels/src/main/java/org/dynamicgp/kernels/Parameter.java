package org.dynamicgp.kernels;

import java.util.List;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.space.PerAxis;
import org.jspecify.annotations.Nullable;

/**
 * A key that a catalog entry takes in a model file.
 *
 * @param name the key
 * @param meaning what it sets, with its unit and range
 * @param fallback the value without the key; null if the key is required
 */
public record Parameter<T>(String name, String meaning, Kind<T> kind, @Nullable T fallback) {
  /** The key that every kernel with boundaries shares. */
  static final Parameter<Boundary> BOUNDARY =
      new Parameter<>(
          "boundary",
          "`open`, `periodic`, `dirichlet` or `neumann`",
          value -> value.choice(List.of(Boundary.values())),
          Boundary.OPEN);

  /** A value in a model file, which complains with its place if it is not what is asked for. */
  public interface Value {
    /** Returns it as one finite number. */
    double number();

    /** Returns it as one number or a list of numbers. */
    double[] numbers();

    /** Returns the option whose {@code toString} it spells. */
    <E> E choice(List<E> options);
  }

  /** Reads and checks a value. */
  @FunctionalInterface
  public interface Kind<T> {
    /** Returns the value, or throws an {@link org.dynamicgp.core.InputException}. */
    T read(Value value);
  }

  /** A range check, such as {@code Require::positive}. */
  @FunctionalInterface
  public interface Range {
    /** Returns the value, or throws an error that gives the name. */
    double check(String name, double value);
  }

  /** Declares a number. */
  public static Parameter<Double> number(String name, String meaning, Range range) {
    return new Parameter<>(name, meaning, value -> range.check(name, value.number()), null);
  }

  /** Declares a number for each axis, or one for all. */
  public static Parameter<PerAxis> perAxis(String name, String meaning, Range range) {
    return new Parameter<>(
        name, meaning, value -> PerAxis.of(name, value.numbers()).checked(range::check), null);
  }

  /** Returns this parameter, made optional. */
  public Parameter<T> orElse(T value) {
    return new Parameter<>(name, meaning, kind, value);
  }
}
