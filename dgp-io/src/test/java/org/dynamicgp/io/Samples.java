package org.dynamicgp.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Files for tests to vary. */
final class Samples {
  static final String MODEL =
      """
      domain: {x: [0, 1]}
      dt: 0.1
      basis: {type: cosine, size: 8}
      dynamics:
        type: heat
        diffusivity: 1e-2
      prior:
        mean: 0
        covariance: {type: squared-exponential, variance: 1, length-scale: 0.2}
      disturbance: {type: zero}
      noise: {variance: 0.01}
      """;

  private Samples() {}

  static Path write(Path folder, String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static ModelFile model(Path folder, String... overrides) {
    return ModelFile.read(write(folder, "model.yaml", MODEL), List.of(overrides));
  }
}
