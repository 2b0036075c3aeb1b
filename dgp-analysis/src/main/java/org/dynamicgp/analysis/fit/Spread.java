package org.dynamicgp.analysis.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** What the Fisher information at a summit says about the parameters, in the charts' units. */
final class Spread {
  /** Gives a direction without information a standard error of 1000, in place of infinity. */
  private static final double RIDGE = 1e-6;

  /** With this standard error, a 95% interval would span over four decades. */
  private static final double VAGUE = 2.5;

  /** Others can make up for all but this share of a confounded parameter's effect. */
  private static final double CONFOUNDED = 0.01;

  /** Below this standard error, the log-likelihood is close to quadratic over an interval. */
  static final double NARROW = 0.15;

  private final Slopes slopes;
  private final DMatrixRMaj covariance;

  Spread(Slopes slopes) {
    this.slopes = slopes;
    covariance = covariance(slopes.information(), slopes.inner());
  }

  /** Returns the covariance of some parameters, with the others held. */
  static DMatrixRMaj covariance(DMatrixRMaj information, int[] free) {
    for (double ridge = RIDGE; ridge < Double.POSITIVE_INFINITY; ridge *= 10) {
      Optional<DMatrixRMaj> inverse = Quadratic.inverse(information, free, ridge);
      if (inverse.isPresent()) {
        return inverse.get();
      }
    }
    return new DMatrixRMaj(information.numRows, information.numRows);
  }

  DMatrixRMaj covariance() {
    return covariance;
  }

  /** Returns the parameters that may be on a plateau. */
  int[] loose() {
    return IntStream.range(0, slopes.size())
        .filter(j -> slopes.flat(j) || covariance.get(j, j) > 1)
        .toArray();
  }

  /** Returns whether the log-likelihood may be far from quadratic over the parameter's interval. */
  boolean weak(int index) {
    return slopes.flat(index) || covariance.get(index, index) > NARROW * NARROW;
  }

  /** Returns whether the information alone shows that the data do not determine the parameter. */
  boolean undetermined(int index) {
    if (slopes.flat(index) || slopes.trial().terms().readings() <= slopes.size()) {
      return true;
    }
    Chart chart = slopes.charts().get(index);
    // A value that is only known to be small has a large error in its logarithm too.
    boolean logarithmic =
        !chart.unbounded() && !chart.range().includesLower() && !chart.range().includesUpper();
    return vague(index) && !atEnd(index) && (logarithmic || confounded(index));
  }

  /** Returns whether the parameter is on a bound, or pressed against an end that is excluded. */
  boolean atEnd(int index) {
    Chart chart = slopes.charts().get(index);
    double below = chart.value() - chart.range().lower();
    double above = chart.range().upper() - chart.value();
    boolean excluded =
        !(below < above ? chart.range().includesLower() : chart.range().includesUpper());
    double pull = slopes.gradient()[index] * (below < above ? -1 : 1);
    // The peak of the quadratic model lies beyond the end, which is a move of 1 away if u is
    // linear.
    boolean pressed = !chart.unbounded() && pull > slopes.information().get(index, index);
    return chart.onBound() || (excluded && pressed && vague(index) && !confounded(index));
  }

  private boolean vague(int index) {
    return covariance.get(index, index) > VAGUE * VAGUE;
  }

  private boolean confounded(int index) {
    return covariance.get(index, index) * slopes.information().get(index, index)
        > 1 / (CONFOUNDED * CONFOUNDED);
  }

  /** Returns the move of 1 in a parameter along which the others best make up for it. */
  double[] ridge(int index) {
    int[] free =
        IntStream.concat(Arrays.stream(slopes.inner()), IntStream.of(index)).distinct().toArray();
    DMatrixRMaj joint = covariance(slopes.information(), free);
    double[] move = new double[slopes.size()];
    Arrays.setAll(move, j -> j == index ? 1 : joint.get(j, index) / joint.get(index, index));
    return move;
  }
}
