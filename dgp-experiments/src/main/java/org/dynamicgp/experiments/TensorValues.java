package org.dynamicgp.experiments;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.AxisBasis;

/**
 * Evaluates a tensor basis on a grid, one axis after another. The matrix of all functions at all
 * points would not fit in memory for a simulation's basis.
 */
final class TensorValues {
  private final List<AxisBasis> factors;

  /** By axis, and then by coordinate. */
  private final List<List<Support>> supports;

  /** The functions that are not zero at a coordinate, and their values there. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Support(int[] functions, double[] values) {}

  TensorValues(List<AxisBasis> factors, List<double[]> coordinates) {
    this.factors = factors;
    supports =
        IntStream.range(0, factors.size())
            .mapToObj(
                k ->
                    Arrays.stream(coordinates.get(k)).mapToObj(x -> at(factors.get(k), x)).toList())
            .toList();
  }

  private static Support at(AxisBasis basis, double x) {
    double[] all = new double[basis.size()];
    basis.evaluate(x, all);
    int[] functions = IntStream.range(0, all.length).filter(j -> all[j] != 0).toArray();
    return new Support(functions, Arrays.stream(functions).mapToDouble(j -> all[j]).toArray());
  }

  /** Returns one component at the grid's points, with the first axis varying slowest. */
  double[] of(double[] coefficients, int component) {
    int size = factors.stream().mapToInt(AxisBasis::size).reduce(1, (a, b) -> a * b);
    double[] partial = Arrays.copyOfRange(coefficients, component * size, (component + 1) * size);
    // Each pass sums over the slowest index, and puts the new one last.
    for (int k = 0; k < factors.size(); k++) {
      List<Support> axis = supports.get(k);
      int rest = partial.length / factors.get(k).size();
      double[] next = new double[rest * axis.size()];
      double[] sums = new double[rest];
      for (int i = 0; i < axis.size(); i++) {
        Support support = axis.get(i);
        for (int j = 0; j < support.functions.length; j++) {
          double value = support.values[j];
          int from = support.functions[j] * rest;
          for (int r = 0; r < rest; r++) {
            sums[r] += value * partial[from + r];
          }
        }
        for (int r = 0; r < rest; r++) {
          next[r * axis.size() + i] = sums[r];
          sums[r] = 0;
        }
      }
      partial = next;
    }
    return partial;
  }
}
