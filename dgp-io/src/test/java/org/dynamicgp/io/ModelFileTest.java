package org.dynamicgp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.model.Noise;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          diffusivity: | difusivity: | 6: dynamics: unknown key 'difusivity'; the nearest is 'diffusivity'
          type: heat | typ: heat | 5: dynamics: unknown key 'typ'; the nearest is 'type'
          noise: | nose: | 11: unknown key 'nose'; the nearest is 'noise'
          length-scale | length_scale | 9: prior.covariance: unknown key 'length_scale'; the nearest is 'length-scale'
          type: heat | type: haet | 5: dynamics.type: unknown value 'haet'; the nearest is 'heat'
          type: heat | type: fisher | 5: dynamics.type: unknown value 'fisher' (known: heat,
          mean: 0 | mean: max(0, 2 x) | 8: prior.mean: cannot read the formula 'max(0, 2 x)' at character 10
          1e-2 | -1 | 6: dynamics.diffusivity is -1, but must be zero or a positive number
          1e-2 | 0,01 | 6: dynamics.diffusivity: expected a number, but found '0,01'
          1e-2 | .nan | 6: dynamics.diffusivity: expected a number
          1e-2 | [1, 2] | 6: dynamics.diffusivity has 2 values, but the domain has 1 axis
          diffusivity: 1e-2 | "" | 4: dynamics: the key 'diffusivity' is missing
          dt: 0.1 | dt: 0 | 2: dt is 0, but must be a positive number
          dt: 0.1 | dt: | 2: dt: expected a single value, but found nothing
          dt: 0.1 | noise: 1 | 11: noise: the key is given twice
          size: 8 | size: 8.5 | 3: basis.size: expected whole numbers
          size: 8 | size: 1000000 | 3: basis: 1000000 coefficients need about
          [0, 1] | [1, 0] | 1: domain.x: axis x runs from 1 to 0
          {x: | {t: | 1: domain.t: an axis cannot share its name
          {x: | {=cmd: | 1: domain: the axis '=cmd' needs a name that starts with a letter
          mean: 0 | mean: [0, 1] | 8: prior.mean: 2 entries do not fit the state (value)
          mean: 0 | mean: y | 8: prior.mean: unknown name 'y'
          mean: 0 | mean: sqrt(x - 0.5) | 8: prior.mean: it has no finite value at
          mean: 0 | mean: &a [*a] | 8: the YAML is nested
          size: 8} | size: 8 | 4: not valid YAML
          """)
  void anErrorGivesTheFileTheLineAndTheCause(String from, String to, String message) {
    Path file = Samples.write(folder, "model.yaml", Samples.MODEL.replace(from, to));

    assertThatThrownBy(() -> ModelFile.read(file).project())
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(file + ":" + message);
  }

  @Test
  void overridesReplaceAndAddValues() {
    ModelFile file =
        Samples.model(
            folder,
            "domain.y=[0, 2]",
            "basis.size=[3, 4]",
            "basis.size[1]=5",
            "baseline=if(x == y, 7, 0)",
            "start=-3");

    assertThat(file.domain().names()).containsExactly("x", "y");
    assertThat(file.basis().size()).isEqualTo(15);
    assertThat(file.model().baseline().value(new double[] {1, 1})).isEqualTo(7);
    assertThat(file.start()).hasValue(-3);
  }

  @Test
  void anErrorInAnOverrideNamesTheOverride() {
    assertThatThrownBy(() -> Samples.model(folder, "noise.varience=1"))
        .hasMessageStartingWith("--set 'noise.varience=1': noise: unknown key");
    assertThatThrownBy(() -> Samples.model(folder, "dt"))
        .hasMessageContaining("expected PATH=VALUE");
    assertThatThrownBy(() -> Samples.model(folder, "dt.x=1"))
        .hasMessageContaining("dt is '0.1' and has no 'x'");
  }

  @Test
  void anUnknownTypeMayComeFromAPluginButAnUnknownBoundaryCannot() {
    assertThatThrownBy(() -> Samples.model(folder, "dynamics.type=fisher"))
        .hasMessageEndingWith("load that with --plugin");
    assertThatThrownBy(() -> Samples.model(folder, "dynamics.boundary=absorbing"))
        .hasMessageContaining("unknown value 'absorbing' (known: ")
        .hasMessageNotContaining("plugin");
    assertThatThrownBy(() -> Samples.model(folder, "dynamics.boundary=robin"))
        .hasMessageContaining("{exchange: H, ambient: V}");
  }

  @Test
  void noiseWithATypeIsCorrelated() {
    Noise noise =
        Samples.model(folder, "noise={type: squared-exponential, variance: 2, length-scale: 1}")
            .model()
            .noise();

    assertThat(noise.covariance(List.of(new double[] {0}, new double[] {1})).get(0, 1))
        .isCloseTo(2 * Math.exp(-0.5), within(1e-15));
  }
}
