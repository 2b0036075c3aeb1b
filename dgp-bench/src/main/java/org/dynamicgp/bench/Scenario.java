package org.dynamicgp.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Filter;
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
import org.dynamicgp.core.time.TimeStep;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.kernels.AdvectionDiffusion;
import org.dynamicgp.kernels.Heat;
import org.dynamicgp.kernels.SquaredExponential;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A model with readings, named like {@code kronecker-32x32-50}: the transition, the basis functions
 * on each axis, and the readings of a step. The sensors move at every step, so that no gain can be
 * reused. The name may go on with {@code -fixed} for sensors that stay, {@code -hats} for that
 * basis, and {@code -undisturbed} for a model that runs in the square-root form.
 *
 * <p>A name like {@code model-128-50-basis8x8} stands for the {@link UserModel} on a basis of that
 * size. Its first number is the size of the state.
 */
final class Scenario {
  static final double NOISE = 0.1;

  /** Advection-diffusion with or without its structure, heat on its modes, or the user's model. */
  enum Kind {
    DENSE,
    KRONECKER,
    DIAGONAL,
    MODEL
  }

  /** What a scenario's name says. */
  record Name(Kind kind, List<Integer> sizes, int readings, List<String> options) {
    static Name parse(String text) {
      if (!text.matches(
          "(dense|kronecker|diagonal)-\\d+(x\\d+){0,2}-\\d+(-(fixed|hats|undisturbed))*"
              + "|model-\\d+-\\d+-basis\\d+(x\\d+){0,2}(-fixed)?")) {
        throw new InputException(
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

    /** Returns the size of the basis of a user's model. */
    String basis() {
      return options.get(0).substring("basis".length());
    }

    /** Returns whether the step is to be set against the peers'. */
    boolean isComparable() {
      return options.stream().allMatch(option -> option.startsWith("basis"));
    }
  }

  final Name name;
  final ProjectedModel model;
  private final List<List<Reading>> frames;
  private final List<TimeStep> steps;

  Scenario(String text) {
    this(Name.parse(text));
  }

  private Scenario(Name name) {
    this(name, name.kind == Kind.MODEL ? UserModel.withBasis(name.basis()) : null);
  }

  /** Takes a model file on its own basis. */
  Scenario(ModelFile file, int readings) {
    this(new Name(Kind.MODEL, List.of(file.basis().size()), readings, List.of()), file);
  }

  private Scenario(Name name, @Nullable ModelFile file) {
    this.name = name;
    model = file == null ? builtIn(name) : file.project();
    Box box = file == null ? unitBox(name.sizes.size()) : file.domain();
    frames = MadeUpData.frames(model.model(), box, name.readings, name.options.contains("fixed"));
    steps = MadeUpData.steps(model.model().dt(), file == null ? List.of() : file.signals());
  }

  private static ProjectedModel builtIn(Name name) {
    int dimension = name.sizes.size();
    Box box = unitBox(dimension);
    BasisType type = name.options.contains("hats") ? BasisType.HAT : BasisType.COSINE;
    Basis basis = type.on(box, name.sizes.stream().mapToInt(size -> size).toArray());
    // The scales follow the basis, so that every coefficient takes part.
    double spacing = 1.0 / name.sizes.get(0);
    boolean undisturbed = name.options.contains("undisturbed");
    ProjectedModel model =
        Model.on(box)
            .dynamics(dynamics(name, undisturbed ? 1e-3 * spacing : spacing))
            .priorCovariance(SquaredExponential.of(1, spacing))
            .disturbance(undisturbed ? Covariance.zero() : SquaredExponential.of(0.1, spacing))
            .noise(Noise.white(NOISE))
            .build()
            .project(basis);
    if (!model.transition().structure().name().equals(name.kind.name())) {
      throw new IllegalArgumentException(
          "a "
              + name.kind
              + " scenario of this size has a "
              + model.transition().structure()
              + " transition");
    }
    return model;
  }

  static Box unitBox(int dimension) {
    return new Box(
        IntStream.range(0, dimension)
            .mapToObj(k -> new Axis("xyz".substring(k, k + 1), 0, 1))
            .toList());
  }

  private static Dynamics dynamics(Name name, double reach) {
    double diffusivity = 0.1 * reach * reach;
    Dynamics drift =
        AdvectionDiffusion.of(diffusivity)
            .withVelocity(0.5 * reach)
            .withDecay(0.1 * reach * name.sizes.get(0));
    return switch (name.kind) {
      case DIAGONAL -> Heat.of(diffusivity).withBoundary(Boundary.NEUMANN);
      case KRONECKER -> drift;
      case DENSE, MODEL ->
          (domain, dt) -> on -> Transition.of(drift.step(domain, dt).project(on).toMatrix());
    };
  }

  /** Updates a filter on the readings of its step, and predicts. */
  Filter advance(Filter filter) {
    long step = filter.step();
    TimeStep span = steps.get((int) (step % MadeUpData.TIMES));
    filter.begin(span);
    boolean nonlinear = model.model().dynamics().nonlinearEquation().isPresent();
    return filter
        .update(nonlinear ? expected(filter, readings(step)) : readings(step))
        .predict(span);
  }

  /**
   * Returns the readings with the values that the filter predicts. Made-up values would drive a
   * nonlinear equation to fields that it never has, on which it is slow or blows up.
   */
  private List<Reading> expected(Filter filter, List<Reading> readings) {
    List<Sensor> sensors = readings.stream().map(Reading::sensor).toList();
    double[] means = filter.estimate().means(sensors);
    return IntStream.range(0, means.length)
        .mapToObj(i -> sensors.get(i).reads(model.model().transform().invert(means[i])))
        .toList();
  }

  TimeStep firstStep() {
    return steps.get(0);
  }

  /** Returns the readings of a step. */
  List<Reading> readings(long step) {
    return frames.get((int) (step % MadeUpData.FRAMES));
  }

  /** Returns the sensors of a step, with the basis evaluated. */
  Probe probe(long step) {
    return new Probe(
        model.model(), model.basis(), readings(step).stream().map(Reading::sensor).toList());
  }

  /** Returns the observation matrices of one round of steps, for filters that know no basis. */
  List<DMatrixRMaj> matrices() {
    return IntStream.range(0, MadeUpData.FRAMES).mapToObj(step -> probe(step).matrix()).toList();
  }

  /** Returns the values of one round of steps, as transformed and less the baseline. */
  List<double[]> values() {
    return IntStream.range(0, MadeUpData.FRAMES).mapToObj(this::values).toList();
  }

  private double[] values(int step) {
    double[] baseline = probe(step).read(new double[model.size()]);
    return IntStream.range(0, baseline.length)
        .mapToDouble(
            i -> model.model().transform().apply(readings(step).get(i).value()) - baseline[i])
        .toArray();
  }

  Series series(int steps) {
    return Series.of(
        0, IntStream.range(0, steps).mapToObj(t -> new Frame(t, readings(t))).toList());
  }
}
