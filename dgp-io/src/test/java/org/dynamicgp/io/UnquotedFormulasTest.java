package org.dynamicgp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.dynamicgp.core.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** YAML never changes a formula silently. */
class UnquotedFormulasTest {
  @TempDir Path folder;

  private ModelFile withMean(String mean) {
    return ModelFile.read(
        Samples.write(folder, "model.yaml", Samples.MODEL.replace("mean: 0", "mean: " + mean)));
  }

  private static double meanAtAQuarter(ModelFile file) {
    return file.model().priorMean().get(0).value(new double[] {0.25});
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "! (x < 0.5) * 30",
        "!(x < 0.5) * 30",
        "!(x<0.5)",
        "!x + 1",
        "!!x + 1",
        "! ! x",
        "!x",
        "[! x]",
        "&a ! x",
        "&& x < 1",
        "&x + 1",
        "* x",
        "*x",
        "> 0.5",
        "- x",
        "[max(x, 1)]"
      })
  void aTrapIsRefusedInAFileAndInAnOverride(String mean) {
    assertThatThrownBy(() -> withMean(mean))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("model.yaml:8: ")
        .hasMessageEndingWith("in quotes");
    assertThatThrownBy(() -> Samples.model(folder, "prior.mean=" + mean))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("--set 'prior.mean=")
        .hasMessageEndingWith("in quotes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 # + x", "--- x", "&x -1"})
  void anOverrideHasNoCommentsOrMarkers(String mean) {
    assertThatThrownBy(() -> Samples.model(folder, "prior.mean=" + mean))
        .hasMessageContaining("prior.mean: YAML reads")
        .hasMessageEndingWith("in quotes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          "! (x > 0.5) * 30"; 30
          2 * !(x > 0.5) # a remark (in brackets, too); 2
          -x; -0.25
          &level -3; -3
          !!float 3; 3
          !!str x; 0.25
          ["max(x, 1)"]; 1
          """)
  void whatIsMeantIsRead(String mean, double expected) {
    assertThat(meanAtAQuarter(withMean(mean))).isEqualTo(expected);
  }

  @Test
  void theErrorNamesTheKeyAndWhatWouldBeLost() {
    assertThatThrownBy(() -> withMean("! (x < 0.5) * 30"))
        .hasMessageContaining("model.yaml:8: prior.mean: YAML reads '!' as a tag");
    assertThat(meanAtAQuarter(Samples.model(folder, "prior.mean='- x'"))).isEqualTo(-0.25);
  }
}
