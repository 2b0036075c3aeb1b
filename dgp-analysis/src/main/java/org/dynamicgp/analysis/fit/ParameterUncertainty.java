package org.dynamicgp.analysis.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * What the Fisher information at a local maximum says about the parameters, in their transformed
 * coordinates.
 */
final class ParameterUncertainty {
  /** Gives a direction without information a standard error of 1000, in place of infinity. */
  private static final double RIDGE = 1e-6;

  /** With this standard error, a 95% interval would span over four decades. */
  private static final double VAGUE = 2.5;

  /** A parameter is confounded if the others can make up for all but this share of its effect. */
  private static final double CONFOUNDED = 0.01;

  /** Below this standard error, the log-likelihood is close to quadratic over an interval. */
  static final double NARROW = 0.15;

  private final LikelihoodDerivatives derivatives;
  private final DMatrixRMaj covariance;

  ParameterUncertainty(LikelihoodDerivatives derivatives) {
    this.derivatives = derivatives;
    covariance = covariance(derivatives.information(), derivatives.inner());
  }

  /** Returns the covariance of some parameters, with the others held. */
  static DMatrixRMaj covariance(DMatrixRMaj information, int[] free) {
    for (double ridge = RIDGE; ridge < Double.POSITIVE_INFINITY; ridge *= 10) {
      Optional<DMatrixRMaj> inverse = QuadraticModel.inverse(information, free, ridge);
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
    return IntStream.range(0, derivatives.size())
        .filter(j -> derivatives.flat(j) || covariance.get(j, j) > 1)
        .toArray();
  }

  /** Returns whether the log-likelihood may be far from quadratic over the parameter's interval. */
  boolean weak(int index) {
    return derivatives.flat(index) || covariance.get(index, index) > NARROW * NARROW;
  }

  /** Returns whether the information alone shows that the data do not determine the parameter. */
  boolean undetermined(int index) {
    if (derivatives.flat(index) || derivatives.trial().terms().readings() <= derivatives.size()) {
      return true;
    }
    ParameterTransform transform = derivatives.transforms().get(index);
    // A value that is only known to be small has a large error in its logarithm too.
    boolean logarithmic =
        !transform.unbounded()
            && !transform.range().includesLower()
            && !transform.range().includesUpper();
    return vague(index) && !atEnd(index) && (logarithmic || confounded(index));
  }

  /** Returns whether the parameter is on a bound, or pressed against an end that is excluded. */
  boolean atEnd(int index) {
    ParameterTransform transform = derivatives.transforms().get(index);
    double below = transform.value() - transform.range().lower();
    double above = transform.range().upper() - transform.value();
    boolean excluded =
        !(below < above ? transform.range().includesLower() : transform.range().includesUpper());
    double pull = derivatives.gradient()[index] * (below < above ? -1 : 1);
    // The peak of the quadratic model lies beyond the end, which is a move of 1 away if u is
    // linear.
    boolean pressed = !transform.unbounded() && pull > derivatives.information().get(index, index);
    return transform.onBound() || (excluded && pressed && vague(index) && !confounded(index));
  }

  private boolean vague(int index) {
    return covariance.get(index, index) > VAGUE * VAGUE;
  }

  private boolean confounded(int index) {
    return covariance.get(index, index) * derivatives.information().get(index, index)
        > 1 / (CONFOUNDED * CONFOUNDED);
  }

  /**
   * Returns a move of 1 in one parameter, with the moves of the others that best make up for it.
   */
  double[] ridge(int index) {
    int[] free =
        IntStream.concat(Arrays.stream(derivatives.inner()), IntStream.of(index))
            .distinct()
            .toArray();
    DMatrixRMaj joint = covariance(derivatives.information(), free);
    double[] move = new double[derivatives.size()];
    Arrays.setAll(move, j -> j == index ? 1 : joint.get(j, index) / joint.get(index, index));
    return move;
  }
}
