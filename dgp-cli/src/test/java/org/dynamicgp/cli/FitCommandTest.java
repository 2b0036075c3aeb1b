package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.internal.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitCommandTest {
  static final Path ROD = Dgp.ROOT.resolve("dgp-cli/src/test/resources/rod.yaml");

  @TempDir Path folder;

  /** Returns each determined parameter's value, standard error and interval from the report. */
  static Map<String, double[]> table(Dgp fit) {
    assertThat(fit.status()).as(fit.err()).isZero();
    Map<String, double[]> rows = new LinkedHashMap<>();
    Pattern.compile("(?m)^(\\S+) +(\\S+) +(\\S+) +(\\S+) to (\\S+)$")
        .matcher(fit.err())
        .results()
        .forEach(
            row ->
                rows.put(
                    row.group(1),
                    IntStream.range(2, 6)
                        .mapToDouble(i -> Double.parseDouble(row.group(i)))
                        .toArray()));
    return rows;
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  static double logLikelihood(Object... arguments) {
    Dgp run = Dgp.run(Stream.concat(Stream.of("evaluate"), Stream.of(arguments)).toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return Dgp.numbers(run.out(), "log_likelihood")[0];
  }

  /** Checks with `evaluate` that the output runs, and falls off as its standard errors say. */
  private Dgp assertPeak(Path model, String free, Object... data) throws IOException {
    Dgp fit =
        Dgp.run(Stream.concat(Stream.of("fit", model, "--free", free), Stream.of(data)).toArray());
    Path fitted = write("fitted.yaml", fit.out());
    Function<String, Double> at =
        setting ->
            logLikelihood(
                Stream.concat(Stream.of(fitted, "--set", setting), Stream.of(data)).toArray());
    double top = logLikelihood(Stream.concat(Stream.of(fitted), Stream.of(data)).toArray());
    assertThat(fit.out()).contains("log-likelihood " + Text.number(top, 10) + ", converged");
    assertThat(table(fit)).hasSize(free.split(",", -1).length);
    table(fit)
        .forEach(
            (path, row) -> {
              // With the others held, half a standard error costs at least 1/8, less some skew.
              assertThat(top - at.apply(path + "=" + (row[0] - row[1] / 2))).isGreaterThan(0.08);
              assertThat(top - at.apply(path + "=" + (row[0] + row[1] / 2))).isGreaterThan(0.08);
            });
    return fit;
  }

  @Test
  void theOutputIsTheUsersFileAtTheMaximumAndCanBeFittedAgain() throws IOException {
    Path model = Dgp.ROOT.resolve("examples/rod.yaml");
    Path readings = Dgp.ROOT.resolve("examples/rod.csv");
    String first = assertPeak(model, "dynamics.diffusivity", readings).out();
    String masked = first.replaceFirst("diffusivity: \\S+", "diffusivity: 1.0e-4");
    assertThat(masked).startsWith(Files.readString(model) + "\n# Maximum-likelihood fit: ");
    Dgp again =
        Dgp.run(
            "fit",
            write("again.yaml", first),
            readings,
            "--free",
            "baseline",
            "--set",
            "basis.size=30");
    assertThat(again.out()).containsOnlyOnce("Maximum-likelihood").contains("size: 30");
    assertThat(again.out().lines().count()).isEqualTo(first.lines().count());
  }

  @Test
  void inputsAveragesAndTheResidualAreFitted() throws IOException {
    Path model =
        write(
            "m.yaml",
            Files.readString(ROD).replace("size: 16", "size: 4")
                + "residual: model\ninputs: {heater: {shape: 'if(x < 0.3, 1, 0)'}}\n");
    Path inputs = write("u.csv", "t,heater\n0,1\n1,0\n");
    Path sensors = write("s.csv", "x,x_width\n0.2,0.2\n0.5,0\n0.8,0.1\n");
    String csv =
        Dgp.run(
                "simulate",
                model,
                "--steps",
                14,
                "--sensors",
                sensors,
                "--inputs",
                inputs,
                "--seed",
                1,
                "--set",
                "inputs.heater.gain=0.5")
            .out();
    Dgp fit = assertPeak(model, "inputs.heater.gain", write("r.csv", csv), "--inputs", inputs);
    double[] gain = table(fit).get("inputs.heater.gain");
    assertThat(gain[0]).isCloseTo(0.5, within(3 * gain[1]));
  }

  @Test
  void timestampsAndReaderOptionsWork() throws IOException {
    Path model =
        write(
            "m.yaml",
            Files.readString(ROD)
                    .replace("dt: 0.1", "dt: 10min")
                    .replace("diffusivity: 0.01", "diffusivity: 2e-6")
                + "start: 2024-03-01T00:00:00\n");
    String csv = Dgp.run("simulate", model, "--steps", 60, "--random", 6, "--seed", 1).out();
    Path readings = write("r.csv", csv.replace("value", "Temp"));
    Dgp all =
        assertPeak(
            model, "dynamics.diffusivity,noise.variance", readings, "--columns", "value=Temp");
    assertThat(all.out()).contains("dt: 10min", "start: 2024-03-01T00:00:00");

    Path early =
        write("early.csv", csv.lines().limit(1 + 6 * 31).collect(Collectors.joining("\n")));
    assertThat(
            Dgp.run(
                    "fit",
                    model,
                    write("all.csv", csv),
                    "--free",
                    "noise",
                    "--until",
                    "2024-03-01T05:00:00")
                .out())
        .isEqualTo(Dgp.run("fit", model, early, "--free", "noise").out())
        .contains("converged");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--free=noise.varience | the nearest is 'noise.variance'",
        "--free=dt | 'dt': it holds no continuous parameter",
        "--free= | expected a path",
        "--free=noise --until=-1 | --until: the first reading is later, at 0",
        "--until=1 | say what to fit: give --free"
      })
  void mistakesAreNamedAndNothingIsWritten(String options, String expected) throws IOException {
    Path out = folder.resolve("out.yaml");
    Stream<Object> common =
        Stream.of("fit", ROD, write("r.csv", "t,x,value\n0,0.5,1"), "--out", out);
    Dgp run = Dgp.run(Stream.concat(common, Stream.of(options.split(" ", -1))).toArray());
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(expected);
    assertThat(out).doesNotExist();
  }

  @Test
  void theRadarFittedFromRestForecastsBetterThanIde() throws IOException {
    List<String> rows = Files.readAllLines(Dgp.shared("data/sydney-radar.csv"));
    IntFunction<Stream<String>> frames =
        first -> Stream.concat(Stream.of(rows.get(0)), rows.stream().skip(1 + 1120L * first));
    Path ten = Files.write(folder.resolve("ten.csv"), frames.apply(0).limit(1 + 11_200).toList());
    Dgp fit =
        Dgp.run(
            "fit",
            Dgp.ROOT.resolve("examples/sydney-radar-guess.yaml"),
            ten,
            "--free",
            "dynamics,disturbance,noise");
    Path fitted = write("fitted.yaml", fit.out());
    for (int frame : new int[] {10, 11}) {
      Path later =
          Files.write(folder.resolve("later.csv"), frames.apply(frame).limit(1 + 1120).toList());
      String json = Dgp.run("evaluate", fitted, ten, "--holdout", later).out();
      assertThat(Dgp.numbers(json, "log_likelihood")[0]).isCloseTo(-34076.4, within(0.05));
      assertThat(Dgp.numbers(json, "rmse")[1]).isLessThanOrEqualTo(frame == 10 ? 4.95 : 6.20);
    }
  }
}
