package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.io.ModelFile;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of dynamics with no spread at all, and with a spread of 1/2000 of the domain. */
class NarrowKernelsTest {
  private static final int BINS = 8;

  @TempDir Path folder;

  private DMatrixRMaj transition(String dynamics) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("model.yaml"),
            """
            domain: {x: [5, 7]}
            dt: 0.5
            basis: {type: bins, size: %s}
            dynamics: {%s}
            prior: {covariance: {type: zero}}
            disturbance: {type: zero}
            noise: {variance: 1}
            """
                .formatted(BINS, dynamics));
    ProjectedModel model = ModelFile.read(file).project();
    assertThat(model.warnings()).isEmpty();
    return model.transition().toMatrix();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "type: heat, diffusivity: 0",
        "type: heat, diffusivity: 0*x, boundary: dirichlet",
        "type: advection-diffusion, diffusivity: 0, velocity: 0*x",
        "type: reaction-diffusion, components: [a, b], diffusivity: 0, coupling: [[0, 1], [0, 0]]",
        "type: smoothing, width: 0",
        "type: dispersal, scale: 0, boundary: neumann",
        "type: beam, stiffness: 0",
        "type: pde, equation: u_t = 0*u_xx",
        "type: pde, equation: u_tt = 0*u_xx"
      })
  void withoutSpreadEachBinKeepsItsValue(String dynamics) throws IOException {
    DMatrixRMaj first = CommonOps_DDRM.extract(transition(dynamics), 0, BINS, 0, BINS);

    assertThat(first.data).containsExactly(CommonOps_DDRM.identity(BINS).data, within(1e-12));
  }

  /** What crosses an edge is half the kernel's mean distance: σ/√(2π) for a Gaussian. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "type: heat, diffusivity: 1e-6 | 3.989422804e-4 | 1e-9",
        "type: heat, diffusivity: 1e-6 + 0*x | 3.989422804e-4 | 1e-4",
        "type: advection-diffusion, diffusivity: 1e-6, boundary: periodic | 3.989422804e-4 | 1e-9",
        "type: reaction-diffusion, components: [a, b], diffusivity: [1e-6, 0], coupling: [[0, 0],"
            + " [1, 0]] | 3.989422804e-4 | 1e-6",
        "type: smoothing, width: 1e-3 | 3.989422804e-4 | 1e-9",
        "type: dispersal, scale: 1e-3 | 5e-4 | 1e-9",
        "type: wave, speed: 2e-3 | 5e-4 | 1e-9",
        "type: wave, speed: 1e-9, damping: 1, smoothing: 1e-3 | 3.989422804e-4 | 1e-6",
        "type: pde, equation: u_t = 1e-6*u_xx | 3.989422804e-4 | 1e-9",
        "type: pde, equation: u_t = -2e-12*u_xxxx | 3.900622511e-4 | 1e-6",
        "type: formula, kernel: exp(-(x - s)^2 / 2e-6) / sqrt(2e-6*pi) | 3.989422804e-4 | 1e-9"
      })
  void aNarrowKernelMovesTheRightShareToTheNextBin(
      String dynamics, double crosses, double tolerance) throws IOException {
    double moved = transition(dynamics).get(4, 3) * 2 / BINS;

    assertThat(moved / crosses).isCloseTo(1, within(tolerance));
  }
}
