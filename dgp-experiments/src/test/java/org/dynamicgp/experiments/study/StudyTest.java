package org.dynamicgp.experiments.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.experiments.SensingPlan;
import org.dynamicgp.experiments.study.StudyCurve.StepErrors;
import org.dynamicgp.io.ModelFile;
import org.junit.jupiter.api.Test;

class StudyTest {
  private static final String ROD =
      """
      domain: {x: [0, 2]}
      dt: 1
      basis: {type: sine, size: 8}
      dynamics: {type: heat, diffusivity: 0.1, boundary: dirichlet}
      prior: {covariance: {type: squared-exponential, variance: 0.1, length-scale: 0.5}}
      disturbance: {type: squared-exponential, variance: 0.1, length-scale: 0.5}
      noise: {variance: 0.02}
      """;

  /** A field of zero, to which a test adds a domain and a baseline. */
  private static final String LEVEL =
      """
      dt: 1
      basis: {type: cosine, size: 2}
      dynamics: {type: identity}
      prior: {covariance: {type: zero}}
      disturbance: {type: zero}
      noise: {variance: 1}
      """;

  private static Study study(String model, int steps, Sensor... sensors) {
    return new Study(
        ModelFile.parse(model, "model.yaml"),
        file -> SensingPlan.fixed(file, steps, List.of(sensors)));
  }

  @Test
  void thePapersModelGivesTheMediansOfHeatConvergence() {
    // The medians of 1,000 runs of a separate implementation in NumPy, at t = 0, 1 and 2.
    double[][] expected = {{3.015, 1.739, 1.373}, {2.502, 0.915, 0.576}, {1.100, 0.389, 0.381}};
    int runs = 50;
    Path root = Path.of(System.getProperty("dgp.root", ".."));
    ModelFile model = ModelFile.read(root.resolve("examples/paper-heat.yaml"));

    List<StudyCurve> curves =
        new Study(model, file -> SensingPlan.random(file, 3, 5))
            .vary("basis.size=3,9,31")
            .runs(runs)
            .run();

    for (int k = 0; k < expected.length; k++) {
      for (int t = 0; t < 3; t++) {
        StepErrors step = curves.get(k).steps().get(t);
        // A median's standard error is about 0.93 interquartile ranges over the root of the runs.
        double error = (step.quartiles().upper() - step.quartiles().lower()) / Math.sqrt(runs);
        assertThat(step.quartiles().median()).isCloseTo(expected[k][t], within(3 * error));
      }
    }
  }

  @Test
  void theSimulatedErrorSettlesAtThePredictedOneAndAWrongFilterDoesWorse() {
    List<StudyCurve> curves =
        study(ROD, 16, Sensor.at(0.5), Sensor.at(1.3))
            .assume("noise.variance=2e-2,2")
            .resolution(65)
            .runs(100)
            .run();

    StudyCurve right = curves.get(0);
    assertThat(right.simulatedRms())
        .isCloseTo(
            right.predictedRms().orElseThrow(), within(3 * right.standardError().orElseThrow()));
    assertThat(right.standardError().orElseThrow())
        .isBetween(0.005 * right.simulatedRms(), 0.05 * right.simulatedRms());
    assertThat(curves.get(1).predictedRms()).isEmpty();
    assertThat(curves.get(1).simulatedRms()).isGreaterThan(1.2 * right.simulatedRms());
  }

  @Test
  void theNumbersDependNeitherOnTheThreadsNorOnTheOtherCombinations() {
    Study both = study(ROD, 3, Sensor.at(0.5)).vary("noise.variance=0.5,0.02");
    Study one = study(ROD, 3, Sensor.at(0.5));
    List.of(both, one)
        .forEach(s -> s.vary("residual=ignore,model").resolution(33).runs(8).withoutAnalysis());

    assertThat(both.threads(4).run().subList(2, 4).stream().map(StudyCurve::steps))
        .containsExactlyElementsOf(one.threads(1).run().stream().map(StudyCurve::steps).toList());
  }

  @Test
  void anUnknownLevelOnASphereHasTheErrorAndTheCoverageOfItsPosterior() {
    String model =
        LEVEL
            + """
            domain: {r: [0, 3]}
            geometry: spherical
            signals: {level: {type: constant, sd: 2}}
            baseline: level
            """;

    List<StepErrors> steps =
        study(model, 2, Sensor.at(1)).resolution(3).runs(400).run().get(0).steps();

    // After n readings its variance is 1 / (1/4 + n), and the integral of r² is 9.
    for (int n = 1; n <= 2; n++) {
      assertThat(steps.get(n - 1).rootMeanSquare())
          .isCloseTo(Math.sqrt(9 / (0.25 + n)), withinPercentage(10));
      assertThat(steps.get(n - 1).coverage()).isCloseTo(0.95, within(0.035));
    }
  }

  @Test
  void aCovariateThatOnlyTheVariedModelHasTakesTheGivenValue() {
    Sensor sensor = Sensor.at(1).withCovariates(Map.of("height", 1.0));

    StudyCurve curve =
        study(LEVEL + "domain: {x: [0, 4]}\n", 1, sensor)
            .vary("covariates=[height]")
            .assume("baseline=height")
            .covariates(Map.of("height", 5.0))
            .resolution(3)
            .runs(1)
            .run()
            .get(0);

    // The estimate is off by 5 over a length of 4.
    assertThat(curve.simulatedRms()).isCloseTo(10, within(1e-9));
  }

  @Test
  void theErrorIsInTheReadingsUnitAndFollowsEachAxis() {
    String model =
        LEVEL + "domain: {x: [0, 1], y: [0, 2], z: [0, 3]}\ntransform: log\nbaseline: x\n";

    StepErrors step =
        study(model, 1, Sensor.at(0.5, 1, 1))
            .assume("baseline=x + log(1 + y)")
            .resolution(3)
            .runs(1)
            .run()
            .get(0)
            .steps()
            .get(0);

    // The estimate exceeds the field by y eˣ.
    double squared = (Math.exp(2) - 1) / 2 * (8.0 / 3) * 3;
    assertThat(step.quartiles().median()).isCloseTo(Math.sqrt(squared), withinPercentage(0.2));
    assertThat(step.coverage()).isZero();
  }
}
