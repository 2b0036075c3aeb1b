package org.dynamicgp.experiments.study;

import static org.dynamicgp.core.internal.Normal.Z95;

import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.filter.SensorSet;
import org.dynamicgp.core.model.Transform;
import org.dynamicgp.core.series.Inputs;
import org.dynamicgp.experiments.QuadratureSimulator;

/** The filter of one combination, prepared to compare its estimates with true fields. */
final class StudiedFilter {
  /** A variance costs far more than a mean, so coverage is counted at about this many nodes. */
  private static final int COUNTED = 100;

  final Combination combination;
  final Inputs inputs;
  private final Transform transform;
  private final double[] weights;
  private final SensorSet nodes;

  /** Of k subsets, the first has the nodes 0, k, 2k and so on. */
  private final List<SensorSet> subsets;

  /** How one estimate compares with the true field. */
  record Comparison(double error, double coverage) {}

  StudiedFilter(Combination combination, Inputs inputs, QuadratureSimulator simulator) {
    this.combination = combination;
    this.inputs = inputs;
    transform = combination.filter().model().transform();
    weights = simulator.weights();
    List<Sensor> all = simulator.nodes();
    nodes = SensorSet.of(all);
    // Under a transform the mean depends on the variance, which is then needed everywhere.
    int count = transform.isNone() ? Math.max(1, all.size() / COUNTED) : 1;
    subsets =
        count == 1
            ? List.of(nodes)
            : IntStream.range(0, count).mapToObj(first -> every(count, first, all)).toList();
  }

  private static SensorSet every(int stride, int first, List<Sensor> all) {
    return SensorSet.of(
        IntStream.iterate(first, i -> i < all.size(), i -> i + stride).mapToObj(all::get).toList());
  }

  Estimator start() {
    return combination.filter().method().start(combination.filter().model());
  }

  /**
   * Compares an estimate with the true values at the nodes, in the readings' unit.
   *
   * @param draw a uniform number from 0 to 1, which chooses the nodes at which coverage is counted
   */
  Comparison compare(Posterior estimate, double[] truth, double draw) {
    double[] means = estimate.means(nodes);
    int first = (int) (draw * subsets.size());
    double[] variances = estimate.variances(subsets.get(first));
    double counted = 0;
    double covered = 0;
    for (int j = 0; j < variances.length; j++) {
      int i = first + j * subsets.size();
      double sd = Math.sqrt(Math.max(0, variances[j]));
      counted += weights[i];
      if (transform.invert(means[i] - Z95 * sd) <= truth[i]
          && truth[i] <= transform.invert(means[i] + Z95 * sd)) {
        covered += weights[i];
      }
      means[i] = transform.mean(means[i], sd);
    }
    double squares = 0;
    for (int i = 0; i < means.length; i++) {
      squares += weights[i] * (means[i] - truth[i]) * (means[i] - truth[i]);
    }
    if (!Double.isFinite(squares)) {
      throw new InputException("the error of the estimate overflows");
    }
    return new Comparison(Math.sqrt(squares), covered / counted);
  }
}
