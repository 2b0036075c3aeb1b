package org.dynamicgp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Sensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A sensor's own sd on its way through files to a filter. */
class SdColumnTest {
  private static final Sensor MIDDLE = Sensor.at(0.5);

  @TempDir Path folder;

  @Test
  void sensorsAreReadAsTheyWereWritten() {
    ModelFile model = Samples.model(folder);
    Path file = folder.resolve("sensors.csv");
    try (Outputs outputs = new Outputs(List.of())) {
      Points.writeSensors(outputs.open(file), model, List.of(MIDDLE.withSd(0.25), MIDDLE));
      outputs.commit();
    }
    assertThat(Points.readSensors(file, model))
        .extracting(Sensor::sd)
        .containsExactly(OptionalDouble.of(0.25), OptionalDouble.empty());
  }

  @Test
  void aFilterTellsEqualSensorsApartByTheirSd() {
    ModelFile model = Samples.model(folder);
    Filter filter = new Filter(model.model().project(model.basis()));
    double precision = 1 / filter.estimate().variance(MIDDLE);
    for (Sensor sensor :
        Points.readSensors(Samples.write(folder, "s.csv", "x,sd\n0.5,2\n0.5,0.5\n"), model)) {
      filter.update(sensor.reads(0));
    }
    assertThat(1 / filter.estimate().variance(MIDDLE))
        .isCloseTo(precision + 0.25 + 4, within(1e-9));
  }

  @Test
  void aReadingsFileWithoutTheColumnRefusesAnSd() {
    Output output = Output.to(OutputStream.nullOutputStream(), "nowhere");
    FieldTable table =
        FieldTable.ofReadings(output, Samples.model(folder), List.of(MIDDLE.reads(1)));

    assertThatThrownBy(() -> table.row(0, MIDDLE.withSd(2).reads(1)))
        .hasMessageContaining("has its own sd");
  }
}
