package org.dynamicgp.cli.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.dynamicgp.analysis.fit.Fit;
import org.dynamicgp.cli.Main;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.experiments.Simulator;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.kernels.Heat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs that were written for the last release still compile and link. */
class ReleasedApiTest {
  private static final Path ROOT = Path.of(System.getProperty("dgp.root", ".."));
  private static final Path RECORDS = ROOT.resolve("dgp-cli/src/test/resources/api");

  /** One class of each module, by which its jar is found. */
  private static final Map<String, Class<?>> MODULES =
      Map.of(
          "dgp-core", Model.class,
          "dgp-kernels", Heat.class,
          "dgp-analysis", Fit.class,
          "dgp-io", ModelFile.class,
          "dgp-experiments", Simulator.class,
          "dgp-cli", Main.class);

  static Set<String> modules() {
    return new TreeSet<>(MODULES.keySet());
  }

  private static Path classes(String module) throws URISyntaxException {
    return Path.of(MODULES.get(module).getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  @ParameterizedTest
  @MethodSource("modules")
  void theReleasedApiIsKept(String module) throws IOException, URISyntaxException {
    PublicApi api = new PublicApi(classes(module), System.getProperty("java.class.path"));
    Path file = RECORDS.resolve(module + ".txt");

    List<String> record = Files.readAllLines(file);
    List<String> breaks = api.breaks(record);

    assertThat(record).contains(MODULES.get(module).getName());
    assertThat(breaks)
        .withFailMessage(
            "%s breaks its released API. CONTRIBUTING.md says what to do.%n  %s",
            module, String.join("\n  ", breaks))
        .isEmpty();
    if (Boolean.getBoolean("dgp.api.record")) {
      Files.writeString(file, String.join("\n", api.record()) + "\n");
    }
  }

  /** On the module path, a public type is usable only if its package is exported to everyone. */
  @ParameterizedTest
  @ValueSource(strings = {"core", "kernels", "analysis", "io", "experiments"})
  void aLibraryExportsAllItsPackagesButTheInternalOnes(String library)
      throws IOException, URISyntaxException {
    Path classes = classes("dgp-" + library);
    ModuleDescriptor descriptor =
        ModuleFinder.of(classes).find("org.dynamicgp." + library).orElseThrow().descriptor();
    List<String> exported =
        descriptor.exports().stream()
            .filter(export -> !export.isQualified())
            .map(ModuleDescriptor.Exports::source)
            .toList();

    assertThat(exported)
        .as("the exports in the module-info.java of dgp-%s", library)
        .containsExactlyInAnyOrderElementsOf(PublicApi.packages(classes));
  }

  @Test
  void everyModuleButTheBenchmarksIsChecked() throws IOException {
    List<String> built =
        Pattern.compile("<module>(.*)</module>")
            .matcher(Files.readString(ROOT.resolve("pom.xml")))
            .results()
            .map(match -> match.group(1))
            .filter(module -> !module.equals("dgp-bench"))
            .toList();

    assertThat(modules()).containsExactlyInAnyOrderElementsOf(built);
  }
}
