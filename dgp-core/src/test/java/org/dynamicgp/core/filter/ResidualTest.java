package org.dynamicgp.core.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dynamicgp.core.fixture.Covariances.matern;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.fixture.Flow;
import org.dynamicgp.core.model.Input;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.model.Residual;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.Watch;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.PointSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("one-path")
class ResidualTest {
  private static final Box LINE = Domain.interval(0, 1);
  private static final Covariance ROUGH = matern(0.5, 1, 0.2);
  private static final List<Sensor> QUERIES =
      List.of(
          Sensor.at(0.013),
          Sensor.at(0.3),
          Sensor.at(0.52),
          Sensor.average(new double[] {0.6}, new double[] {0.65}),
          Sensor.integral(LINE));

  private static Model.Builder rod(Box domain, double unit) {
    double length = domain.axis(0).length();
    return Model.on(domain)
        .dynamics(Flow.heat(1e-4 * length * length).withVelocity(0.01 * length))
        .priorMean(x -> unit * (x[0] - domain.axis(0).lower()) / length)
        .priorCovariance(matern(0.5, unit * unit, 0.2 * length))
        .disturbance(matern(1.5, 0.05 * unit * unit, 0.05 * length))
        .noise(Noise.white(0.01 * unit * unit))
        .residual(Residual.MODEL);
  }

  private static Model.Builder still() {
    return Model.on(LINE).priorCovariance(ROUGH).noise(Noise.white(0.01)).residual(Residual.MODEL);
  }

  private static ProjectedModel project(Model.Builder model) {
    return model.build().project(BasisType.HAT.on(LINE, 5));
  }

  private static List<Reading> readings(Random random, int count) {
    return random.doubles(count).mapToObj(x -> Sensor.at(x).reads(Math.sin(40 * x))).toList();
  }

  private static void assertClose(Posterior actual, Posterior expected, double tolerance) {
    assertThat(actual.means(QUERIES)).containsExactly(expected.means(QUERIES), within(tolerance));
    assertThat(actual.variances(QUERIES))
        .containsExactly(expected.variances(QUERIES), within(tolerance));
  }

  @Test
  void readingAStillFieldAgainSaysNoMoreThanOneSharperReading() {
    Filter again = new Filter(project(still()));
    for (int step = 0; step < 100; step++) {
      again.update(Sensor.at(0.3).reads(1), Sensor.at(0.55).reads(-1)).predict();
    }
    Filter once =
        new Filter(project(still()))
            .update(Sensor.at(0.3).reads(1).withSd(0.01), Sensor.at(0.55).reads(-1).withSd(0.01));
    assertClose(again.estimate(), once.estimate(), 1e-9);
  }

  @Test
  void stationsThatReportInTurnAreAllRemembered() {
    Filter inTurn = new Filter(project(still()));
    List<Reading> all = readings(new Random(1), 50);
    for (int round = 0; round < 12; round++) {
      all.forEach(reading -> inTurn.update(reading).predict());
    }
    // Twelve readings leave a twelfth of the noise's variance; the first of some stations are lost.
    all.forEach(
        reading ->
            assertThat(inTurn.estimate().variance(reading.sensor()))
                .isBetween(0.3 * 0.01 / 12, 0.01 / 9));
  }

  @Test
  void theSmootherOfAStillFieldGivesTheLastEstimateAtEveryStep() {
    Random random = new Random(1);
    Series series =
        Series.of(
            0, IntStream.range(0, 6).mapToObj(t -> new Frame(t, readings(random, 4))).toList());
    ProjectedModel model = project(still());
    Filter filter = new Filter(model);
    series.filter(filter);
    List<Posterior> smoothed = new ArrayList<>();
    series.smooth(model, Watch.steps((time, estimate) -> smoothed.add(estimate)));
    // Later readings reach the residual at an earlier time through the sites that were held then.
    List<Sensor> held = series.frames().get(0).readings().stream().map(Reading::sensor).toList();
    assertThat(smoothed)
        .hasSize(6)
        .allSatisfy(
            estimate -> {
              assertThat(estimate.means(held))
                  .containsExactly(filter.estimate().means(held), within(1e-8));
              assertThat(estimate.variances(held))
                  .containsExactly(filter.estimate().variances(held), within(1e-8));
            });
    assertClose(smoothed.get(5), filter.estimate(), 1e-9);
  }

  @Test
  void exactReadingsAreInterpolatedEvenIfTheyOutnumberTheBasis() {
    List<Reading> readings = readings(new Random(1), 40);
    Estimate estimate =
        new Filter(project(still().noise(Noise.white(0))))
            .update(readings)
            .predict()
            .update(readings)
            .estimate();
    for (Reading reading : readings) {
      assertThat(estimate.mean(reading.sensor())).isCloseTo(reading.value(), within(1e-8));
      assertThat(estimate.variance(reading.sensor())).isCloseTo(0, within(1e-10));
    }
  }

  @Test
  void aRefusedReadingLeavesTheFilterAsItWas() {
    Filter filter =
        new Filter(project(still().noise(Noise.white(0)))).update(Sensor.at(0.5).reads(1));
    Estimate before = filter.estimate();
    assertThatThrownBy(() -> filter.update(Sensor.at(0.2).reads(0), Sensor.at(0.5).reads(2)))
        .hasMessageContaining("contradicts");
    assertClose(filter.estimate(), before, 0);
  }

