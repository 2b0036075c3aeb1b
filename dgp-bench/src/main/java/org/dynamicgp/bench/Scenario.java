package org.dynamicgp.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Probe;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.kernels.AdvectionDiffusion;
import org.dynamicgp.kernels.Heat;
import org.dynamicgp.kernels.SquaredExponential;
import org.ejml.data.DMatrixRMaj;

/**
 * A model with readings, named like {@code kronecker-32x32-50}: the transition, the basis functions
 * on each axis, and the readings of a step. The sensors move at every step, so that no gain can be
 * reused. The name may go on with {@code -fixed} for sensors that stay, {@code -hats} for that
 * basis, and {@code -undisturbed} for a model that runs in the square-root form.
 */
final class Scenario {
  static final double NOISE = 0.1;

  /** The sets of readings, which repeat after this many steps. */
  private static final int FRAMES = 16;

  /** The transition: advection-diffusion with or without its structure, or heat on its modes. */
  enum Kind {
    DENSE,
    KRONECKER,
    DIAGONAL
  }

  /** What a scenario's name says. */
  record Name(Kind kind, List<Integer> sizes, int readings, List<String> options) {
    static Name parse(String text) {
      if (!text.matches(
          "(dense|kronecker|diagonal)-\\d+(x\\d+){0,2}-\\d+(-(fixed|hats|undisturbed))*")) {
        throw new IllegalArgumentException(
            "the scenario " + text + " is not named like dense-31-5 or kronecker-32x32-50-fixed");
      }
      List<String> parts = List.of(text.split("-", -1));
      return new Name(
          Kind.valueOf(parts.get(0).toUpperCase(Locale.ROOT)),
          Arrays.stream(parts.get(1).split("x", -1)).map(Integer::valueOf).toList(),
          Integer.parseInt(parts.get(2)),
          parts.subList(3, parts.size()));
    }

    int coefficients() {
      return sizes.stream().reduce(1, Math::multiplyExact);
    }
  }

  final Name name;
  final ProjectedModel model;
  private final List<List<Reading>> frames = new ArrayList<>();

  Scenario(String text) {
    name = Name.parse(text);
    int dimension = name.sizes.size();
    Box box = unitBox(dimension);
    BasisType type = name.options.contains("hats") ? BasisType.HAT : BasisType.COSINE;
    Basis basis = type.on(box, name.sizes.stream().mapToInt(size -> size).toArray());
    // The scales follow the basis, so that every coefficient takes part.
    double spacing = 1.0 / name.sizes.get(0);
    boolean undisturbed = name.options.contains("undisturbed");
    model =
        Model.on(box)
            .dynamics(dynamics(undisturbed ? 1e-3 * spacing : spacing))
            .priorCovariance(SquaredExponential.of(1, spacing))
            .disturbance(undisturbed ? Covariance.zero() : SquaredExponential.of(0.1, spacing))
            .noise(Noise.white(NOISE))
            .build()
            .project(basis);
    if (!model.transition().structure().name().equals(name.kind.name())) {
      throw new IllegalArgumentException(
          text + " has a " + model.transition().structure() + " transition");
    }
    Random random = new Random(0);
    List<Sensor> sensors = List.of();
    while (frames.size() < FRAMES) {
      if (frames.isEmpty() || !name.options.contains("fixed")) {
        sensors =
            IntStream.range(0, name.readings)
                .mapToObj(i -> Sensor.at(random.doubles(dimension).toArray()))
                .toList();
      }
      frames.add(sensors.stream().map(sensor -> sensor.reads(random.nextGaussian())).toList());
    }
  }

  static Box unitBox(int dimension) {
    return new Box(
        IntStream.range(0, dimension)
            .mapToObj(k -> new Axis("xyz".substring(k, k + 1), 0, 1))
            .toList());
  }

  private Dynamics dynamics(double reach) {
    double diffusivity = 0.1 * reach * reach;
    Dynamics drift =
        AdvectionDiffusion.of(diffusivity)
            .withVelocity(0.5 * reach)
            .withDecay(0.1 * reach * name.sizes.get(0));
    return switch (name.kind) {
      case DIAGONAL -> Heat.of(diffusivity).withBoundary(Boundary.NEUMANN);
      case KRONECKER -> drift;
      case DENSE ->
          (domain, dt) -> on -> Transition.of(drift.step(domain, dt).project(on).toMatrix());
    };
  }

  /** Returns the readings of a step. */
  List<Reading> readings(long step) {
    return frames.get((int) (step % FRAMES));
  }

  /** Returns the sensors of a step, with the basis evaluated. */
  Probe probe(long step) {
    return new Probe(
        model.model(), model.basis(), readings(step).stream().map(Reading::sensor).toList());
  }

  /** Returns the observation matrices of one round of steps, for filters that know no basis. */
  List<DMatrixRMaj> matrices() {
    return IntStream.range(0, FRAMES).mapToObj(step -> probe(step).matrix()).toList();
  }

  /** Returns the values of one round of steps. */
  List<double[]> values() {
    return frames.stream()
        .map(frame -> frame.stream().mapToDouble(Reading::value).toArray())
        .toList();
  }

  Series series(int steps) {
    return Series.of(
        0, IntStream.range(0, steps).mapToObj(t -> new Frame(t, readings(t))).toList());
  }
}
