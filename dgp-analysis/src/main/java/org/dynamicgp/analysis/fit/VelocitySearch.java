package org.dynamicgp.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Searches a wide range of velocities, which a local ascent cannot do. From a velocity of zero, the
 * gradient does not lead to one that carries the field several length scales in a step. The ascent
 * makes the field forget its past instead.
 *
 * <p>A signed parameter counts as a velocity if its effect on the likelihood levels off in both
 * directions.
 */
final class VelocitySearch {
  /** How far to go, in the distances at which the effect levels off. */
  private static final double SPAN = 4;

  private static final int POINTS_PER_AXIS = 48;
  private static final int MOST_DOUBLINGS = 8;

  private VelocitySearch() {}

  /**
   * Returns a point that is better than the centre, with some signed parameters moved.
   *
   * @param found whether the ascent has taken a parameter well away from its start; if it has done
   *     that with a velocity, there was a slope to follow
   */
  static Optional<TrialPoint> around(
      TrialPoint centre, int[] signed, IntPredicate found, LikelihoodObjective likelihood) {
    List<Double> widths =
        LikelihoodObjective.each(signed.length, i -> width(centre, signed[i], likelihood));
    int[] axes = IntStream.range(0, signed.length).filter(i -> widths.get(i) > 0).toArray();
    if (axes.length == 0 || Arrays.stream(axes).anyMatch(i -> found.test(signed[i]))) {
      return Optional.empty();
    }
    SobolSequenceGenerator evenly = new SobolSequenceGenerator(axes.length);
    List<double[]> points = new ArrayList<>();
    for (int k = 0; k < POINTS_PER_AXIS * Math.min(axes.length * axes.length, 6); k++) {
      double[] shares = evenly.nextVector();
      double[] values = centre.values().clone();
      for (int i = 0; i < axes.length; i++) {
        values[signed[axes[i]]] += SPAN * widths.get(axes[i]) * (2 * shares[i] - 1);
      }
      points.add(values);
    }
    List<Double> heights = likelihood.heights(points);
    double highest = Collections.max(heights);
    return highest > centre.logLikelihood()
        ? Optional.of(likelihood.at(points.get(heights.indexOf(highest))))
        : Optional.empty();
  }

  /** Returns the distance at which a parameter's effect levels off both ways, or else zero. */
  private static double width(TrialPoint centre, int index, LikelihoodObjective likelihood) {
    ForwardDifference difference = new ForwardDifference(likelihood, index);
    return difference
        .measure(centre)
        .map(change -> difference.transform(centre, change).reach())
        .map(
            reach -> {
              double down = levelling(centre, index, -reach, likelihood);
              return down == 0 ? 0 : Math.min(down, levelling(centre, index, reach, likelihood));
            })
        .orElse(0.0);
  }

  private static double levelling(
      TrialPoint centre, int index, double first, LikelihoodObjective likelihood) {
    double last = 0;
    for (int k = 0; k < MOST_DOUBLINGS; k++) {
      double step = Math.scalb(first, k);
      TrialPoint trial = likelihood.at(centre.with(index, centre.values()[index] + step));
      if (!trial.valid() || !trial.terms().matches(centre.terms())) {
        return 0;
      }
      double effect = QuadraticModel.length(trial.terms().minus(centre.terms()));
      if (effect < 1.25 * last) {
        return Math.abs(step) / 2;
      }
      last = effect;
    }
    return 0;
  }
}
