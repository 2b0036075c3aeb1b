package org.dynamicgp.experiments.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleFunction;
import org.dynamicgp.analysis.fit.FittedParameter;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.io.FreeNumbers;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.kernels.Catalog;
import org.dynamicgp.kernels.Entry;
import org.dynamicgp.kernels.Parameter;
import org.dynamicgp.kernels.Plugin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitReportTest {
  @TempDir Path folder;

  @Test
  void aPluginsParameterIsFittedWithinItsDeclaredRange() throws IOException {
    Parameter<Double> kept =
        Parameter.number("kept", "the share that lasts", Range.closed(0, 1)).orElse(0.1);
    Plugin plugin =
        new Plugin() {
          @Override
          public List<Entry<Dynamics>> dynamics() {
            return List.of(
                new Entry<>(
                    "leak",
                    "f ← kept · f",
                    List.of(kept),
                    given ->
                        Dynamics.of(List.of("value"), Operator.identity().times(given.get(kept)))));
          }
        };
    Catalog catalog = Catalog.builtIn().with(plugin);
    Path file =
        Files.writeString(
            folder.resolve("model.yaml"),
            """
            domain: {x: [0, 1]}
            dt: 1
            basis: {type: cosine, size: 1}
            dynamics: {type: leak}
            prior: {mean: 8, covariance: {type: zero}}
            disturbance: {type: zero}
            noise: {variance: 1}
            """);
    FreeNumbers free =
        FreeNumbers.of(ModelFile.read(file, List.of(), catalog), List.of("dynamics.kept"));
    // One reading of 8 · kept, with noise of sd 1.
    DoubleFunction<FitReport> fit =
        value -> {
          Sensor sensor = Sensor.at(0.5);
          return FitReport.of(
              free,
              Series.of(0, List.of(Frame.of(0, sensor.reads(8)), Frame.of(1, sensor.reads(value)))),
              line -> {});
        };
    FittedParameter inside = fit.apply(4).fit().parameter("dynamics.kept");
    assertThat(inside.value()).isCloseTo(0.5, within(1e-3));
    assertThat(inside.standardError().orElseThrow()).isCloseTo(1 / 8.0, withinPercentage(1));
    assertThat(fit.apply(12).text())
        .contains(
            "dynamics: {type: leak, kept: 1}\n",
            "#   warning: dynamics.kept ends at 1, on a bound");
  }
}
