package org.dynamicgp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FreeNumbersTest {
  private static final String FLOW =
      """
      # A plume 🌫.
      domain: {x: [0, 1], y: [0, 2]}
      dt: 1
      basis: {type: cosine, size: 3}
      dynamics:
        type: advection-diffusion
        diffusivity: 0.1   # a guess

      # Before any reading.
      prior: {covariance: {type: squared-exponential, variance: 1, length-scale: [0.2, 0.4]}}
      disturbance:
      - {type: squared-exponential, variance: 2, length-scale: 0.3}
      noise: {variance: 5e-1}\
      """;

  @TempDir Path folder;

  private ModelFile read(String text, String... overrides) throws IOException {
    return ModelFile.read(Files.writeString(folder.resolve("m.yaml"), text), List.of(overrides));
  }

  private static String doubled(ModelFile file, String... paths) {
    return FreeNumbers.of(file, List.of(paths)).with((path, given, range) -> 2 * given + 1).text();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "noise.variance | noise.variance=0.5",
        "noise, noise.variance | noise.variance=0.5",
        "dynamics.diffusivity | dynamics.diffusivity=0.1",
        "dynamics.diffusivity[1] | dynamics.diffusivity[1]=0.1",
        "dynamics.velocity | dynamics.velocity[0]=0 dynamics.velocity[1]=0",
        "dynamics.velocity.1 | dynamics.velocity[1]=0",
        "prior.covariance.length-scale[1] | prior.covariance.length-scale[1]=0.4",
        "disturbance | disturbance[0].variance=2 disturbance[0].length-scale=0.3",
        "baseline, prior.mean, dynamics.decay | baseline=0 prior.mean=0 dynamics.decay=0"
      })
  void pathsChooseNumbers(String paths, String expected) throws IOException {
    StringJoiner seen = new StringJoiner(" ");
    FreeNumbers.of(read(FLOW), List.of(paths.split(",", -1)))
        .with(
            (path, given, range) -> {
              seen.add(path + "=" + Text.number(given));
              return given;
            });
    assertThat(seen.toString()).isEqualTo(expected);
  }

  @Test
  void everyNumberOfSignalsOffsetsAndEndsIsRewrittenInItsPlace() {
    String text =
        """
        domain: {x: [0, 1]}
        dt: 1
        basis: {type: hat, size: 5}
        signals:
          top:
            type: sum
            terms:
              - {type: random-walk, sd: 7, variance: 7MEAN}  # the weather
              - type: seasonal
                period: 7
                sd: 7VARIANCE
        dynamics:
          type: heat
          diffusivity: 1
          boundary:
            x:
              - {value: top}
              - {exchange: 7, ambient: 7}
        prior: {covariance: {type: zero}}
        disturbance: {type: zero}
        offsets:
          - {variance: 7DECAY}
          - {type: squared-exponential, variance: 7, length-scale: 7, decay: 7}
        noise: {variance: 1}
        free: [signals, offsets, dynamics.boundary.x.1.exchange, dynamics.boundary.x.1.ambient]
        """;
    ModelFile file =
        ModelFile.read(Samples.write(folder, "ends.yaml", text.replaceAll("[A-Z]+", "")));

    assertThat(FreeNumbers.of(file).with((path, given, range) -> 3).text())
        .isEqualTo(
            text.replace('7', '3')
                .replace("MEAN", ", mean: 3")
                .replace("VARIANCE", "\n        variance: 3")
                .replace("DECAY", ", decay: 3"));
  }

  @Test
  void rangesAreThoseOfTheDeclarations() throws IOException {
    List<Range> ranges = new ArrayList<>();
    FreeNumbers.of(read(FLOW), List.of("disturbance", "dynamics.decay"))
        .with((path, given, range) -> ranges.add(range) ? given : 0);
    assertThat(ranges).containsExactly(Range.NON_NEGATIVE, Range.POSITIVE, Range.ANY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "dynamics.velocty | the nearest is 'dynamics.velocity'",
        "diffusivity | the nearest is 'dynamics.diffusivity'",
        "prior.variance | the nearest is 'prior.covariance.variance'",
        "dynamics.velocity[2] | the nearest is 'dynamics.velocity[0]'",
        "viscosity | no such parameter (these can be free: ",
        "basis.size | it holds no continuous parameter",
        "noise..variance | expected a path"
      })
  void aWrongPathGetsTheNearestRightOne(String path, String expected) {
    assertThatThrownBy(() -> FreeNumbers.of(read(FLOW), List.of(path)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void theTextKeepsCommentsAndLayout(String lineBreak) throws IOException {
    ModelFile file = read(FLOW.replace("\n", lineBreak), "basis.size=[4, 5]");
    String expected =
        FLOW.replace("size: 3", "size: [4, 5]")
            .replace("0.1   # a guess", "1.2   # a guess\n  velocity: [1, 1]\n  decay: 1")
            .replace("0.4]}}", "0.4]}, mean: 1}")
            .replace("5e-1}", "2}\nbaseline: 1\n");
    assertThat(doubled(file, "dynamics", "prior.mean", "noise", "baseline")).isEqualTo(expected);
  }

  @Test
  void overridesReplaceWholeBlocksAndQuoteTheirText() throws IOException {
    String text =
        read(FLOW, "dynamics={type: identity}", "disturbance={type: zero}", "baseline=max(x, y)")
            .text();
    assertThat(text).contains("# Before any reading.", "baseline: \"max(x, y)\"");
    assertThat(text).contains("{type: zero}").doesNotContain("diffusivity");
    assertThat(read(text).model().baseline().value(new double[] {0.5, 1.5})).isEqualTo(1.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dynamics.decay", "prior.mean", "prior.covariance", "disturbance"})
  void aVariantSharesTheProjectionsOfUnchangedPartsAndNoOthers(String path) throws IOException {
    ModelFile file = read(FLOW);
    ModelFile variant = FreeNumbers.of(file, List.of(path)).with((p, given, range) -> given + 1);
    ProjectedModel first = file.project();
    ProjectedModel shared = first.withModel(variant.model());
    ProjectedModel fresh = read(variant.text()).project();
    assertThat(shared.transition() == first.transition()).isEqualTo(!path.startsWith("dynamics"));
    assertThat(shared.transition().toMatrix().data).isEqualTo(fresh.transition().toMatrix().data);
    assertThat(shared.priorMean()).isEqualTo(fresh.priorMean());
    assertThat(shared.priorCovariance().data).isEqualTo(fresh.priorCovariance().data);
    assertThat(shared.disturbance().data).isEqualTo(fresh.disturbance().data);
    assertThat(shared.warnings()).isEqualTo(fresh.warnings());
  }

  @Test
  void aCorrelationMatrixStaysOne() throws IOException {
    ModelFile file =
        read(
            FLOW,
            "dynamics={type: wave, speed: 1, boundary: neumann}",
            "disturbance={type: correlated, scales: [1, 2], correlation: [[1, -0.25], [-0.25, 1]],"
                + " covariance: {type: squared-exponential, variance: 1, length-scale: 1}}");
    assertThat(doubled(file, "disturbance.correlation")).contains("[[1, 0.5], [0.5, 1]]");
  }

  @Test
  void anAliasKeepsItsValueWhenOnlyItsAnchorChanges() throws IOException {
    String shared = FLOW.replace("variance: 2,", "variance: &v 2,").replace("5e-1", "*v");
    ModelFile changed = read(doubled(read(shared), "disturbance[0].variance"));
    assertThat(changed.model().noise()).isEqualTo(Noise.white(2));
    double[] origin = {0, 0};
    assertThat(changed.model().disturbance().value(0, origin, 0, origin)).isEqualTo(5);
  }
}
