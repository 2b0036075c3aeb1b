package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.kernels.Catalog;
import org.dynamicgp.kernels.Entry;
import org.dynamicgp.kernels.Parameter;
import org.dynamicgp.kernels.conformance.Conformance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every entry of the catalog, as a model file names it. */
class CatalogTest {
  private static final Catalog CATALOG = Catalog.builtIn();
  private static final String SMOOTH =
      "{type: squared-exponential, variance: 1, length-scale: 0.3}";
  private static final String LINE = "{x: [0, 1]}";
  private static final String SHEET = "{x: [0, 1], y: [2, 3.5]}";

  @TempDir Path folder;

  private Path model(String domain, String dynamics, String covariance) throws IOException {
    return Files.writeString(
        folder.resolve("model.yaml"),
        """
        domain: %s
        dt: 0.1
        basis: {type: cosine, size: 12}
        dynamics: %s
        prior: {covariance: %s}
        disturbance: {type: zero}
        noise: {variance: 0.01}
        """
            .formatted(domain, dynamics, covariance));
  }

  private static String example(Entry<?> entry) {
    return "{type: "
        + entry.type()
        + (entry.example().isEmpty() ? "" : ", " + entry.example())
        + "}";
  }

  static Stream<String> dynamics() {
    return CATALOG.dynamics().stream().map(CatalogTest::example);
  }

  static Stream<String> covariances() {
    return Stream.concat(CATALOG.covariances().stream(), CATALOG.stateCovariances().stream())
        .map(CatalogTest::example);
  }

