package org.dynamicgp.analysis.fit;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Dense trials along a parameter that may have several maxima, such as a wave's speed. */
final class MultimodalSweep {
  /** A peak is low if the likelihood falls by less than this share of what its curvature says. */
  private static final double LOW = 0.2;

  /** The half width of a sweep in the logarithm: a factor of 150. */
  private static final double REACH = 5;

  private static final double FINEST = 0.05;
  private static final double COARSEST = 0.2;
  private static final int CANDIDATES = 2;

  /** The handicap for each factor of e, as a share of the highest peak. */
  private static final double TILT = 0.1;

  /** A peak more than this far up in the logarithm must be clearly higher than the present one. */
  private static final double NEAR = 1.5;

  private static final double CLEAR = 5;

  private MultimodalSweep() {}

  /**
   * Returns the most promising other peaks along one parameter, the best first. If it sets a
   * frequency, there is one wherever a mode of the model meets another of the data. Such a
   * parameter has a peak that is sharp but low, and only parameters with such a peak are swept.
   */
  static List<TrialPoint> along(
      int index,
      LikelihoodDerivatives derivatives,
      ParameterUncertainty uncertainty,
      LikelihoodObjective likelihood) {
    ParameterTransform transform = derivatives.transforms().get(index);
    double information = derivatives.information().get(index, index);
    if (transform.unbounded() || transform.onBound() || derivatives.flat(index)) {
      return List.of();
    }
    ParameterTransform logarithm =
        new ParameterTransform(transform.range(), transform.value(), 0, Double.POSITIVE_INFINITY);
    double sharpness = information * Math.pow(logarithm.slope() / transform.slope(), 2);
    DoublePredicate low =
        u ->
            derivatives
                    .trial()
                    .gainOver(likelihood.at(derivatives.trial().with(index, logarithm.at(u))))
                < LOW * 0.5 * sharpness;
    if (!uncertainty.undetermined(index)
        && !(sharpness > 1 / (COARSEST * COARSEST) && low.test(1) && low.test(-1))) {
      return List.of();
    }
    double step = Math.max(FINEST, Math.min(COARSEST, 4 / Math.sqrt(sharpness)));
    int half = (int) (REACH / step);
    // A disturbance of zero would make every peak narrower than the steps.
    double[] lifted =
        likelihood.inside(
            derivatives.trial().values(), j -> derivatives.transforms().get(j).margin());
    IntFunction<double[]> point =
        k -> {
          double[] values = lifted.clone();
          values[index] = logarithm.at((k - half) * step);
          return values;
        };
    List<Double> heights =
        likelihood.heights(IntStream.rangeClosed(0, 2 * half).mapToObj(point).toList());
    // A step of dt cannot tell a frequency from its far higher aliases, so the lowest is preferred.
    double middle = heights.stream().sorted().toList().get(half);
    double tilt = TILT * step * (Double.isFinite(middle) ? Collections.max(heights) - middle : 0);
    double height = derivatives.trial().logLikelihood();
    return likelihood.at(
        IntStream.range(1, 2 * half)
            .filter(k -> Math.abs(k - half) > 1)
            .filter(k -> heights.get(k) > Math.max(heights.get(k - 1), heights.get(k + 1)) + 0.01)
            .filter(k -> (k - half) * step < NEAR || heights.get(k) > height + CLEAR)
            .boxed()
            .sorted(Comparator.comparing(k -> tilt * k - heights.get(k)))
            .limit(CANDIDATES)
            .map(point::apply)
            .toList());
  }
}
