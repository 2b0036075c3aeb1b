package org.dynamicgp.kernels;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.PerAxis;
import org.dynamicgp.kernels.internal.MessageText;
import org.jspecify.annotations.Nullable;

/** A key that a catalog {@link Entry} takes in a model file. Immutable. */
public final class Parameter<T> {
  /** The key {@code boundary}, with all four values and {@code open} as the default. */
  public static final Parameter<Boundary> BOUNDARY = boundary(Boundary.values());

  /** The same key for dynamics that a model can also put between ends of its own. */
  static final Parameter<Boundary> BOUNDARY_OR_ENDS =
      of(
              BOUNDARY.name(),
              BOUNDARY.meaning()
                  + "; or `insulated`, or a condition for each end, as in `{x: [{value: 20},"
                  + " insulated]}`",
              BOUNDARY::read)
          .orElse(Boundary.OPEN.toString());

  private final String name;
  private final String meaning;
  private final Function<Value, T> reader;
  private final @Nullable String fallback;
  private final boolean required;

  private Parameter(
      String name,
      String meaning,
      Function<Value, T> reader,
      @Nullable String fallback,
      boolean required) {
    this.name = name;
    this.meaning = meaning;
    this.reader = reader;
    this.fallback = fallback;
    this.required = required;
  }

  /**
   * A value in a model file, which complains with its place if it is not what is asked for. Every
   * number that is read with a {@link Range}, but for a whole number, can be fitted.
   */
  public interface Value {
    /** Returns it as one number, which may vary continuously in the range. */
    double number(Range range);

    /** Returns it as one whole number. */
    int wholeNumber(Range range);

    /** Returns the option whose {@code toString} it spells. A number may be spelt in any way. */
    <E> E choice(List<E> options);

    /** Returns it as it was written. */
    String text();

    /** Returns whether it is one number, as opposed to other text, a list or keys. */
    boolean isNumber();

    /** Returns it as a formula of the named variables, whose values it takes in that order. */
    Field formula(List<String> variables);

    /**
     * Returns it as a formula that describes a whole step. If it uses {@code t} or a signal, each
     * of those stands for its mean over the step, whereas {@link #formula} gives the mean of the
     * formula, as suits a coefficient.
     */
    default Field kernelFormula(List<String> variables) {
      return formula(variables);
    }

    /** Returns it as a covariance of the catalog, with a {@code type} and its parameters. */
    Covariance covariance();

    /** Returns the items of a list, or else this value alone. */
    List<Value> items();

    /** Returns its keys with their values, in the order in which they were written. */
    Map<String, Value> entries();

    /** Returns the domain of the model. */
    Box domain();

    /** Returns it as one number or a list of numbers. */
    default double[] numbers(Range range) {
      return items().stream().mapToDouble(item -> item.number(range)).toArray();
    }

    /** Returns it as a number for each axis, or one for all that a fit may split among them. */
    default double[] perAxis(Range range) {
      return numbers(range);
    }

    /** Returns it as a list of rows, each with as many numbers as there are rows. */
    default double[][] squareMatrix(Range range) {
      double[][] rows = items().stream().map(row -> row.numbers(range)).toArray(double[][]::new);
      for (double[] row : rows) {
        if (row.length != rows.length) {
          throw new InputException("expected a square matrix by rows, such as [[1, 0], [0, 1]]");
        }
      }
      return rows;
    }

    /**
     * Returns it as a square matrix of correlations. A fit leaves the diagonal alone, and varies
     * each entry above it together with its mirror image.
     */
    default double[][] correlationMatrix() {
      return squareMatrix(Range.closed(-1, 1));
    }

    /** Returns it as a number in the range, or as a formula of position with any values. */
    default Field field(Range range) {
      return isNumber() ? Field.constant(number(range)) : formula(domain().names());
    }

    /**
     * Returns coefficients that the caller works out from this value's text, in a syntax of its
     * own. If they use {@code t} or a signal, the result is their mean over the step for which the
     * dynamics are being built. Numbers and formulas that this interface reads are averaged in that
     * way without this method.
     *
     * @param atOneTime returns the coefficients, given the value of each name that stands for the
     *     time or a signal
     */
    default double[] coefficients(Function<Function<String, OptionalDouble>, double[]> atOneTime) {
      return atOneTime.apply(name -> OptionalDouble.empty());
    }

    /** Returns it as a list of covariances. */
    default List<Covariance> covariances() {
      return items().stream().map(Value::covariance).toList();
    }
  }

  /**
   * Declares a key of any kind.
   *
   * @param meaning what it sets, with its unit and range
   * @param reader returns the value, or throws an {@link InputException}
   */
  public static <T> Parameter<T> of(String name, String meaning, Function<Value, T> reader) {
    return new Parameter<>(name, meaning, reader, null, true);
  }

  /** Declares a number. */
  public static Parameter<Double> number(String name, String meaning, Range range) {
    return of(name, meaning, value -> value.number(range));
  }

  /** Declares a number for each axis, or one for all. */
  public static Parameter<PerAxis> perAxis(String name, String meaning, Range range) {
    return of(
        name,
        meaning,
        value -> {
          PerAxis each = PerAxis.of(name, value.perAxis(range));
          each.get(0, value.domain().dimension());
          return each;
        });
  }

  /** Declares one of a few options, each spelt as its {@code toString}. */
  public static <E> Parameter<E> choice(String name, String meaning, List<E> options) {
    return of(name, meaning, value -> value.choice(options));
  }

  /**
   * Declares the key {@code boundary} with the values that make sense; the first is the default.
   */
  public static Parameter<Boundary> boundary(Boundary... allowed) {
    List<Boundary> options = List.of(allowed);
    String all = options.stream().map(b -> "`" + b + "`").collect(Collectors.joining(", "));
    return choice("boundary", all.replaceFirst(", ([^,]*)$", " or $1"), options)
        .orElse(options.get(0).toString());
  }

  /** Returns this parameter with a default: a word or formula, as a model file would give it. */
  public Parameter<T> orElse(String text) {
    return new Parameter<>(name, meaning, reader, text, false);
  }

  /** Returns this parameter with a number as its default. */
  public Parameter<T> orElse(double number) {
    return orElse(MessageText.number(number));
  }

  /** Returns this parameter, made optional with no default; see {@link Entry.Arguments#find}. */
  public Parameter<T> optional() {
    return new Parameter<>(name, meaning, reader, null, false);
  }

  /** Returns this parameter with a further step, whose complaints name the key's place too. */
  public <U> Parameter<U> then(Function<T, U> step) {
    return new Parameter<>(name, meaning, reader.andThen(step), fallback, required);
  }

  /** Returns the key. */
  public String name() {
    return name;
  }

  /** Returns what it sets, with its unit and range. */
  public String meaning() {
    return meaning;
  }

  /** Returns the text that stands for the key's value where a model file leaves it out. */
  public Optional<String> fallback() {
    return Optional.ofNullable(fallback);
  }

  /** Returns whether a model file must give the key. */
  public boolean required() {
    return required;
  }

  /** Reads and checks a value. */
  public T read(Value value) {
    return reader.apply(value);
  }
}
