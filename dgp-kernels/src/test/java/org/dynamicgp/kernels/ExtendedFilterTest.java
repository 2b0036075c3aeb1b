package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.nonlinear.FlowStep;
import org.dynamicgp.core.internal.nonlinear.NonlinearSteps;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.Drive;
import org.dynamicgp.core.model.End;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.model.Residual;
import org.dynamicgp.core.model.Timing;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.Geometry;
import org.dynamicgp.core.time.TimeStep;
import org.dynamicgp.core.time.UnknownSignal;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the covariance, the warnings and the refusals of nonlinear equations. */
class ExtendedFilterTest {
  private static final Box LINE = Domain.interval(0, 2);
  private static final Box PLATE = Domain.box(new Axis("x", 0, 2), new Axis("y", 1, 2));
  private static final Pde BURGERS =
      Pde.of("u_t = 0.05*u_xx - u*u_x", LINE).withBoundary(Boundary.PERIODIC);

  private static Model.Builder model(Dynamics dynamics, Box box) {
    return Model.on(box)
        .dt(0.3)
        .dynamics(dynamics)
        .priorMean(x -> 1 + 0.5 * Math.sin(Math.PI * x[0]) * Math.cos(x[x.length - 1] - x[0]))
        .priorCovariance(SquaredExponential.of(0.1, 0.4))
        .disturbance(SquaredExponential.of(0.01, 0.4))
        .noise(Noise.white(0.01));
  }

  /** Returns a filter after three readings and three steps, of which the last is a short one. */
  private static Filter run(Model.Builder builder, BasisType type, int size) {
    Model model = builder.build();
    Box box = (Box) model.domain();
    Filter filter = new Filter(model.project(type.on(box, size)));
    for (int step = 0; step < 3; step++) {
      filter.update(Sensor.at(box.centres(3).get(step)).reads(0.7 + 0.2 * step));
      filter.predict(step == 2 ? 0.4 : 1);
    }
    return filter;
  }

