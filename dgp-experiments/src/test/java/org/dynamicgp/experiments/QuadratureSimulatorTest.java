package org.dynamicgp.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.time.TimeStep;
import org.dynamicgp.io.ModelFile;
import org.junit.jupiter.api.Test;

class QuadratureSimulatorTest {
  @Test
  void theValuesAtTheNodesAreThoseThatSensorsThereWouldRead() {
    ModelFile file =
        ModelFile.parse(
            """
            domain: {x: [0, 1], y: [0, 3]}
            dt: 0.1
            basis: {type: cosine, size: [30, 2]}
            dynamics: {type: wave, speed: 1, boundary: neumann}
            baseline: "x - y + t"
            prior:
              mean: ["x * y^2", "y"]
              covariance: {type: squared-exponential, variance: 1, length-scale: 1}
            disturbance: {type: zero}
            noise: {variance: 1}
            """,
            "model.yaml");

    for (int component = 0; component < 2; component++) {
      QuadratureSimulator simulator =
          new QuadratureSimulator(
              file.model(), List.of(file.basis()), OptionalInt.of(6), component, Map.of());
      Truth truth = simulator.start(TimeStep.of(0, 1, 0.1), MonteCarlo.stream(1, 0));
      List<Sensor> nodes = simulator.nodes();
      for (int step = 0; step < 2; step++) {
        assertThat(simulator.values(truth))
            .containsExactly(nodes.stream().mapToDouble(truth::value).toArray(), within(1e-10));
        truth.advance();
      }
    }
  }
}