  @Test
  void moreReadingsThanAreRememberedComeCloseToRegression() {
    List<Reading> readings = readings(new Random(1), 600);
    Estimate estimate = new Filter(project(still())).update(readings).estimate();
    RealMatrix k = MatrixUtils.createRealIdentityMatrix(600).scalarMultiply(0.01);
    RealMatrix cross = MatrixUtils.createRealMatrix(600, 1);
    for (int i = 0; i < 600; i++) {
      double[] x = readings.get(i).sensor().position();
      cross.setEntry(i, 0, ROUGH.value(x, new double[] {0.3}));
      for (int j = 0; j < 600; j++) {
        k.addToEntry(i, j, ROUGH.value(x, readings.get(j).sensor().position()));
      }
    }
    RealMatrix weights = new LUDecomposition(k).getSolver().solve(cross);
    double sd = Math.sqrt(1 - weights.getColumnVector(0).dotProduct(cross.getColumnVector(0)));
    assertThat(estimate.sd(0.3)).isCloseTo(sd, withinPercentage(5));
    assertThat(estimate.mean(0.3))
        .isCloseTo(
            weights.preMultiply(readings.stream().mapToDouble(Reading::value).toArray())[0],
            within(0.1 * sd));
  }

  @Test
  void aSavedStateGoesOnAsIfItHadNeverStopped() {
    Model.Builder builder = rod(LINE, 1).input(Input.of("heater", x -> x[0] < 0.2 ? 1 : 0));
    ProjectedModel model = project(builder);
    Random random = new Random(1);
    Filter filter = new Filter(model);
    for (int step = 0; step < 12; step++) {
      filter.update(readings(random, 4)).update(QUERIES.get(3).reads(1)).predict(0.5, step);
    }
    byte[] state = new StateCodec(model).encode(filter, new byte[0]);
    Filter resumed = new StateCodec(project(builder)).decode(state).filter();
    List<Reading> next = readings(random, 4);
    Stream.of(filter, resumed)
        .forEach(each -> each.update(next).predict(1, 2.0).update(QUERIES.get(3).reads(2)));
    assertClose(resumed.estimate(), filter.estimate(), 1e-10);
    assertThat(resumed.logLikelihood()).isCloseTo(filter.logLikelihood(), within(1e-8));
    assertThatThrownBy(
            () -> new StateCodec(project(builder.residual(Residual.IGNORE))).decode(state))
        .hasMessageContaining("differ in residual");
  }

  @Test
  void resultsDoNotDependOnUnitsOrOrigin() {
    List<double[]> results = new ArrayList<>();
    for (double[] units : new double[][] {{0, 1, 1}, {3e-6, 1e-6, 1e7}, {-5e8, 1e8, 1e-9}}) {
      Box domain = Domain.interval(units[0], units[0] + units[1]);
      Filter filter =
          new Filter(rod(domain, units[2]).build().project(BasisType.RBF.on(domain, 6)));
      for (int step = 0; step < 5; step++) {
        filter
            .update(Sensor.at(domain.axis(0).at(0.1 + 0.17 * step)).reads(units[2] * step))
            .predict();
      }
      double x = domain.axis(0).at(0.77);
      results.add(
          new double[] {filter.estimate().mean(x) / units[2], filter.estimate().sd(x) / units[2]});
    }
    assertThat(results)
        .allSatisfy(result -> assertThat(result).containsExactly(results.get(0), within(1e-6)));
  }

  @Test
  void theCoefficientsAreThoseOfTheModelsOwnBasis() {
    Estimate modelled = new Filter(project(rod(LINE, 1))).estimate();
    ProjectedModel plain = project(rod(LINE, 1).residual(Residual.IGNORE));
    assertThat(modelled.coefficients())
        .containsExactly(new double[] {0, 0.25, 0.5, 0.75, 1}, within(1e-3));
    assertThat(modelled.coefficientCovariance().data)
        .containsExactly(plain.priorCovariance().data, within(1e-8));
  }

  @Test
  void aFiniteDomainRegainsThePointsThatItsBasisMisses() {
    PointSet points = Domain.points(LINE.grid(12));
    Basis constant =
        new Basis() {
          @Override
          public Domain domain() {
            return points;
          }

          @Override
          public int size() {
            return 1;
          }

          @Override
          public void evaluate(double[] x, double[] values) {
            values[0] = 1;
          }
        };
    Model model =
        Model.on(points)
            .priorCovariance(Covariance.white(2))
            .noise(Noise.white(1))
            .residual(Residual.MODEL)
            .build();
    Estimate estimate =
        new Filter(model.project(constant)).update(Sensor.at(0).reads(3)).predict().estimate();
    assertThat(estimate.means(List.of(Sensor.at(0), Sensor.at(1))))
        .containsExactly(new double[] {2, 0}, within(1e-9));
    assertThat(estimate.variances(List.of(Sensor.at(0), Sensor.at(1))))
        .containsExactly(new double[] {2.0 / 3, 2}, within(1e-9));
  }

  @Test
  void aWhiteFieldOnABoxIsRefused() {
    assertThatThrownBy(() -> new Filter(project(still().disturbance(Covariance.white(1)))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("infinite variance");
  }
}
