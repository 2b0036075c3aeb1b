package org.dynamicgp.core.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.Precision;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.dynamicgp.core.internal.kalman.ConflictException;
import org.dynamicgp.core.internal.kalman.Observation;
import org.dynamicgp.core.internal.statespace.Design;
import org.dynamicgp.core.model.Noise;
import org.ejml.data.DMatrixRMaj;

/**
 * Readings in the form y = C z + w with independent noise, as the update takes them. Correlated
 * readings are brought into this form by subtracting from each what the earlier ones say about its
 * noise. That map has determinant 1, so the likelihood is unchanged.
 */
final class Measurement {
  private static final double CANCELLED = 1e-12;

  final Observation observation;

  /** For each row, the index of its reading. */
  private final int[] order;

  private final double[] offsets;
  private final List<Subtraction> subtractions = new ArrayList<>();

  /** Takes readings that all have a value, and what their sensors read of the state. */
  Measurement(Noise noise, List<Reading> readings, Design design) {
    offsets = design.offsets();
    double[] variances = new double[readings.size()];
    order = new int[variances.length];
    List<Integer> correlated = new ArrayList<>(0);
    int row = 0;
    for (int i = 0; i < order.length; i++) {
      if (readings.get(i).hasIndependentNoise(noise)) {
        variances[row] = design.variances()[i] + readings.get(i).noiseVariance(noise);
        order[row++] = i;
      } else {
        correlated.add(i);
      }
    }
    if (correlated.isEmpty()) {
      observation = new Observation(design.rows(), variances);
      return;
    }
    decorrelate((Noise.Correlated) noise, readings, design.variances(), correlated, variances);
    DMatrixRMaj given = design.rows().toMatrix();
    DMatrixRMaj rows =
        Matrices.build(order.length, given.numCols, (i, j) -> given.unsafe_get(order[i], j));
    subtractions.forEach(subtraction -> subtraction.apply(rows));
    observation = new Observation(rows, variances);
  }

  /**
   * Gives the last rows to the correlated readings, and finds what to subtract from each. Repeats,
   * and readings beyond the rank of the noise, keep the variance 0.
   *
   * @param remainders for each reading, the variance of what it reads beyond the state
   */
  private void decorrelate(
      Noise.Correlated noise,
      List<Reading> readings,
      double[] remainders,
      List<Integer> correlated,
      double[] variances) {
    // Readings at one position share their noise exactly, which a factorisation would blur.
    List<Integer> distinct = new ArrayList<>();
    Map<List<Double>, Integer> firsts = new HashMap<>();
    Map<Integer, Integer> repeats = new LinkedHashMap<>();
    for (int i : correlated) {
      double[] x = readings.get(i).sensor().position();
      boolean own = remainders[i] > 0 || noise.function().whiteVariance(x) > 0;
      Integer first = own ? null : firsts.putIfAbsent(Grids.key(x), i);
      if (first == null) {
        distinct.add(i);
      } else {
        repeats.put(i, first);
      }
    }
    DMatrixRMaj covariance =
        noise.covariance(distinct.stream().map(i -> readings.get(i).sensor().position()).toList());
    IntStream.range(0, distinct.size())
        .forEach(k -> covariance.add(k, k, remainders[distinct.get(k)]));
    SquareRoot root = new SquareRoot(covariance);

    int base = order.length - correlated.size();
    List<Integer> appended = new ArrayList<>();
    IntStream.range(0, distinct.size()).forEach(k -> appended.add(distinct.get(root.row(k))));
    repeats.forEach(
        (repeat, first) -> {
          subtractions.add(
              new Subtraction(base + appended.size(), 1, base + appended.indexOf(first)));
          appended.add(repeat);
        });
    IntStream.range(0, appended.size()).forEach(k -> order[base + k] = appended.get(k));
    DMatrixRMaj factor = root.factor();
    for (int k = 0; k < factor.numCols; k++) {
      double pivot = factor.get(root.row(k), k);
      variances[base + k] = pivot * pivot;
      for (int later = k + 1; later < distinct.size(); later++) {
        subtractions.add(
            new Subtraction(base + later, factor.get(root.row(later), k) / pivot, base + k));
      }
    }
  }

  /** Returns y for readings with the same sensors and noise, in the same order. */
  double[] values(List<Reading> readings) {
    double[] values = new double[order.length];
    Arrays.setAll(values, row -> readings.get(order[row]).value() - offsets[order[row]]);
    subtractions.forEach(step -> values[step.target] -= step.share * values[step.source]);
    return values;
  }

  /** Words a conflict in terms of the reading that raised it. */
  InputException explain(ConflictException conflict, List<Reading> readings) {
    Reading reading = readings.get(order[conflict.row]);
    if (observation.variances[conflict.row] > 0) {
      return Precision.lost(reading, "1e26");
    }
    return new InputException(
        reading
            + " contradicts the model and the other readings, which fix that value at "
            + Text.number(reading.value() - conflict.innovation, 10)
            + "; give the readings some independent noise, or the model a disturbance");
  }

  private record Subtraction(int target, double share, int source) {
    void apply(DMatrixRMaj rows) {
      int n = rows.numCols;
      for (int j = 0; j < n; j++) {
        double before = rows.data[target * n + j];
        double after = before - share * rows.data[source * n + j];
        // If two sensors read the same, round-off is left, and would pass for an exact reading.
        rows.data[target * n + j] = Math.abs(after) <= CANCELLED * Math.abs(before) ? 0 : after;
      }
    }
  }
}
