package org.dynamicgp.bench;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.kernels.Catalog;
import org.jspecify.annotations.Nullable;

/** The file of {@code --model}. JMH's forks learn of it through system properties. */
final class UserModel {
  private static final String FILE = "dgp.bench.model";
  private static final String PLUGINS = "dgp.bench.plugins";

  private static @Nullable Catalog catalog;

  private UserModel() {}

  /** Makes this the file of the scenarios named {@code model-}, and reads it as it is. */
  static synchronized ModelFile choose(Path file, List<Path> plugins) {
    System.setProperty(FILE, file.toString());
    System.setProperty(
        PLUGINS,
        plugins.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
    catalog = null;
    return read(List.of());
  }

  /** Returns what makes the same choice in a fork, which starts in the same folder. */
  static List<String> jvmArguments() {
    return Stream.of(FILE, PLUGINS).map(key -> "-D" + key + "=" + System.getProperty(key)).toList();
  }

  /** Reads the file with another size of its basis, such as {@code 14x20}. */
  static ModelFile withBasis(String size) {
    String value = size.contains("x") ? "[" + size.replace("x", ", ") + "]" : size;
    return read(List.of("basis.size=" + value));
  }

  private static synchronized ModelFile read(List<String> overrides) {
    String file = System.getProperty(FILE);
    if (file == null) {
      throw new InputException("a scenario named model needs --model");
    }
    if (catalog == null) {
      String[] jars = System.getProperty(PLUGINS, "").split(File.pathSeparator, -1);
      catalog =
          Catalog.standard(
              Arrays.stream(jars).filter(jar -> !jar.isEmpty()).map(Path::of).toList());
    }
    return ModelFile.read(Path.of(file), overrides, catalog);
  }
}
