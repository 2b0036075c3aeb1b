package org.dynamicgp.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dynamicgp.io.ModelFile;

/** The files that make_samples.py wrote and describes, with a model and a table that fit them. */
final class NetcdfSamples {
  static final String MODEL =
      """
      domain: {x: [0, 5], y: [0, 4]}
      dt: 10min
      time-unit: min
      basis: {type: bins, size: [5, 4]}
      dynamics: {type: identity}
      prior:
        mean: 50
        covariance: {type: squared-exponential, variance: 1000, length-scale: 2}
      disturbance: {type: squared-exponential, variance: 5000, length-scale: 3}
      noise: {variance: 1}
      """;

  private NetcdfSamples() {}

  static Path sample(String name) {
    return Dgp.ROOT.resolve("dgp-cli/src/test/resources/netcdf").resolve(name);
  }

  static Path model(Path folder) {
    return write(folder.resolve("model.yaml"), MODEL);
  }

  static ModelFile model(Path folder, String... overrides) {
    return ModelFile.read(model(folder), List.of(overrides));
  }

  /** Returns the usual readings of the samples as CSV. */
  static Path table(Path folder) {
    StringBuilder csv = new StringBuilder("t,x,y,value\n");
    for (int k = 0; k < 3; k++) {
      for (double x = 0.5; x < 5; x++) {
        for (double y = 0.5; y < 4; y++) {
          csv.append("2024-03-01T12:" + k + "0:00Z," + x + "," + y + ",");
          csv.append(100 * k + 2 * x + 20 * y).append('\n');
        }
      }
    }
    return write(folder.resolve("table.csv"), csv.toString());
  }

  static Path write(Path file, String text) {
    try {
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