  @ParameterizedTest
  @MethodSource("dynamics")
  void allDynamicsPassTheKitWithEveryBoundaryThatTheyAccept(String dynamics) throws IOException {
    Path file = model(LINE, dynamics, SMOOTH);
    List<Model> models = new ArrayList<>(List.of(ModelFile.read(file).model()));
    for (Boundary boundary : Boundary.values()) {
      try {
        models.add(ModelFile.read(file, List.of("dynamics.boundary=" + boundary)).model());
      } catch (InputException e) {
        assertThat(e).hasMessageFindingMatch("unknown key 'boundary'|infinite energy|needs even");
      }
    }

    models.forEach(
        model -> Conformance.check(model.dynamics(), (Box) model.domain(), 0.1).assertPassed());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{type: advection-diffusion, diffusivity: [0.01, 0], velocity: [0.2, -0.4]}",
        "{type: wave, speed: 1, boundary: neumann}",
        "{type: beam, stiffness: 0.001}",
        "{type: pde, equation: u_t = 0.01*laplacian(u) + 0.01*u_xy - u_y, boundary: periodic}",
        "{type: reaction-diffusion, components: [a, b], diffusivity: [0.01, 0], coupling: [[-2, 1],"
            + " [2, -1]], boundary: neumann}"
      })
  void dynamicsPassTheKitOnTwoAxes(String dynamics) throws IOException {
    assertThat(Dgp.run("kernels", "--check", model(SHEET, dynamics, SMOOTH)).out())
        .containsPattern("generator +passed")
        .endsWith("passed.\n");
  }

  @ParameterizedTest
  @MethodSource("covariances")
  void allCovariancesPassTheKit(String covariance) throws IOException {
    for (String domain : List.of(LINE, SHEET)) {
      ModelFile file = ModelFile.read(model(domain, "{type: beam, stiffness: 1}", covariance));

      Conformance.check(file.model().priorCovariance(), file.domain()).assertPassed();
    }
  }

  @ParameterizedTest
  @MethodSource("dynamics")
  void whatIsSimulatedIsEstimated(String dynamics) throws IOException {
    Path model = model(LINE, dynamics, SMOOTH);
    Path readings = folder.resolve("readings.csv");
    Path truth = folder.resolve("truth.csv");

    Dgp simulation =
        Dgp.run(
            "simulate",
            model,
            "--steps",
            4,
            "--random",
            30,
            "--seed",
            1,
            "--resolution",
            48,
            "--out",
            readings,
            "--truth",
            truth,
            "--grid",
            9);
    Dgp estimation = Dgp.run("estimate", model, readings, "--grid", 9, "--set", "basis.size=24");

    assertThat(simulation.status()).as(simulation.err()).isZero();
    assertThat(estimation.status()).as(estimation.err()).isZero();
    double[] values = Dgp.column(Files.readString(truth), "value");
    double[] means = Dgp.column(estimation.out(), "mean");
    // The middle of the first component, at the last step.
    int middle = values.length * 3 / 4 + 4;
    assertThat(means[middle]).isCloseTo(values[middle], within(0.1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{x: [0, 1]} | exp(-(x - s_x)^2 / (4*a*dt)) / sqrt(4*pi*a*dt)",
        "{y: [0, 1], x: [2, 3]} | exp(-((x - s_x)^2 + (y - s_y)^2) / (4*a*dt)) / (4*pi*a*dt)",
        "{east: [0, 1], depth: [2, 3]} | exp(-((east - s_x)^2 + (depth - s_depth)^2) / (4*a*dt)) /"
            + " (4*pi*a*dt)"
      })
  void aFormulaReproducesTheOpenHeatKernel(String domain, String kernel) throws IOException {
    for (double a : new double[] {0.01, 1.25e-6}) {
      assertThat(
              transition(
                  domain, "{type: formula, kernel: '" + kernel + "', constants: {a: " + a + "}}"))
          .containsExactly(
              transition(domain, "{type: heat, diffusivity: " + a + "}"), within(1e-9));
    }
  }

  private double[] transition(String domain, String dynamics) throws IOException {
    return ModelFile.read(model(domain, dynamics, SMOOTH), List.of("basis.size=6"))
        .project()
        .transition()
        .toMatrix()
        .data;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{type: formula, kernel: exp(-dt - x*s_x)} | true",
        "{type: formula, kernel: width*exp(-x*s_x), constants: {width: 1}} | false",
        "{type: dispersal, scale: 1} | false"
      })
  void onlyAKernelThatKnowsItsStepHasContinuousTime(String dynamics, boolean expected)
      throws IOException {
    assertThat(ModelFile.read(model(LINE, dynamics, SMOOTH)).model().dynamics().continuousTime())
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{type: pde, equation: u_t = -u_xx} | 4: dynamics.equation: it is ill-posed",
        "{type: pde, equation: u_t = u_xx, constants: {X: 1}} | a constant cannot be named 'x'",
        "{type: formula, kernel: s_y} | 4: dynamics.kernel: unknown name 's_y'",
        "{type: beam, stiffness: 1, boundary: open} | 4: dynamics.boundary: a beam cannot be open",
        "{type: heat, diffusivity: [x, 1]} | 4: dynamics.diffusivity has 2 values",
        "{type: heat, diffusivity: x - 1} | 4: dynamics: the diffusivity is -",
        "{type: heat, diffusivity: -a, constants: {a: 1}} | diffusivity is -1, but must be zero or"
      })
  void aFaultIsGivenWithItsLine(String dynamics, String message) throws IOException {
    Dgp run = Dgp.run("simulate", model(LINE, dynamics, SMOOTH), "--steps", 1, "--random", 1);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void aFailedCheckIsNamedAndEndsWithStatusOne() throws IOException {
    Dgp run =
        Dgp.run(
            "kernels",
            "--check",
            model(
                LINE,
                "{type: formula, kernel: exp(-(x - s_x)^2 / (0.04*dt)) / sqrt(0.02*pi*dt)}",
                SMOOTH));

    assertThat(run.status()).isOne();
    assertThat(run.out()).containsPattern("semigroup +FAILED").endsWith("1 check failed.\n");
  }

  @Test
  void theListingHasEveryTypeAndSuggestsASpelling() {
    assertThat(Dgp.run("kernels").result())
        .contains("  beam ", "  matern ", "  correlated ", "boundary: open, periodic");
    assertThat(Dgp.run("kernels", "wave").result())
        .contains("γ ≥ 0, per time (default 0)", "dynamics: {type: wave, speed");
    assertThat(Dgp.run("kernels", "haet").err()).contains("the nearest is 'heat'");
    assertThat(Dgp.run("kernels", "wave", "--check", "model.yaml").status()).isEqualTo(2);
  }

  @Test
  void theManualsTablesAreThoseOfTheDeclarations() throws IOException {
    assertThat(Files.readString(Dgp.ROOT.resolve("docs/catalog.md")))
        .contains(
            table(CATALOG.dynamics()),
            table(CATALOG.covariances()),
            table(CATALOG.stateCovariances()));
  }

  private static String table(List<? extends Entry<?>> entries) {
    return entries.stream()
        .map(
            entry ->
                "| `"
                    + entry.type()
                    + "` | "
                    + entry.equation()
                    + " | "
                    + entry.parameters().stream()
                        .map(CatalogTest::describe)
                        .collect(Collectors.joining("<br>"))
                    + " |\n")
        .collect(
            Collectors.joining("", "| `type` | Meaning | Parameters |\n|---|---|---|\n", "\n"));
  }

  private static String describe(Parameter<?> key) {
    return "`"
        + key.name()
        + "`: "
        + key.meaning()
        + key.fallback()
            .map(text -> " (default `" + text + "`)")
            .orElse(key.required() ? "" : " (optional)");
  }
}
