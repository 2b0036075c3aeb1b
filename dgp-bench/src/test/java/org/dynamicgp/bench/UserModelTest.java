package org.dynamicgp.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.io.ModelFile;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UserModelTest {
  private static final String LINE = "{x: [2, 3]}";
  private static final String SQUARE = "{x: [0, 1], y: [0, 1]}";
  private static final String HEAT = "type: heat, diffusivity: 0.01";

  @TempDir Path folder;

  private static String text(String domain, String basis, String dynamics) {
    return """
    domain: %s
    dt: 1
    basis: {type: %s}
    dynamics: {%s}
    prior: {covariance: {type: squared-exponential, variance: 1, length-scale: 0.5}}
    disturbance: {type: squared-exponential, variance: 0.1, length-scale: 0.5}
    noise: {variance: 0.3}
    """
        .formatted(domain, basis, dynamics);
  }

  private static ModelFile file(String domain, String basis, String dynamics) {
    return ModelFile.parse(text(domain, basis, dynamics), "model.yaml");
  }

  private static String explanation(String domain, String basis, String dynamics) {
    return TransitionStructure.explain(new Scenario(file(domain, basis, dynamics), 1));
  }

  @Test
  void theStructureIsNamedOrItsAbsenceExplained() {
    String insulated = HEAT + ", boundary: neumann";
    assertThat(explanation(LINE, "cosine, size: 4", insulated)).contains("is diagonal");
    assertThat(explanation(LINE, "hat, size: 4", insulated))
        .contains("is dense", "only one axis", "`basis.type: cosine` the transition is diagonal");
    assertThat(explanation(LINE, "cosine, size: 4", HEAT + ", boundary: open"))
        .contains("the boundary is open");
    assertThat(explanation(SQUARE, "hat, size: 3", insulated))
        .contains("is a Kronecker product", "`basis.type: cosine`");
  }

  @Test
  void aKroneckerProductIsToldFromAMatrixNearIt() {
    DMatrixRMaj product =
        CommonOps_DDRM.kron(
            new DMatrixRMaj(new double[][] {{1, -5}, {2, 0}}),
            new DMatrixRMaj(new double[][] {{1, 0, 1}, {1, 1, 2}, {0, -1, 1}}),
            null);
    assertThat(TransitionStructure.kroneckerMisfit(product, 1, 2, 3)).isLessThan(1e-15);
    product.add(3, 0, 1);
    assertThat(TransitionStructure.kroneckerMisfit(product, 1, 2, 3)).isBetween(0.0999, 0.1001);
  }

  @Test
  void defaultSizesSurroundTheFilesAndAreBounded() {
    assertThat(ModelBenchmark.sizesAround(file(LINE, "cosine, size: 32", HEAT)))
        .containsExactly("8", "16", "32", "64", "128");
    assertThat(ModelBenchmark.sizesAround(file(LINE, "fourier, size: 31", HEAT)))
        .containsExactly("7", "15", "31", "61", "123");
    assertThat(ModelBenchmark.sizesAround(file(SQUARE, "cosine, size: [60, 80]", HEAT)))
        .hasSize(4)
        .endsWith("30x40");
  }

  @Test
  void thePeersFollowAFileWithItsOwnNoiseBaselineAndTransform() throws IOException {
    String more = "baseline: \"1 + x\"\ntransform: log\n";
    UserModel.choose(
        Files.writeString(folder.resolve("m.yaml"), text(LINE, "hat, size: 9", HEAT) + more),
        List.of());
    Scenario scenario = new Scenario("model-5-2-basis5");
    assertThat(PeerFilter.obstacle(scenario.model.model())).isEmpty();
    assertThat(new EjmlFilter(scenario).checked().mean()).hasSize(5);
  }

  @Test
  void changingDynamicsRunOnMadeUpSignalsWithoutTheJavaPeers() {
    String text = text(LINE, "cosine, size: 3", "type: heat, diffusivity: \"0.01 * wind\"");
    Scenario scenario =
        new Scenario(ModelFile.parse(text + "signals: {wind: {type: known}}\n", "m.yaml"), 2);
    assertThat(scenario.advance(new Filter(scenario.model)).step()).isOne();
    assertThat(PeerFilter.obstacle(scenario.model.model()))
        .hasValue("dynamics that change in time");
  }

  @Test
  void nonlinearDynamicsRunWithoutTheJavaPeersOnReadingsThatCannotBlowThemUp() {
    String logistic = "type: pde, equation: u_t = 0.01*u_xx + u*(1 - u), boundary: neumann";
    Scenario scenario = new Scenario(file(LINE, "cosine, size: 3", logistic), 2);
    Filter filter = new Filter(scenario.model);
    for (int step = 0; step < MadeUpData.FRAMES; step++) {
      scenario.advance(filter);
    }
    assertThat(filter.estimate().mean(2.5)).isZero();
    assertThat(TransitionStructure.name(scenario)).isEqualTo("dense");
    assertThat(TransitionStructure.explain(scenario)).startsWith("The dynamics are nonlinear");
    assertThat(PeerFilter.obstacle(scenario.model.model())).hasValue("nonlinear dynamics");
  }

  @Test
  void evaluateIsTimedOnTheScenariosOwnModels() {
    for (String name : List.of("dense-7-2", "kronecker-3x3-2", "diagonal-3x3-2")) {
      ModelFile file = ModelFile.parse(EvaluateComparison.model(Scenario.Name.parse(name)), name);
      DMatrixRMaj expected = new Scenario(name).model.transition().toMatrix();
      assertThat(
              MatrixFeatures_DDRM.isEquals(file.project().transition().toMatrix(), expected, 1e-12))
          .isTrue();
    }
  }

  @Test
  void optionsThatCannotWorkAreRefused() {
    assertThatThrownBy(() -> new BenchOptions("--plugin", "a.jar")).hasMessageContaining("--model");
    assertThatThrownBy(() -> new BenchOptions("--model", "m.yaml", "--readings=0"))
        .hasMessageContaining("--readings is '0'");
    assertThatThrownBy(() -> new BenchOptions("--model", "--avx2"))
        .hasMessage("--model needs a value");
  }
}
