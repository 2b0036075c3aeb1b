package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.dynamicgp.analysis.place.SensorPlacement;
import org.dynamicgp.core.Warning;
import org.dynamicgp.experiments.report.BudgetReport;
import org.dynamicgp.experiments.report.PlacementReport;
import org.dynamicgp.io.ModelFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IgnoredKeysTest {
  private static final Path MODEL = Dgp.ROOT.resolve("dgp-cli/src/test/resources/rod.yaml");
  private static final Path SENSORS = Dgp.ROOT.resolve("examples/rod-sensors.csv");

  @ParameterizedTest
  @ValueSource(strings = {"residual=model", "method=exact"})
  void theCommandsNameTheKeyOnce(String setting) {
    for (Dgp run :
        List.of(
            Dgp.run("analyze", MODEL, "--sensors", SENSORS, "--fine-grid=64", "--set", setting),
            Dgp.run(
                "place", MODEL, "--count=1", "--keep-basis", "--horizon=1", "--set", setting))) {
      assertThat(run.status()).isZero();
      assertThat(run.err()).containsOnlyOnce("'" + setting.replace("=", ": ") + "' has no effect");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"residual=model", "method=exact"})
  void javaCallersGetItsKind(String setting) {
    ModelFile file = ModelFile.read(MODEL, List.of(setting));
    BudgetReport.Request request =
        new BudgetReport.Request(
            List.of(), OptionalDouble.empty(), OptionalInt.of(2), OptionalInt.empty(), false);
    SensorPlacement placement = SensorPlacement.of(file.model(), file.basis()).keepingBasis();

    assertThat(new BudgetReport(file, SENSORS, request).diagnostics())
        .extracting(Warning::kind)
        .containsExactly(Warning.Kind.IGNORED);
    assertThat(new PlacementReport(file, placement.over(1).choose(1)).diagnostics())
        .extracting(Warning::kind)
        .containsExactly(Warning.Kind.IGNORED);
  }
}
