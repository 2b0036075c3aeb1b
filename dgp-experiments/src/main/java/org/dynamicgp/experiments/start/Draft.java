package org.dynamicgp.experiments.start;

import java.util.List;
import java.util.stream.Stream;

/**
 * The choices that one candidate model makes beyond its findings.
 *
 * @param scale the factor by which the disturbance and the noise differ from what the variogram
 *     suggests
 * @param lengthFactor the disturbance's length scales, as a multiple of the variogram's
 * @param noiseFactor the noise, as a multiple of the variogram's nugget
 */
record Draft(
    DynamicsStart dynamics,
    double scale,
    double lengthFactor,
    double noiseFactor,
    List<Draft.Extra> extras) {
  /** A part that a model may have or not. */
  sealed interface Extra {
    /** Returns the keys of its numbers that a fit should free. */
    List<String> free();
  }

  /** An unknown signal that is added to one coefficient of the baseline. */
  record SignalEntry(int coefficient, String role, String keys, String why, List<String> free)
      implements Extra {}

  /**
   * An entry of the offsets.
   *
   * @param shareOfNoise the share of the noise that it takes over, which is 0 if it is constant
   */
  record OffsetEntry(String keys, String why, List<String> free, double shareOfNoise)
      implements Extra {}

  Draft with(Extra more) {
    return new Draft(
        dynamics,
        scale,
        lengthFactor,
        noiseFactor,
        Stream.concat(extras.stream(), Stream.of(more)).toList());
  }

  Draft with(DynamicsStart other) {
    return new Draft(other, scale, lengthFactor, noiseFactor, extras);
  }

  Draft times(double factor) {
    return new Draft(dynamics, factor * scale, lengthFactor, noiseFactor, extras);
  }

  Draft withLengthTimes(double factor) {
    return new Draft(dynamics, scale, factor * lengthFactor, noiseFactor, extras);
  }

  Draft withoutExtras() {
    return new Draft(dynamics, scale, lengthFactor, noiseFactor, List.of());
  }

  Draft withNoiseTimes(double factor) {
    return new Draft(dynamics, scale, lengthFactor, factor * noiseFactor, extras);
  }

  boolean hasConstantOffsets() {
    return extras(OffsetEntry.class).stream().anyMatch(entry -> entry.shareOfNoise == 0);
  }

  <T> List<T> extras(Class<T> type) {
    return extras.stream().filter(type::isInstance).map(type::cast).toList();
  }
}
