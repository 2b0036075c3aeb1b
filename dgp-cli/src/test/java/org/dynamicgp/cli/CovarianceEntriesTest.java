package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.kernels.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Model files build the covariances that they name. */
class CovarianceEntriesTest {
  @TempDir Path folder;

  private Model read(String... overrides) throws IOException {
    String page = Files.readString(Dgp.ROOT.resolve("docs/covariances.md"));
    String yaml = page.substring(page.indexOf("```yaml") + 7);
    Path file =
        Files.writeString(folder.resolve("model.yaml"), yaml.substring(0, yaml.indexOf("```")));
    return ModelFile.read(file, List.of(overrides), Catalog.builtIn()).model();
  }

  @Test
  void theManualsModelMeansWhatItsCommentsSay() throws IOException {
    Model model = read();
    double[] x = {1};
    assertThat(model.priorCovariance().value(0, x, 1, x)).isCloseTo(0.6 * 3, within(1e-14));
    assertThat(model.priorCovariance().value(1, x, 1, x)).isCloseTo(9, within(1e-14));
    assertThat(model.disturbance().value(0, x, 0, new double[] {5}))
        .isCloseTo(0.01 * Math.exp(-0.5), within(1e-14));
    assertThat(model.noise().covariance(List.of(x, x)).data)
        .containsExactly(new double[] {0.03, 0.02, 0.02, 0.03}, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "prior.covariance.correlation=1.2 | at most 1",
        "prior.covariance.correlation=[[1, 0.2], [0.5, 1]] | not symmetric",
        "prior.covariance.correlation=[[0.9, 0], [0, 1]] | 1 on its diagonal",
        "prior.covariance.scales=[1, 2, 3] | component",
        "prior.covariance.covariance.smoothness=2 | 2.5",
        "noise.terms=[] | noise.terms"
      })
  void faultsAreNamed(String override, String complaint) {
    assertThatThrownBy(() -> read(override))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(complaint);
  }
}
