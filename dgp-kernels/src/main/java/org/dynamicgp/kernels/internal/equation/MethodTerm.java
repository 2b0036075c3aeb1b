package org.dynamicgp.kernels.internal.equation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.operator.NonlinearTerm;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.kernels.conformance.Local;

/**
 * A nonlinear term that a user has written as one method. Trials at invented values show which
 * derivatives it reads and whether it is a polynomial, and central differences give its slopes.
 */
public final class MethodTerm implements NonlinearTerm {
  private static final int TRIALS = 64;
  private static final int MOST_DEGREE = 9;

  /** The relative step of a central difference that balances its error with round-off. */
  private static final double STEP = 6e-6;

  /**
   * A difference below this share of the term's size has too few digits, and needs a longer step.
   */
  private static final double LOST = 1e-8;

  private static final int LONGER_STEPS = 8;

  private final ToDoubleFunction<Local> method;
  private final List<List<Integer>> arguments;
  private final OptionalInt degree;

  /** One component at one point, given the value of each derivative. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Point(double[] position, int inTime, ToDoubleFunction<List<Integer>> values)
      implements Local {
    @Override
    public double derivative(int... axes) {
      Integer[] orders = new Integer[position.length + 1];
      Arrays.fill(orders, 0);
      orders[0] = inTime;
      for (int axis : axes) {
        if (axis < 0 || axis >= position.length) {
          throw new InputException(
              "the nonlinear term asks for the axis "
                  + axis
                  + ", but they count from 0 to "
                  + (position.length - 1));
        }
        orders[axis + 1]++;
      }
      return values.applyAsDouble(List.of(orders));
    }

    @Override
    public Local component(int index) {
      return new Point(position, Require.atLeast("the index of a component", index, 0), values);
    }
  }

  /** Tries a method at points of a domain. */
  public MethodTerm(ToDoubleFunction<Local> method, Box domain) {
    this.method = method;
    Random random = new Random(1);
    Set<List<Integer>> read = new LinkedHashSet<>();
    int found = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] x =
          domain.axes().stream().mapToDouble(axis -> axis.at(random.nextDouble())).toArray();
      // Sizes from 1e-8 to 1e7 find a branch, or a function that is flat near 0, in any unit.
      double size = Math.pow(10, trial % 16 - 8);
      Map<List<Integer>, double[]> lines = new LinkedHashMap<>();
      double[] along = new double[MOST_DEGREE + 3];
      for (int k = 0; k < along.length; k++) {
        double place = k - 0.5 * along.length;
        along[k] =
            method.applyAsDouble(
                new Point(
                    x.clone(),
                    0,
                    orders -> {
                      double[] line =
                          lines.computeIfAbsent(
                              orders,
                              unused ->
                                  new double[] {random.nextGaussian(), random.nextGaussian()});
                      return size * (line[0] + place * line[1]);
                    }));
      }
      read.addAll(lines.keySet());
      found = Math.max(found, degree(along));
    }
    arguments = List.copyOf(read);
    degree = found <= MOST_DEGREE ? OptionalInt.of(found) : OptionalInt.empty();
  }

  /**
   * Returns the degree of evenly spaced values, as the last order whose differences do not vanish.
   */
  private static int degree(double[] values) {
    double size = largest(values);
    double[] differences = values;
    for (int degree = 0; degree <= MOST_DEGREE; degree++) {
      double[] before = differences;
      differences =
          IntStream.range(1, before.length).mapToDouble(i -> before[i] - before[i - 1]).toArray();
      if (Double.isFinite(size) && largest(differences) <= 1e-11 * size) {
        return degree;
      }
    }
    return MOST_DEGREE + 1;
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  @Override
  public List<List<Integer>> arguments() {
    return arguments;
  }

  @Override
  public OptionalInt degree() {
    return degree;
  }

  @Override
  public double[] values(double[][] positions, double[][] given) {
    double[] values = new double[positions[0].length];
    for (int i = 0; i < values.length; i++) {
      int point = i;
      double[] x = new double[positions.length];
      Arrays.setAll(x, a -> positions[a][point]);
      values[i] = method.applyAsDouble(new Point(x, 0, orders -> given[index(orders)][point]));
    }
    return values;
  }

  private int index(List<Integer> orders) {
    int index = arguments.indexOf(orders);
    if (index < 0) {
      throw new InputException(
          "the nonlinear term reads a derivative that it did not read when it was tried; read all"
              + " that it needs before any branch");
    }
    return index;
  }

  /**
   * An argument that is zero, or round-off, has no size of its own, so its step grows until it
   * shows.
   */
  @Override
  public double[] slopes(double[][] positions, double[][] given, int argument) {
    double[] at = given[argument];
    double size = largest(at);
    double[] slopes = new double[at.length];
    double least = size > 0 ? 1e-3 * size : 1e-3;
    for (int attempt = 0; attempt <= LONGER_STEPS; attempt++, least *= 1e3) {
      double[][] up = moved(given, argument, least, STEP);
      double[][] down = moved(given, argument, least, -STEP);
      double[] above = values(positions, up);
      double[] below = values(positions, down);
      double[] change =
          IntStream.range(0, at.length).mapToDouble(i -> above[i] - below[i]).toArray();
      if (attempt > 0 && !Double.isFinite(largest(change))) {
        break;
      }
      Arrays.setAll(slopes, i -> change[i] / (up[argument][i] - down[argument][i]));
      if (!(largest(change) < LOST * largest(above))) {
        break;
      }
    }
    return slopes;
  }

  private static double[][] moved(double[][] given, int argument, double least, double share) {
    double[][] moved = given.clone();
    moved[argument] =
        Arrays.stream(given[argument])
            .map(value -> value + share * Math.max(least, Math.abs(value)))
            .toArray();
    return moved;
  }
}
