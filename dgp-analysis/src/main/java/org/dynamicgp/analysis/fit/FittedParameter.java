package org.dynamicgp.analysis.fit;

import java.util.OptionalDouble;

/**
 * What a {@link Fit} found for one parameter.
 *
 * <p>Users need it to read each fitted value and its interval from {@link Fit#parameters}.
 *
 * @param value where the likelihood is highest
 * @param standardError present if the status is {@link Status#DETERMINED}
 * @param lower the lower end of the 95% interval; for an undetermined parameter, that of its range
 * @param upper the upper end, likewise
 */
public record FittedParameter(
    String name,
    double value,
    Status status,
    OptionalDouble standardError,
    double lower,
    double upper) {
  /** How much the readings say about a parameter. */
  public enum Status {
    /** The likelihood has a peak inside the parameter's range. */
    DETERMINED,
    /** The likelihood is highest at an end of the range, such as a diffusivity of zero. */
    ON_BOUND,
    /** Very different values fit about as well, perhaps with other parameters changed to suit. */
    UNDETERMINED
  }

  /** Returns whether a value lies in the 95% interval. */
  public boolean covers(double other) {
    return lower <= other && other <= upper;
  }
}
