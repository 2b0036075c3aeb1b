package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitHardInputsTest {
  private static final Path ROD = FitCommandTest.ROD;

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0,0.2,1\n0,0.5,1\n0,0.8,1", "0,0.5,1\n0.1,0.5,1\n0.2,0.5,1"})
  void fourParametersAndThreeEqualReadingsGiveTheBestPointAndAWarning(String rows)
      throws IOException {
    Path readings = write("r.csv", "t,x,value\n" + rows);
    Dgp fit = Dgp.run("fit", ROD, readings, "--free", "dynamics,disturbance,noise");
    assertThat(fit.status()).isZero();
    assertThat(fit.err())
        .contains(
            "warning: the data do not determine dynamics.diffusivity, disturbance.variance,"
                + " disturbance.length-scale, noise.variance");
    assertThat(fit.out()).doesNotContain("NaN", "Infinity");
    assertThat(FitCommandTest.logLikelihood(write("fitted.yaml", fit.out()), readings))
        .isGreaterThan(FitCommandTest.logLikelihood(ROD, readings));
  }

  private static String flow(double length, double time, double value, double share) {
    return """
    domain: {x: [0, %s]}
    dt: %s
    basis: {type: cosine, size: 12}
    dynamics: {type: advection-diffusion, diffusivity: %s, velocity: %s, decay: %s}
    prior: {covariance: {type: squared-exponential, variance: %s, length-scale: %s}}
    disturbance: {type: squared-exponential, variance: %s, length-scale: %s}
    noise: {variance: %s}
    """
        .formatted(
            length,
            0.1 * time,
            share * 0.02 * length * length / time,
            share * 0.4 * length / time,
            share / time,
            value * value,
            0.2 * length,
            0.1 * value * value,
            0.2 * length,
            0.01 * value * value);
  }

  @ParameterizedTest
  @CsvSource({"1e6, 1, 1", "1e-6, 1e5, 1e-7"})
  void otherUnitsGiveTheSameFitAndErrorsRescaled(double length, double time, double value)
      throws IOException {
    String csv =
        Dgp.run(
                "simulate",
                write("true.yaml", flow(1, 1, 1, 1)),
                "--steps",
                50,
                "--random",
                8,
                "--seed",
                1)
            .out();
    double[] t = Dgp.column(csv, "t");
    double[] x = Dgp.column(csv, "x");
    double[] y = Dgp.column(csv, "value");
    String scaled =
        IntStream.range(0, t.length)
            .mapToObj(i -> t[i] * time + "," + x[i] * length + "," + y[i] * value)
            .collect(Collectors.joining("\n", "t,x,value\n", ""));
    // Diffusivity, velocity and decay all start at zero, where they show no scale.
    String free = "--free=dynamics,disturbance,noise";
    List<double[]> plain =
        List.copyOf(
            FitCommandTest.table(
                    Dgp.run("fit", write("a.yaml", flow(1, 1, 1, 0)), write("a.csv", csv), free))
                .values());
    List<double[]> other =
        List.copyOf(
            FitCommandTest.table(
                    Dgp.run(
                        "fit",
                        write("b.yaml", flow(length, time, value, 0)),
                        write("b.csv", scaled),
                        free))
                .values());
    double[] units = {
      length * length / time, length / time, 1 / time, value * value, length, value * value
    };
    assertThat(plain).hasSameSizeAs(units);
    for (int j = 0; j < units.length; j++) {
      double unit = units[j];
      // The report is rounded to three digits of the standard error.
      assertThat(Arrays.stream(other.get(j)).map(number -> number / unit).toArray())
          .containsExactly(plain.get(j), within(0.012 * plain.get(j)[1]));
    }
  }

  @Test
  void fourHundredCoefficientsOverFiftyThousandStepsFitInHalfAGigabyte() throws Exception {
    StringBuilder text = new StringBuilder("t,x,value\n");
    for (int step = 0; step < 50_000; step++) {
      text.append(step / 10.0 + ",0.5," + (5 + Math.sin(step) / 8) + "\n");
    }
    Dgp fit =
        Dgp.inHeap(
            "512m",
            "fit",
            ROD,
            write("long.csv", text.toString()),
            "--free=baseline",
            "--set=baseline=4.9",
            "--set=basis.size=400",
            "--set=dynamics={type: identity, decay: 1000}");
    // The steps are independent, so this is the mean of a sample with the variance 0.01 + 0.01.
    assertThat(FitCommandTest.table(fit).get("baseline")[0]).isCloseTo(5, within(1e-4));
    assertThat(FitCommandTest.table(fit).get("baseline")[1])
        .isCloseTo(Math.sqrt(0.02 / 50_000), withinPercentage(1));
  }
}
