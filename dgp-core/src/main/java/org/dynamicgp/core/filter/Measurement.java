package org.dynamicgp.core.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.dynamicgp.core.internal.kalman.Conflict;
import org.dynamicgp.core.internal.kalman.Observation;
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

  /** The readings, none of them missing, whose sensors and noise this is for. */
  private final List<Reading> pattern;

  /** For each row, the index of its reading. */
  private final int[] order;

  private final double[] offsets;
  private final List<Subtraction> subtractions = new ArrayList<>();

  /** Takes readings, and what their sensors read of the state. */
  Measurement(Noise noise, List<Reading> readings, Design design) {
    pattern = readings;
    offsets = design.offsets;
    double[] variances = new double[readings.size()];
    if (noise instanceof Noise.White white) {
      order = new int[variances.length];
      for (int i = 0; i < order.length; i++) {
        OptionalDouble sd = readings.get(i).sd();
        order[i] = i;
        variances[i] =
            design.variances[i]
                + (sd.isPresent() ? sd.getAsDouble() * sd.getAsDouble() : white.variance());
      }
      observation = new Observation(design.rows, variances);
      return;
    }
    List<Integer> rows = new ArrayList<>();
    List<Integer> distinct = new ArrayList<>();
    // Readings at one position share their noise exactly, which a factorisation would blur.
    Map<List<Double>, Integer> firsts = new HashMap<>();
    Map<Integer, Integer> repeats = new LinkedHashMap<>();
    for (int i = 0; i < readings.size(); i++) {
      OptionalDouble sd = readings.get(i).sd();
      if (sd.isPresent()) {
        variances[rows.size()] = sd.getAsDouble() * sd.getAsDouble() + design.variances[i];
        rows.add(i);

      } else {
        double[] x = readings.get(i).sensor().position();
        boolean own =
            design.variances[i] > 0 || ((Noise.Correlated) noise).function().whiteVariance(x) > 0;
        Integer first = own ? null : firsts.putIfAbsent(Grids.key(x), i);
        if (first == null) {
          distinct.add(i);
        } else {
          repeats.put(i, first);
        }
      }
    }
    if (!distinct.isEmpty()) {
      DMatrixRMaj covariance =
          noise.covariance(
              distinct.stream().map(i -> readings.get(i).sensor().position()).toList());
      IntStream.range(0, distinct.size())
          .forEach(k -> covariance.add(k, k, design.variances[distinct.get(k)]));
      decorrelate(new SquareRoot(covariance), distinct, repeats, rows, variances);
    }
    order = rows.stream().mapToInt(i -> i).toArray();
    DMatrixRMaj matrix =
        distinct.isEmpty()
            ? design.rows
            : Matrices.build(
                order.length, design.rows.numCols, (i, j) -> design.rows.unsafe_get(order[i], j));
    subtractions.forEach(subtraction -> subtraction.apply(matrix));
    observation = new Observation(matrix, variances);
  }

  /** Appends the correlated readings. Repeats, and those beyond the rank, keep the variance 0. */
  private void decorrelate(
      SquareRoot root,
      List<Integer> distinct,
      Map<Integer, Integer> repeats,
      List<Integer> rows,
      double[] variances) {
    int base = rows.size();

    IntStream.range(0, distinct.size()).forEach(k -> rows.add(distinct.get(root.row(k))));
    repeats.forEach(
        (repeat, first) -> {
          subtractions.add(new Subtraction(rows.size(), 1, rows.indexOf(first)));
          rows.add(repeat);
        });
    DMatrixRMaj factor = root.factor();
    for (int k = 0; k < factor.numCols; k++) {
      double pivot = factor.get(root.row(k), k);
      variances[base + k] = pivot * pivot;
      for (int later = k + 1; later < distinct.size(); later++) {
        double share = factor.get(root.row(later), k) / pivot;
        subtractions.add(new Subtraction(base + later, share, base + k));
      }
    }
  }

  /** Returns whether these readings have the same sensors and noise, in the same order. */
  boolean fits(List<Reading> readings) {
    boolean same = readings.size() == pattern.size();
    for (int i = 0; same && i < readings.size(); i++) {
      same =
          readings.get(i).sensor().equals(pattern.get(i).sensor())
              && readings.get(i).sd().equals(pattern.get(i).sd());
    }
    return same;
  }

  /** Returns y for readings that {@link #fits} accepts. */
  double[] values(List<Reading> readings) {
    double[] values = new double[order.length];
    Arrays.setAll(values, row -> readings.get(order[row]).value() - offsets[order[row]]);
    subtractions.forEach(step -> values[step.target] -= step.share * values[step.source]);
    return values;
  }

  /** Words a conflict in terms of the reading that raised it. */
  InputException explain(Conflict conflict, List<Reading> readings) {
    Reading reading = readings.get(order[conflict.row]);
    if (observation.variances[conflict.row] > 0) {
      return new InputException(
          reading
              + " has a noise variance over 1e26 times smaller than the field's has been, which"
              + " double precision cannot hold; lower the prior's variance or raise the noise");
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
