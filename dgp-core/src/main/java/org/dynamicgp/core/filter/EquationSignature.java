package org.dynamicgp.core.filter;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.operator.NonlinearEquation;
import org.dynamicgp.core.operator.NonlinearTerm;

/** The part of a {@link ModelSignature} that tells one nonlinear equation from another. */
final class EquationSignature {
  private EquationSignature() {}

  /**
   * Returns the kinds of the walls, the linear part, and the sum of the terms for arguments of
   * several sizes. Those differ widely, so each is given by its sign and its logarithm.
   */
  static double[] of(NonlinearEquation equation, List<double[]> points) {
    DoubleStream.Builder numbers = DoubleStream.builder();
    equation.walls().all().forEach(wall -> numbers.add(wall.kind().name().hashCode()));
    equation.weights().entrySet().stream()
        .sorted(Comparator.comparing(weight -> weight.getKey().toString()))
        .forEach(weight -> numbers.add(weight.getValue() * argument(weight.getKey(), 0)));
    double[][] positions =
        IntStream.range(0, points.get(0).length)
            .mapToObj(a -> points.stream().mapToDouble(x -> x[a]).toArray())
            .toArray(double[][]::new);
    double[] sum = new double[points.size()];
    for (NonlinearTerm term : equation.terms()) {
      double[][] arguments =
          term.arguments().stream()
              .map(
                  orders ->
                      IntStream.range(0, sum.length)
                          .mapToDouble(i -> argument(orders, i))
                          .toArray())
              .toArray(double[][]::new);
      Dense.axpy(1, term.values(positions, arguments), 0, sum, 0, sum.length);
    }
    return DoubleStream.concat(numbers.build(), Arrays.stream(sum))
        .flatMap(number -> DoubleStream.of(Math.signum(number), Math.log(Math.abs(number))))
        .toArray();
  }

  /**
   * Returns an invented value of a derivative, of either sign and from about 0.001 to 1000 in size.
   */
  private static double argument(List<Integer> orders, int index) {
    return (Math.floorMod(orders.hashCode() + index / 2, 3) == 0 && index % 2 == 1 ? -1 : 1)
        * Math.exp(7 * Math.sin(orders.hashCode() + 100.0 * index));
  }
}
