package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.dynamicgp.core.Innovations;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.io.ModelFile;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The filter that a fit starts, which may follow the sensors alone, against the whole filter. */
class LikelihoodAtSensorsTest {
  private static final String MODEL =
      """
      domain: {x: [0, 1], y: [50, 51]}
      dt: 1
      basis: {type: cosine, size: 5}
      dynamics: {type: identity, decay: 0.3}
      baseline: 2 + x
      prior:
        mean: x*x
        covariance: {type: matern, smoothness: 1.5, variance: 1, length-scale: 0.4}
      disturbance: {type: squared-exponential, variance: 0.3, length-scale: 0.2}
      inputs: {heater: {shape: x + y - 50}}
      noise: {variance: 0.1}
      """;

  private static final List<Sensor> SENSORS =
      List.of(
          Sensor.at(0.1, 50.2),
          Sensor.at(0.5, 50.5).named("one"),
          Sensor.at(0.5, 50.5).named("twin"),
          Sensor.at(0.9, 50.3).withSd(0.05),
          Sensor.average(new double[] {0.2, 50.6}, new double[] {0.6, 50.9}));

  @TempDir Path folder;

  /** The steps are whole, short and long, and a fifth of the readings are missing. */
  private static Series series() {
    Random random = new Random(2);
    List<Frame> frames = new ArrayList<>();
    for (double t : new double[] {0, 1, 1.3, 1.45, 2, 3, 4, 9, 10.5, 11, 12, 30}) {
      List<Reading> readings = new ArrayList<>();
      for (Sensor sensor : SENSORS) {
        readings.add(sensor.reads(random.nextInt(5) == 0 ? Double.NaN : 2 + random.nextDouble()));
      }
      frames.add(new Frame(t, readings));
    }
    return Series.of(0, frames).withInputs((from, to) -> new double[] {Math.sin(from)});
  }

  /** Returns the filter for the likelihood, once that has agreed with the whole one. */
  private Estimator compared(String settings) throws IOException {
    Path path = Files.writeString(folder.resolve("model.yaml"), MODEL);
    ModelFile file = ModelFile.read(path, List.of(settings.split("; ", -1)));
    Estimator filter = file.method().startForLikelihood(file.model(), Innovations.IGNORE, SENSORS);
    series().filter(filter);
    assertThat(filter.logLikelihood())
        .isCloseTo(series().logLikelihood(file.model(), file.method()), within(1e-8));
    return filter;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dynamics.decay=0",
        "dynamics.decay=-0.1; disturbance={type: zero}",
        "residual=model",
        "residual=model; basis.type=hat; timing=continuous",
        "basis.type=bins; timing=continuous; transform=log",
        "offsets=[{variance: 0.2}, {type: squared-exponential, variance: 1, length-scale: 1, decay:"
            + " 1}]",
        "signals={b: {type: seasonal, period: 7, sd: 1}}; baseline=b*x + t/9; residual=model",
        "noise={type: sum, terms: [{type: white, variance: 0.1}, {type: squared-exponential,"
            + " variance: 0.1, length-scale: 1}]}",
        "geometry=geographic; prior.covariance.length-scale=40; disturbance.length-scale=20;"
            + " residual=model"
      })
  void aRestingFieldIsFollowedAtItsSensorsAlone(String settings) throws IOException {
    Estimator filter = compared(settings);

    assertThatThrownBy(() -> filter.estimate().means(List.of(Sensor.at(0.3, 50.1))))
        .hasMessageContaining("only the sensors that it was started for");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dynamics={type: heat, diffusivity: 0.01, boundary: neumann}",
        "dynamics.decay=0.1*t",
        "basis.size=2"
      })
  void anyOtherKeepsItsCoefficients(String settings) throws IOException {
    assertThat(compared(settings).estimate().variances(List.of(Sensor.at(0.3, 50.1)))[0])
        .isPositive();
  }
}