  private static void assertAlike(Filter actual, Filter expected, double tolerance) {
    List<Sensor> points =
        ((Box) actual.model().domain()).centres(7).stream().map(Sensor::at).toList();
    assertThat(actual.estimate().means(points))
        .containsExactly(expected.estimate().means(points), within(tolerance));
    assertThat(actual.estimate().variances(points))
        .containsExactly(expected.estimate().variances(points), within(0.1 * tolerance));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "u_t = 0.05*u_xx - u*u_x | PERIODIC | FOURIER | 1",
        "u_t = 0.05*u_xx - 0.3*u_x + u/(1 + u^2) - tanh(u_x)*exp(-u) | NEUMANN | HAT | 1",
        "u_t = 0.02*u_xx + sqrt(1 + u_x^2)*cos(u) - 2^u + log(2 + u^2)*tan(u/4) | OPEN | COSINE |"
            + " 1",
        "u_tt = u_xx - sin(u) - u_t*abs(u_t)/10 | DIRICHLET | SINE | 1",
        "u_t = 0.01*laplacian(u^3 - u - 0.01*laplacian(u)) | NEUMANN | COSINE | 2",
        "u_t = 0.02*laplacian(u) + 0.01*u_xy + 0.3*u_y - y*u*u_x | PERIODIC | FOURIER | 2"
      })
  void theTransitionIsTheDerivativeOfTheFlow(
      String text, Boundary boundary, BasisType type, int axes) {
    Box box = axes == 1 ? LINE : PLATE;
    ProjectedModel projected =
        model(Pde.of(text, box).withBoundary(boundary), box)
            .build()
            .project(type.on(box, axes == 1 ? 12 : 5));

    assertDerivativeAt(projected, projected.priorMean());
  }

  @Test
  void theDerivativeIsRightAtAFieldAtRest() {
    ProjectedModel projected =
        model(BURGERS, LINE)
            .priorMean(Field.constant(3))
            .build()
            .project(BasisType.FOURIER.on(LINE, 15));
    Pde drift = Pde.of("u_t = 0.05*u_xx - 3*u_x", LINE).withBoundary(Boundary.PERIODIC);

    FlowStep step =
        new NonlinearSteps(projected.model(), projected.basis())
            .linearise(TimeStep.of(0, 1, 0.3), projected.priorMean());

    assertThat(step.derivative().data)
        .containsExactly(
            model(drift, LINE).build().project(projected.basis()).transition().toMatrix().data,
            within(5e-5));
  }

  private static void assertDerivativeAt(ProjectedModel projected, double[] mean) {
    NonlinearSteps steps = new NonlinearSteps(projected.model(), projected.basis());
    TimeStep step = TimeStep.of(0, 1, projected.model().dt());
    DMatrixRMaj derivative = steps.linearise(step, mean).derivative();
    for (int j = 0; j < mean.length; j++) {
      double[] up = mean.clone();
      double[] down = mean.clone();
      up[j] += 3e-4;
      down[j] -= 3e-4;
      double[] above = steps.advance(step, up).coefficients();
      double[] below = steps.advance(step, down).coefficients();
      for (int i = 0; i < mean.length; i++) {
        assertThat(derivative.get(i, j)).isCloseTo((above[i] - below[i]) / 6e-4, within(3e-4));
      }
    }
  }

  static Stream<Arguments> enclosures() {
    UnknownSignal wandering = UnknownSignal.randomWalk(0.2, 0.3, 0.1);
    End held = End.value((x, t, signals) -> 1 + t + signals.applyAsDouble("level"));
    End fed = End.flux((x, t, signals) -> 0.1 * x[x.length - 1] * signals.applyAsDouble("level"));
    End cooled = End.exchange(0.2, Drive.constant(2));
    End closed = End.of(Boundary.NEUMANN);
    String flow = "u_t = 0.1*u_xx - 0.2*u_x - 0.3*u";
    BiFunction<End, End, UnaryOperator<Model.Builder>> ends =
        (lower, upper) -> model -> model.signal("level", wandering).ends("x", lower, upper);
    return Stream.of(
        Arguments.of(flow, LINE, ends.apply(held, fed), 3e-3),
        Arguments.of(flow, LINE, ends.apply(cooled, End.insulated()), 3e-3),
        Arguments.of(flow, LINE, ends.apply(closed, closed), 3e-3),
        Arguments.of(
            flow, LINE, ends.apply(End.of(Boundary.OPEN), End.of(Boundary.DIRICHLET)), 1e-2),
        Arguments.of(
            "u_t = 0.1*u_xx",
            LINE,
            (UnaryOperator<Model.Builder>)
                model -> ends.apply(closed, cooled).apply(model).geometry(Geometry.SPHERICAL),
            3e-3),
        Arguments.of(
            "u_t = 0.4*u_xx + 0.1*u_yy",
            PLATE,
            (UnaryOperator<Model.Builder>)
                model -> ends.apply(fed, held).apply(model).ends("y", cooled, closed),
            2e-2));
  }

  @ParameterizedTest
  @MethodSource("enclosures")
  void aVanishingTermGivesTheLinearFilter(
      String text, Box box, UnaryOperator<Model.Builder> enclose, double tolerance) {
    int size = box.dimension() == 1 ? 61 : 13;
    Filter linear = run(enclose.apply(model(Pde.of(text, box), box)), BasisType.HAT, size);
    Filter extended =
        run(enclose.apply(model(Pde.of(text + " + 0*u^2", box), box)), BasisType.HAT, size);

    assertAlike(extended, linear, tolerance);
  }

  @Test
  void geographicLengthsAreInKilometres() {
    Box region = Domain.box(new Axis("lon", 0, 2), new Axis("lat", 50, 51));
    BiFunction<String, Boundary, Filter> filter =
        (more, boundary) ->
            run(
                model(
                        Pde.of(
                                "u_t = 300*laplacian(u)" + more,
                                Geometry.GEOGRAPHIC.inLengths(region))
                            .withBoundary(boundary),
                        region)
                    .priorCovariance(SquaredExponential.of(0.1, 40))
                    .disturbance(SquaredExponential.of(0.01, 40))
                    .geometry(Geometry.GEOGRAPHIC),
                BasisType.FOURIER,
                7);

    assertAlike(
        filter.apply(" - (40 + 0*u)*u_lon", Boundary.PERIODIC),
        filter.apply(" - 40*u_lon", Boundary.PERIODIC),
        1e-5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 2})
  void aMethodGivesWhatTheTypedTermGivesAlsoFromALevelField(double level) {
    Pde typed =
        Pde.of("u_t = 0.05*u_xx - u*u_x + sin(u)*cos(pi*x)", LINE).withBoundary(Boundary.PERIODIC);
    Pde written =
        Pde.of("u_t = 0.05*u_xx", LINE)
            .withBoundary(Boundary.PERIODIC)
            .plus(
                u ->
                    -u.value() * u.derivative(0)
                        + Math.sin(u.value()) * Math.cos(Math.PI * u.position()[0]));
    Function<Pde, Filter> filter =
        equation ->
            new Filter(
                    model(equation, LINE)
                        .priorMean(Field.constant(level))
                        .build()
                        .project(BasisType.FOURIER.on(LINE, 15)))
                .predict()
                .update(Sensor.at(1).reads(1))
                .predict();

    assertAlike(filter.apply(written), filter.apply(typed), 1e-7);
  }

  @Test
  void aSavedStateGoesOnWithTheSameBitsAndOnlyWithItsEquation() {
    Filter filter = run(model(BURGERS, LINE), BasisType.FOURIER, 15);
    Method method = Method.dense(filter.projected().basis());
    byte[] saved = filter.save(new byte[0]);

    Estimator resumed = method.restore(filter.model(), saved).estimator().predict(1);

    assertThat(resumed.estimate().means(List.of(Sensor.at(0.3))))
        .containsExactly(filter.predict().estimate().mean(0.3));
    for (String other :
        List.of(
            "u_t = 0.05*u_xx",
            "u_t = 0.0501*u_xx - u*u_x",
            "u_t = 0.05*u_xx - 1.001*u*u_x",
            "u_t = 0.05*u_xx - abs(u)*u_x",
            "u_t = 0.05*u_xx - u*u_x + 1e-4*u^2")) {
      Model changed = model(Pde.of(other, LINE).withBoundary(Boundary.PERIODIC), LINE).build();
      assertThatThrownBy(() -> method.restore(changed, saved))
          .hasMessageContaining("differ in dynamics");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "u_t = 0.1*u_xx + u^2 | 2 | blows up at the time 0.5 after the start",
        "u_t = exp(u) | 0 | blows up at the time 1 after the start",
        "u_t = -1/u | 1 | blows up at the time 0.5 after the start",
        "u_t = log(u) | -1 | at the time 0 after the start, the nonlinear term has no finite value"
            + " at x = ",
        "u_t = 1e9*(1 - u^2) | 1 | too stiff"
      })
  void aSolutionThatEndsGetsAnErrorWithTheTime(String text, double start, String message) {
    Filter filter =
        new Filter(
            model(Pde.of(text, LINE).withBoundary(Boundary.NEUMANN), LINE)
                .priorMean(Field.constant(start))
                .build()
                .project(BasisType.COSINE.on(LINE, 1)));

    assertThatThrownBy(() -> IntStream.range(0, 5).forEach(step -> filter.predict()))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("dynamics: ")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "FOURIER, 15, true",
    "FOURIER, 81, false",
    "HAT, 15, true",
    "HAT, 81, false",
    "BINS, 15, true"
  })
  void aBasisThatIsTooSmallForAShockGetsAWarning(BasisType type, int size, boolean warns) {
    Pde steep = Pde.of("u_t = 0.02*u_xx - u*u_x", LINE).withBoundary(Boundary.PERIODIC);
    Filter filter =
        new Filter(
            model(steep, LINE)
                .priorMean(x -> Math.sin(Math.PI * x[0]))
                .build()
                .project(type.on(LINE, size)));

    filter.predict().predict();

    assertThat(
            filter.diagnostics().stream()
                .filter(each -> each.message().contains("front"))
                .map(Warning::kind))
        .isEqualTo(warns ? List.of(Warning.Kind.SHARP_FRONT) : List.of());
  }

  @Test
  void whatNeedsLinearDynamicsSaysWhy() {
    Basis basis = BasisType.FOURIER.on(LINE, 9);

    assertThatThrownBy(() -> Method.exact().start(model(BURGERS, LINE).build()))
        .hasMessageContaining("nonlinear, but the exact DGP");
    assertThatThrownBy(
            () -> new Filter(model(BURGERS, LINE).residual(Residual.MODEL).build().project(basis)))
        .hasMessageContaining("nonlinear, but residual: model");
    assertThatThrownBy(() -> model(BURGERS, LINE).timing(Timing.CONTINUOUS).build())
        .hasMessageContaining("nonlinear, but timing: continuous");
    assertThatThrownBy(() -> model(BURGERS, LINE).build().project(basis).transition())
        .hasMessageContaining("nonlinear, but this needs one transition");
    assertThatThrownBy(
            () ->
                run(
                    model(Pde.of("u_t = (u^2)_xx", LINE), LINE)
                        .ends("x", End.value(Drive.constant(1)), End.insulated()),
                    BasisType.HAT,
                    9))
        .hasMessageContaining("second or higher derivative along x");
  }
}
