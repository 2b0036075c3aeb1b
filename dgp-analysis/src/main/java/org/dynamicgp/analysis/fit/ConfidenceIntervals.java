package org.dynamicgp.analysis.fit;

import static org.dynamicgp.core.internal.Normal.Z95;

import java.util.OptionalDouble;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.internal.algebra.Dense;

/**
 * Standard errors and 95% intervals. An interval is symmetric in the logarithm of the distance to a
 * bound that is several errors away. The curvature says little about the far ends of a wide
 * interval, so each of those is moved out for as long as the likelihood there is still too high.
 */
final class ConfidenceIntervals {

  /** The log-likelihood falls by 1.92 to the end of an exact interval; this is near enough. */
  private static final double FALL = 1.5;

  private static final int MOST_WIDENINGS = 8;

  private final ObservedInformation observed;
  private final LikelihoodDerivatives derivatives;
  private final ParameterUncertainty uncertainty;
  private final LikelihoodObjective likelihood;

  ConfidenceIntervals(ObservedInformation observed, LikelihoodObjective likelihood) {
    this.observed = observed;
    this.derivatives = observed.maximum().derivatives();
    this.uncertainty = new ParameterUncertainty(derivatives);
    this.likelihood = likelihood;
  }

  FittedParameter of(int index, String name) {
    ParameterTransform transform = derivatives.transforms().get(index);
    Range range = transform.range();
    double value = observed.trial().values()[index];
    FittedParameter undetermined =
        new FittedParameter(
            name,
            value,
            FittedParameter.Status.UNDETERMINED,
            OptionalDouble.empty(),
            range.lower(),
            range.upper());
    if (uncertainty.undetermined(index)) {
      return undetermined;
    }
    double[] ridge = uncertainty.ridge(index);
    boolean onBound = uncertainty.atEnd(index) || transform.movedTo(value).onBound();
    double error =
        transform.slopeAt(value)
            * (uncertainty.atEnd(index)
                ? inwards(index, ridge) / Z95
                : Math.sqrt(observed.covariance().get(index, index)));
    double distance = Math.min(value - range.lower(), range.upper() - value);
    ParameterTransform own =
        new ParameterTransform(
            onBound ? closure(range) : range,
            value,
            Math.max(0, (onBound ? 100 : 2) * error - distance),
            transform.unbounded() ? error : Double.POSITIVE_INFINITY);
    double half = Z95 * error / own.slope();
    boolean check = error > ParameterUncertainty.NARROW * transform.slopeAt(value);
    double lower = check ? end(index, own, -half, ridge) : own.at(-half);
    double upper = check ? end(index, own, half, ridge) : own.at(half);
    boolean endless = Double.isInfinite(lower) || Double.isInfinite(upper);
    if (!(lower < upper) || endless || (lower == range.lower() && upper == range.upper())) {
      return undetermined;
    }
    return onBound
        ? new FittedParameter(
            name, value, FittedParameter.Status.ON_BOUND, OptionalDouble.empty(), lower, upper)
        : new FittedParameter(
            name, value, FittedParameter.Status.DETERMINED, OptionalDouble.of(error), lower, upper);
  }

  private static Range closure(Range range) {
    return new Range(
        range.lower(),
        Double.isFinite(range.lower()),
        range.upper(),
        Double.isFinite(range.upper()));
  }

  /** Returns the move from a bound over which slope and curvature together lose 1.92. */
  private double inwards(int index, double[] ridge) {
    double slope = Math.abs(derivatives.gradient()[index]);
    double curvature =
        Math.max(0, QuadraticModel.dot(ridge, Dense.multiply(derivatives.information(), ridge)));
    double square = Z95 * Z95;
    return square / (slope + Math.sqrt(slope * slope + curvature * square));
  }

  /** Returns an end of the interval, or that of the range if the likelihood does not fall. */
  private double end(int index, ParameterTransform own, double first, double[] ridge) {
    ParameterTransform transform = derivatives.transforms().get(index);
    double move = first;
    double lastMove = 0;
    double lastFall = 0;
    for (int i = 0; i < MOST_WIDENINGS; i++) {
      double end = own.at(move);
      if (own.movedTo(end).onBound()) {
        return end;
      }
      double[] values = derivatives.at(ridge, transform.of(end));
      values[index] = end;
      double fall = observed.trial().gainOver(likelihood.at(values));
      // The fall goes as a power of the move: 2 at a smooth peak, less at a bound or a kink.
      double power =
          lastFall > 0 && fall > lastFall && Double.isFinite(fall)
              ? Math.log(fall / lastFall) / Math.log(move / lastMove)
              : 2;
      double factor = Math.pow(Z95 * Z95 / 2 / Math.max(0, fall), 1 / power);
      if (fall > FALL) {
        return i > 0 && factor < 1 && factor > lastMove / move ? own.at(factor * move) : end;
      }
      lastMove = move;
      lastFall = fall;
      move *=
          Math.min(factor, own.unbounded() ? 10 : Math.min(10, 1 + Math.log(10) / Math.abs(move)));
    }
    return first < 0 ? transform.range().lower() : transform.range().upper();
  }
}
