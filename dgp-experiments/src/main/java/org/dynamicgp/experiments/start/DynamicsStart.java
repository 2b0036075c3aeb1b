package org.dynamicgp.experiments.start;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.internal.Text;

/**
 * Dynamics with start values that suit some findings.
 *
 * @param keys the further keys of the section {@code dynamics}
 * @param why the comment above them
 * @param loss the share of the field's variance that a unit of time takes away, as a rate
 * @param travel for each axis, how far the field moves in a unit of time, in lengths
 * @param frequency for dynamics of second order, the typical angular frequency; otherwise 0
 */
@SuppressWarnings("ArrayRecordComponent")
record DynamicsStart(
    String type, String keys, String why, double loss, double[] travel, double frequency) {
  /** The types for which there are start values. */
  static final List<String> TYPES =
      List.of(
          "identity",
          "heat",
          "advection-diffusion",
          "reaction-diffusion",
          "pde",
          "smoothing",
          "dispersal",
          "wave",
          "beam");

  /**
   * The multiples of a rate that are tried where the statistics give only its order of magnitude.
   */
  private static final double[] RATES = {1, 1 / 16.0, 1 / 4.0, 4};

  /** The angles by which an oscillation is tried to turn in a step. */
  private static final double[] ANGLES = {0.4, 0.025, 0.05, 0.1, 0.2, 0.8, 1.6};

  /** A diffusivity of zero would start the fit on a bound. */
  private static final double LEAST_SPREAD = 0.02;

  /** Returns the candidates for a type, of which the readings' likelihood is to choose one. */
  static List<DynamicsStart> of(String type, Findings found) {
    return switch (type) {
      case "identity" -> List.of(resting(found));
      case "advection-diffusion" ->
          List.of(flowing(found, 1, 1), flowing(found, 1, 0.2), flowing(found, 0.5, 0.2));
      case "wave", "beam" ->
          DoubleStream.of(ANGLES)
              .mapToObj(angle -> oscillating(type, found, angle / found.dt()))
              .toList();
      default -> DoubleStream.of(RATES).mapToObj(times -> spreading(type, found, times)).toList();
    };
  }

  /** Returns whether the type has steps of any length. */
  boolean hasContinuousTime() {
    return !List.of("smoothing", "dispersal").contains(type);
  }

  private static DynamicsStart resting(Findings found) {
    return new DynamicsStart(
        "identity",
        "decay: " + RoundNumbers.number(found.forgetting()),
        "The field fades where it is. Its correlation from one step to the next is "
            + Text.number(found.time().persistence(), 3)
            + ".",
        2 * found.forgetting(),
        new double[found.record().dimension()],
        0);
  }

  /** Returns this flow with all else the same, but no velocity. */
  DynamicsStart withoutVelocity() {
    double[] none = new double[travel.length];
    return new DynamicsStart(
        type,
        keys.replace(
            "velocity: " + RoundNumbers.list(travel), "velocity: " + RoundNumbers.list(none)),
        "The field spreads: large patterns last longer than small ones. The fit may also find a"
            + " flow.",
        loss,
        none,
        0);
  }

  private static DynamicsStart flowing(Findings found, double shiftFactor, double spreadFactor) {
    double[] lengths = found.space().lengths();
    double[] velocity = new double[lengths.length];
    Arrays.setAll(velocity, k -> shiftFactor * found.time().shift()[k] * lengths[k] / found.dt());
    double forgetting = found.forgetting() * found.dt();
    double spread = Math.max(LEAST_SPREAD * forgetting, spreadFactor * found.time().spread());
    // What is taken from the spreading goes to the decay, so that the field forgets as fast.
    double decay =
        -Math.log(found.time().gain())
            + 0.5
                * lengths.length
                * Math.max(0, Math.log1p(found.time().spread()) - Math.log1p(spread));
    return new DynamicsStart(
        "advection-diffusion",
        "diffusivity: "
            + found.space().perAxis(k -> spread * lengths[k] * lengths[k] / (2 * found.dt()))
            + ", velocity: "
            + RoundNumbers.list(velocity)
            + ", decay: "
            + RoundNumbers.number(decay / found.dt()),
        "The field moves: the readings of one step resemble those of the next most at a distance.",
        (2 * decay + 0.5 * lengths.length * Math.log1p(2 * spread)) / found.dt(),
        velocity,
        0);
  }

  /** Returns a start in which diffusion accounts for a multiple of the field's forgetting. */
  private static DynamicsStart spreading(String type, Findings found, double times) {
    double[] lengths = found.space().lengths();
    double dt = found.dt();
    // A pattern of width ℓ loses the share d α / ℓ² of its height in a unit of time.
    double rate = times * found.forgetting() / lengths.length;
    double decay = Math.max(0.1, 1 - times) * found.forgetting();
    double length = Arrays.stream(lengths).min().orElseThrow();
    String diffusivity = RoundNumbers.number(rate * length * length);
    String keys =
        switch (type) {
          case "heat" ->
              "diffusivity: " + found.space().perAxis(k -> rate * lengths[k] * lengths[k]);
          case "reaction-diffusion" ->
              "components: [value], diffusivity: "
                  + diffusivity
                  + ", coupling: [["
                  + RoundNumbers.number(-decay)
                  + "]]";
          case "pde" ->
              found.record().survey.axes().stream()
                  .map(axis -> "u_" + axis + axis)
                  .collect(
                      Collectors.joining(
                          " + ",
                          "equation: \"u_t = a*(",
                          ") - b*u\", constants: {a: "
                              + diffusivity
                              + ", b: "
                              + RoundNumbers.number(decay)
                              + "}"));
          case "smoothing" ->
              "width: "
                  + found.space().perAxis(k -> lengths[k] * Math.sqrt(2 * rate * dt))
                  + ", gain: "
                  + Text.number(Math.exp(-decay * dt), 4);
          case "dispersal" ->
              "scale: "
                  + RoundNumbers.number(length * Math.sqrt(2 * rate * dt / (lengths.length + 1)))
                  + ", growth: "
                  + RoundNumbers.number(-decay);
          default -> throw new IllegalArgumentException(type);
        };
    return new DynamicsStart(
        type,
        keys + ", boundary: neumann",
        "The field spreads at a rate that suits its autocorrelation. If you know the ends, say so"
            + " in the domain and the boundary.",
        2 * Math.min(1, times) * found.forgetting() + (type.equals("heat") ? 0 : 2 * decay),
        new double[lengths.length],
        0);
  }

  private static DynamicsStart oscillating(String type, Findings found, double frequency) {
    double length = Arrays.stream(found.space().lengths()).min().orElseThrow();
    double speed = frequency * length;
    double damping = 0.3 * frequency;
    return new DynamicsStart(
        type,
        (type.equals("wave")
                ? "speed: " + RoundNumbers.number(speed)
                : "stiffness: " + RoundNumbers.number(speed * speed * length * length))
            + ", damping: "
            + RoundNumbers.number(damping)
            + ", boundary: neumann",
        "Of several frequencies, this one predicts the readings best. If you know the ends, say so"
            + " in the domain and the boundary.",
        damping,
        new double[found.record().dimension()],
        frequency);
  }

  /** Returns the paths that a fit should free. */
  List<String> free() {
    return switch (type) {
      case "smoothing" -> List.of("dynamics.width", "dynamics.gain");
      case "dispersal" -> List.of("dynamics.scale", "dynamics.growth");
      case "wave" -> List.of("dynamics.speed", "dynamics.damping");
      default -> List.of("dynamics");
    };
  }
}
