package org.dynamicgp.analysis.optimise;

import static org.dynamicgp.analysis.optimise.SignedMarginals.argmax;
import static org.dynamicgp.analysis.optimise.SignedMarginals.largest;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.filter.SensorSet;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Transform;
import org.ejml.data.DMatrixRMaj;

/**
 * Chooses the sites of one step by GP-BUCB (Desautels, Krause and Burdick, 2014). Each has the
 * highest bound, with the predicted mean and with the sd that the pending readings will leave.
 *
 * <p>That rule alone would read a clear peak again and again. A site is therefore passed over while
 * its value is nearly the same unknown as that of a pending reading.
 */
final class BatchSelection {
  /** One minus the highest correlation of two sites that count as different. */
  private static final double SEPARATION = 0.1;

  /** Below this separation, any sites that are not equal count as different. */
  private static final double LEAST_SEPARATION = 1e-6;

  private static final int SITES_AT_ONCE = 128;

  private final Estimator estimator;
  private final Posterior predicted;
  private final Goal goal;
  private final double exploration;
  private final SearchSpace space;
  private final SignedMarginals marginals;
  private final List<Sensor> pending;

  /** A site's score never rises, so its last one says whether it is worth another look. */
  private double[] lastScores;

  private double separation = SEPARATION;

  /** Takes an estimator that stands at the step, and the sensors that will read in any case. */
  BatchSelection(
      Estimator estimator,
      Goal goal,
      double exploration,
      SearchSpace space,
      List<Sensor> installed) {
    this.estimator = estimator;
    this.goal = goal;
    this.exploration = exploration;
    this.space = space;
    predicted = estimator.estimate();
    marginals = SignedMarginals.of(predicted, space.sites(), goal);
    lastScores = marginals.bounds(exploration);
    pending = new ArrayList<>(installed);
  }

  /** Returns this many sites, in the order in which they are chosen. */
  List<Sensor> choose(int count) {
    Set<Sensor> installed = Set.copyOf(pending);
    long free = space.sites().stream().filter(site -> !installed.contains(site)).count();
    if (free < count) {
      throw new InputException(
          ("cannot place " + Text.count(count, "sensor") + " on ")
              + (Text.count(free, "distinct candidate") + " beside those installed already"));
    }
    return Stream.generate(this::next).limit(count).toList();
  }

  private Sensor next() {
    Acquisition acquisition = new Acquisition();
    while (!pending.isEmpty() && refresh(acquisition) == Double.NEGATIVE_INFINITY) {
      separation = separation > LEAST_SEPARATION ? separation / 2 : 0;
      lastScores = marginals.bounds(exploration);
    }
    double tolerance = marginals.tolerance();
    Sensor best = space.sites().get(argmax(lastScores, tolerance));
    for (int level = 1; level <= space.levels(); level++) {
      List<Sensor> near = space.around(best, level);
      best = near.get(argmax(acquisition.scores(near), tolerance));
    }
    pending.add(best);
    return best;
  }

  /** Scores the sites anew until no other can be the best, and returns the best score. */
  private double refresh(Acquisition acquisition) {
    List<Integer> order = SignedMarginals.descending(lastScores);
    double best = Double.NEGATIVE_INFINITY;
    for (int from = 0; from < order.size(); from += SITES_AT_ONCE) {
      if (lastScores[order.get(from)] < best - marginals.tolerance()) {
        break;
      }
      List<Integer> some = order.subList(from, Math.min(order.size(), from + SITES_AT_ONCE));
      double[] scores = acquisition.scores(some.stream().map(space.sites()::get).toList());
      IntStream.range(0, scores.length).forEach(i -> lastScores[some.get(i)] = scores[i]);
      best = Math.max(best, largest(scores));
    }
    return best;
  }

  /** The score of a site, given the readings that are pending now. */
  private final class Acquisition {
    private final List<Sensor> taken = SensorSet.of(pending);
    private final Posterior informed = taken.isEmpty() ? predicted : afterPendingReadings();
    private final double[] takenSds = SignedMarginals.of(predicted, taken, goal).sds();

    /** The variances do not depend on the values read, so the predicted values can stand in. */
    private Posterior afterPendingReadings() {
      Transform transform = estimator.model().transform();
      double[] means = predicted.withOffsets().means(taken);
      List<Reading> expected =
          IntStream.range(0, means.length)
              .mapToObj(i -> taken.get(i).reads(transform.invert(means[i])))
              .toList();
      return estimator.copy().update(expected).estimate();
    }

    /** Returns the sites' bounds, and minus infinity for those that are passed over. */
    double[] scores(List<Sensor> list) {
      List<Sensor> sites = SensorSet.of(list);
      SignedMarginals before = SignedMarginals.of(predicted, sites, goal);
      if (taken.isEmpty()) {
        return before.bounds(exploration);
      }
      double[] sds = SignedMarginals.of(informed, sites, goal).sds();
      double[] scores = new SignedMarginals(before.means(), sds).bounds(exploration);
      DMatrixRMaj covariance = predicted.covariance(sites, taken);
      for (int i = 0; i < scores.length; i++) {
        for (int j = 0; j < takenSds.length; j++) {
          double limit = (1 - separation) * before.sds()[i] * takenSds[j];
          if (sites.get(i).equals(taken.get(j))
              || (separation > 0 && covariance.get(i, j) > limit)) {
            scores[i] = Double.NEGATIVE_INFINITY;
          }
        }
      }
      return scores;
    }
  }
}
