package org.dynamicgp.core.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Readings in the form y = C z + w with independent noise, as the update takes them. Correlated
 * readings are brought into this form by subtracting from each what the earlier ones say about its
 * noise. That map has determinant 1, so the likelihood is unchanged.
 */
final class Batch {
  /** The update's cost has a term in the cube of this, and is linear in the number of batches. */
  static final int SIZE = 32;

  private static final double CANCELLED = 1e-12;

  final List<Reading> readings;
  final DMatrixRMaj rows;
  final double[] values;
  final double[] variances;

  private Batch(List<Reading> readings, DMatrixRMaj rows, double[] values, double[] variances) {
    this.readings = readings;
    this.rows = rows;
    this.values = values;
    this.variances = variances;
  }

  /** Hands over the readings in batches, building each only when it is needed. */
  static void forEach(ProjectedModel model, List<Reading> readings, Consumer<Batch> action) {
    Noise noise = model.model().noise();
    List<Reading> independent = new ArrayList<>();
    List<Reading> correlated = new ArrayList<>();
    for (Reading reading : readings) {
      if (!Double.isNaN(reading.value())) {
        (noise instanceof Noise.White || reading.sd().isPresent() ? independent : correlated)
            .add(reading);
      }
    }
    double variance = noise instanceof Noise.White white ? white.variance() : 0;
    for (int from = 0; from < independent.size(); from += SIZE) {
      action.accept(
          of(
              model,
              independent.subList(from, Math.min(from + SIZE, independent.size())),
              variance));
    }
    if (!correlated.isEmpty()) {
      Batch all = decorrelate(model, correlated);
      for (int from = 0; from < all.size(); from += SIZE) {
        action.accept(all.slice(from, Math.min(from + SIZE, all.size())));
      }
    }
  }

  private static Batch of(ProjectedModel model, List<Reading> readings, double variance) {
    Probe probe =
        new Probe(model.model(), model.basis(), readings.stream().map(Reading::sensor).toList());
    double[] values = new double[readings.size()];
    double[] variances = new double[readings.size()];
    for (int i = 0; i < values.length; i++) {
      OptionalDouble sd = readings.get(i).sd();
      values[i] = readings.get(i).value() - probe.offsets[i];
      variances[i] = sd.isPresent() ? sd.getAsDouble() * sd.getAsDouble() : variance;
    }
    return new Batch(readings, probe.rows, values, variances);
  }

  private static Batch decorrelate(ProjectedModel model, List<Reading> readings) {
    // Readings at one position share their noise exactly, which a factorisation would blur.
    Map<List<Double>, Reading> firsts = new LinkedHashMap<>();
    List<Reading> repeats = new ArrayList<>();
    for (Reading reading : readings) {
      if (firsts.putIfAbsent(place(reading), reading) != null) {
        repeats.add(reading);
      }
    }
    List<Reading> distinct = List.copyOf(firsts.values());
    SquareRoot root =
        new SquareRoot(
            model
                .model()
                .noise()
                .covariance(distinct.stream().map(r -> r.sensor().position()).toList()));
    List<Reading> ordered =
        IntStream.range(0, distinct.size()).mapToObj(k -> distinct.get(root.row(k))).toList();

    // Repeats, and readings beyond the rank, have no noise of their own and keep the variance 0.
    Batch batch = of(model, Stream.concat(ordered.stream(), repeats.stream()).toList(), 0);
    for (int i = 0; i < repeats.size(); i++) {
      batch.subtract(ordered.size() + i, 1, ordered.indexOf(firsts.get(place(repeats.get(i)))));
    }
    DMatrixRMaj factor = root.factor();
    for (int k = 0; k < factor.numCols; k++) {
      double pivot = factor.get(root.row(k), k);
      batch.variances[k] = pivot * pivot;
      for (int later = k + 1; later < ordered.size(); later++) {
        batch.subtract(later, factor.get(root.row(later), k) / pivot, k);
      }
    }
    return batch;
  }

  private static List<Double> place(Reading reading) {
    return Grids.key(reading.sensor().position());
  }

  private void subtract(int target, double share, int source) {
    int n = rows.numCols;
    for (int j = 0; j < n; j++) {
      double before = rows.data[target * n + j];
      double after = before - share * rows.data[source * n + j];
      // If two sensors read the same, round-off is left, and would pass for an exact reading.
      rows.data[target * n + j] = Math.abs(after) <= CANCELLED * Math.abs(before) ? 0 : after;
    }
    values[target] -= share * values[source];
  }

  private Batch slice(int from, int to) {
    return new Batch(
        readings.subList(from, to),
        CommonOps_DDRM.extract(rows, from, to, 0, rows.numCols),
        Arrays.copyOfRange(values, from, to),
        Arrays.copyOfRange(variances, from, to));
  }

  int size() {
    return values.length;
  }

  /** Returns Σⱼ Cᵢⱼ² vⱼ: a reading's variance if the coefficients were independent. */
  double spread(int i, double[] coefficientVariances) {
    double sum = 0;
    for (int j = 0; j < rows.numCols; j++) {
      double weight = rows.data[i * rows.numCols + j];
      sum += weight * weight * coefficientVariances[j];
    }
    return sum;
  }
}
