package org.dynamicgp.experiments.start;

import java.util.List;
import java.util.stream.Stream;

/**
 * The choices that one candidate model makes beyond its findings.
 *
 * @param scale the factor by which the disturbance and the noise differ from what the variogram
 *     suggests
 * @param ofLength the disturbance's length scales, as a multiple of the variogram's
 * @param ofNugget the noise, as a multiple of the variogram's nugget
 */
record Draft(
    DynamicsStart dynamics,
    double scale,
    double ofLength,
    double ofNugget,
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
   * @param ofNoise the share of the noise that it takes over
   */
  record OffsetEntry(String keys, String why, List<String> free, double ofNoise) implements Extra {}

  Draft with(Extra more) {
    return new Draft(
        dynamics,
        scale,
        ofLength,
        ofNugget,
        Stream.concat(extras.stream(), Stream.of(more)).toList());
  }

  Draft with(DynamicsStart other) {
    return new Draft(other, scale, ofLength, ofNugget, extras);
  }

  Draft times(double factor) {
    return new Draft(dynamics, factor * scale, ofLength, ofNugget, extras);
  }

  Draft withLengthTimes(double factor) {
    return new Draft(dynamics, scale, factor * ofLength, ofNugget, extras);
  }

  Draft withoutExtras() {
    return new Draft(dynamics, scale, ofLength, ofNugget, List.of());
  }

  Draft withNoiseTimes(double factor) {
    return new Draft(dynamics, scale, ofLength, factor * ofNugget, extras);
  }

  <T> List<T> extras(Class<T> type) {
    return extras.stream().filter(type::isInstance).map(type::cast).toList();
  }
}
