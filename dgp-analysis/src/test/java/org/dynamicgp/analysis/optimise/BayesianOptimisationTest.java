package org.dynamicgp.analysis.optimise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.Transform;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.Watch;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.kernels.AdvectionDiffusion;
import org.dynamicgp.kernels.Identity;
import org.dynamicgp.kernels.Periodic;
import org.dynamicgp.kernels.SquaredExponential;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BayesianOptimisationTest {
  private static final Covariance PRIOR = Periodic.of(1, 1, 0.6);
  private static final Model AT_REST =
      Model.on(Rings.RING)
          .dynamics(new Identity(0))
          .priorCovariance(PRIOR)
          .noise(Noise.white(0.04))
          .build();
  private static final List<Reading> READINGS =
      List.of(Sensor.at(0.12).reads(0.9), Sensor.at(0.4).reads(-1), Sensor.at(0.77).reads(0.3));

  private static double x(Sensor sensor) {
    return sensor.position()[0];
  }

  private static RealVector covariances(List<Sensor> sites, Sensor other) {
    return MatrixUtils.createRealVector(
        sites.stream()
            .mapToDouble(site -> PRIOR.value(site.position(), other.position()))
            .toArray());
  }

  /** Returns (K + σ² I)⁻¹ k, the weights of textbook regression. */
  private static RealVector weights(List<Sensor> sites, Sensor query) {
    RealMatrix gram = MatrixUtils.createRealIdentityMatrix(sites.size()).scalarMultiply(0.04);
    for (int i = 0; i < sites.size(); i++) {
      gram.setRowVector(i, gram.getRowVector(i).add(covariances(sites, sites.get(i))));
    }
    return new LUDecomposition(gram).getSolver().solve(covariances(sites, query));
  }

  /** Returns the bound of GP-BUCB: the mean from the readings, and the sd from all sites. */
  private static ToDoubleFunction<Sensor> textbookBound(Goal goal, List<Sensor> pending) {
    List<Sensor> read = READINGS.stream().map(Reading::sensor).toList();
    List<Sensor> all = new ArrayList<>(read);
    all.addAll(pending);
    RealVector values =
        MatrixUtils.createRealVector(READINGS.stream().mapToDouble(Reading::value).toArray());
    return site ->
        (goal == Goal.MAXIMUM ? 1 : -1) * weights(read, site).dotProduct(values)
            + 1.5 * Math.sqrt(1 - weights(all, site).dotProduct(covariances(all, site)));
  }

  private static BayesianOptimisation afterReadings(Method method, Goal goal) {
    BayesianOptimisation search = BayesianOptimisation.of(AT_REST, method, goal);
    search.tell(READINGS);
    return search;
  }

  @ParameterizedTest
  @EnumSource
  void aBatchIsThatOfTextbookGpBucbWithEitherMethod(Goal goal) {
    List<Sensor> fine = Rings.RING.grid(4001).stream().map(Sensor::at).toList();
    for (Method method : List.of(Rings.method(AT_REST), Method.exact())) {
      List<Sensor> batch = afterReadings(method, goal).ask(3);
      for (int k = 0; k < batch.size(); k++) {
        ToDoubleFunction<Sensor> bound = textbookBound(goal, batch.subList(0, k));
        assertThat(bound.applyAsDouble(batch.get(k)))
            .as("site %d of the %s method", k, method.name())
            .isCloseTo(fine.stream().mapToDouble(bound).max().orElseThrow(), within(1e-5));
      }
    }
  }

  @Test
  void anInstalledSensorCountsAsAPendingReading() {
    List<Sensor> candidates = Rings.RING.centres(20).stream().map(Sensor::at).toList();
    BayesianOptimisation search =
        afterReadings(Rings.method(AT_REST), Goal.MAXIMUM).among(candidates);
    List<Sensor> installed = List.of(search.ask());
    assertThat(search.beside(installed).ask())
        .isEqualTo(
            candidates.stream()
                .max(Comparator.comparingDouble(textbookBound(Goal.MAXIMUM, installed)))
                .orElseThrow());
    assertThat(search.ask(19)).doesNotHaveDuplicates().doesNotContainAnyElementsOf(installed);
    assertThatThrownBy(() -> search.ask(20)).hasMessageContaining("on 19 distinct candidates");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dense", "exact", "default"})
  void everyPosteriorHasTheCovariancesOfRegression(String kind) {
    Posterior own =
        afterReadings(kind.equals("exact") ? Method.exact() : Rings.method(AT_REST), Goal.MAXIMUM)
            .prediction();
    Posterior marginals =
        new Posterior() {
          @Override
          public double[] means(List<Sensor> sensors) {
            return own.means(sensors);
          }

          @Override
          public double[] variances(List<Sensor> sensors) {
            return own.variances(sensors);
          }
        };
    List<Sensor> read = READINGS.stream().map(Reading::sensor).toList();
    List<Sensor> first = List.of(Sensor.at(0.2), Sensor.at(0.3), Sensor.at(0.95));
    for (List<Sensor> second : List.of(first, List.of(Sensor.at(0.05), Sensor.at(0.3)))) {
      DMatrixRMaj found = (kind.equals("default") ? marginals : own).covariance(first, second);
      for (int j = 0; j < second.size(); j++) {
        for (int i = 0; i < first.size(); i++) {
          double explained =
              weights(read, first.get(i)).dotProduct(covariances(read, second.get(j)));
          assertThat(found.get(i, j))
              .isCloseTo(covariances(first, second.get(j)).getEntry(i) - explained, within(1e-6));
        }
      }
    }
  }

  @Test
  void theSitesOfABatchAreApartEvenIfThePeakIsClear() {
    Model.Builder model =
        Rings.model(0.01).priorMean(x -> 50 * Math.cos(2 * Math.PI * (x[0] - 0.5)));
    // Values of this prior are correlated by 0.9 at this distance.
    double apart = Math.asin(0.6 * Math.sqrt(-Math.log(0.9) / 2)) / Math.PI;
    assertThat(
            Rings.search(model, Goal.MAXIMUM).ask(3).stream()
                .mapToDouble(s -> x(s))
                .sorted()
                .toArray())
        .containsExactly(new double[] {0.5 - apart, 0.5, 0.5 + apart}, within(2e-4));
    assertThat(Rings.search(model, Goal.MAXIMUM).ask(60)).doesNotHaveDuplicates();
  }

  @Test
  void itAsksWhereThePeakWillBeUnderAChangingFlow() {
    // The flow at the time t is 0.1 t, so the peak has moved by 0.05 t².
    Dynamics flow =
        Dynamics.changing(
            Rings.drift(0), step -> Rings.drift(0.1 * (step.from() + step.length() / 2)));
    BayesianOptimisation search =
        Rings.search(
            Rings.model(1e-4).dynamics(flow).priorMean(x -> Math.cos(2 * Math.PI * (x[0] - 0.3))),
            Goal.MAXIMUM);
    for (int t = 0; t < 6; t++) {
      assertThat(search.time()).isEqualTo(t);
      assertThat(x(search.ask())).isCloseTo((0.3 + 0.05 * t * t) % 1, within(1e-3));
      search.tell();
    }
  }

  @Test
  void afterAReadingBetweenStepsItPredictsAsARunDoes() {
    Model model = Rings.model(1).build();
    Series series = Series.of(10, List.of(new Frame(11.25, READINGS)));
    List<Sensor> query = List.of(Sensor.at(0.2), Sensor.at(0.6));
    List<Posterior> forecast = new ArrayList<>();
    series.filter(
        Rings.method(model).start(model),
        Watch.at(new double[] {12.25}, (t, estimate) -> forecast.add(estimate)));
    BayesianOptimisation search = Rings.search(Rings.model(1), Goal.MAXIMUM).after(series);
    assertThat(search.time()).isEqualTo(12.25);
    assertThat(search.prediction().means(query))
        .containsExactly(forecast.get(0).means(query), within(1e-12));
    assertThat(search.prediction().variances(query))
        .containsExactly(forecast.get(0).variances(query), within(1e-12));
    assertThatThrownBy(() -> search.after(series)).isInstanceOf(InputException.class);
  }

  @Test
  void aTransformChangesTheValuesAndNotThePlaces() {
    BayesianOptimisation plain = Rings.search(Rings.model(1), Goal.MINIMUM);
    BayesianOptimisation logs =
        Rings.search(Rings.model(1).transform(Transform.log(0)), Goal.MINIMUM);
    plain.tell(READINGS);
    logs.tell(READINGS.stream().map(each -> each.sensor().reads(Math.exp(each.value()))).toList());
    List<Sensor> batch = plain.ask(3);
    assertThat(logs.ask(3)).isEqualTo(batch);
    assertThat(logs.bounds(batch))
        .containsExactly(Arrays.stream(plain.bounds(batch)).map(Math::exp).toArray(), within(1e-9));
    assertThat(logs.optimum().value()).isCloseTo(Math.exp(plain.optimum().value()), within(1e-6));
  }

  /** Returns the results of a search in other units, converted back. */
  private static double[] inUnits(
      double origin, double length, double dt, double zero, double unit) {
    Model.Builder model =
        Model.on(Domain.interval(origin, origin + length))
            .dt(dt)
            .dynamics(
                AdvectionDiffusion.of(1e-4 * length * length / dt)
                    .withVelocity(0.1 * length / dt)
                    .withBoundary(Boundary.PERIODIC))
            .baseline(x -> zero)
            .priorCovariance(Periodic.of(length, unit * unit, 0.6))
            .noise(Noise.white(0.01 * unit * unit));
    BayesianOptimisation search = Rings.search(model, Goal.MAXIMUM);
    List<Sensor> sites = new ArrayList<>();
    for (int step = 0; step < 4; step++) {
      List<Reading> readings = new ArrayList<>();
      for (Sensor site : search.ask(2)) {
        sites.add(site);
        double phase = (x(site) - origin) / length - 0.1 * step;
        readings.add(site.reads(zero + unit * Math.sin(2 * Math.PI * phase + 1)));
      }
      search.tell(readings);
    }
    Optimum optimum = search.optimum();
    sites.add(optimum.peaks().get(0).site());
    return DoubleStream.concat(
            sites.stream().mapToDouble(site -> (x(site) - origin) / length),
            DoubleStream.of((optimum.value() - zero) / unit, optimum.peaks().get(0).probability()))
        .toArray();
  }

  @Test
  void nothingDependsOnUnitsOrOrigins() {
    double[] plain = inUnits(0, 1, 1, 0, 1);
    assertThat(inUnits(5e6, 3000, 1e-3, 2e-8, 1e-11)).containsExactly(plain, within(1e-6));
    assertThat(inUnits(-7e-6, 1e-6, 86400, -3e10, 1e8)).containsExactly(plain, within(1e-6));
  }

  @Test
  void onThreeAxesItFindsAPeakBetweenTheNodesOfItsGrid() {
    Box box = Domain.box(new Axis("x", 0, 1), new Axis("y", 10, 12), new Axis("z", -1, 0));
    double[] peak = {0.33, 11.29, -0.21};
    Model model =
        Model.on(box)
            .dynamics(new Identity(0))
            .baseline(x -> -Math.hypot(x[0] - peak[0], Math.hypot(x[1] - peak[1], x[2] - peak[2])))
            .priorCovariance(SquaredExponential.of(1e-6, 1))
            .noise(Noise.white(1))
            .build();
    BayesianOptimisation search =
        BayesianOptimisation.of(model, Method.dense(BasisType.COSINE.on(box, 3)), Goal.MAXIMUM);
    assertThat(search.ask().position()).containsExactly(peak, within(0.003));
    assertThat(search.optimum().peaks().get(0).site().position())
        .containsExactly(peak, within(0.003));
  }

  @Test
  void candidatesMustBeComparable() {
    BayesianOptimisation search = Rings.search(Rings.model(1), Goal.MAXIMUM);
    assertThatThrownBy(() -> search.among(List.of(Sensor.at(0.5), Sensor.integral(Rings.RING))))
        .hasMessageContaining("cannot be compared");
    assertThatThrownBy(() -> search.among(List.of())).hasMessageContaining("no candidates");
    assertThatThrownBy(() -> search.among(List.of(Sensor.at(2)))).hasMessageContaining("outside");
    assertThat(
            search.among(List.of(Sensor.at(0.5).withSd(1), Sensor.at(0.5).withSd(0.2))).ask().sd())
        .hasValue(0.2);
  }
}
