package org.dynamicgp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.dynamicgp.io.ModelFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentationTest {
  private static final List<String> PACKAGES =
      List.of(
          "core.space",
          "core.basis",
          "core.operator",
          "core.model",
          "core.filter",
          "core.exact",
          "core.series",
          "kernels",
          "kernels.conformance",
          "analysis.budget",
          "analysis.fit",
          "analysis.place",
          "analysis.score",
          "experiments");

  @TempDir Path folder;

  private static List<String> blocks(String page, String language) throws IOException {
    String text = Files.readString(Dgp.ROOT.resolve(page));
    List<String> blocks =
        Pattern.compile("(?s)```" + language + "\n(.*?)```")
            .matcher(text)
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(blocks).isNotEmpty();
    return blocks;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/java.md",
        "docs/covariances.md",
        "docs/exact.md",
        "docs/adding-a-kernel.md",
        "docs/analysis.md",
        "docs/fitting.md",
        "docs/forecasting.md",
        "docs/honest-intervals.md",
        "docs/inputs-and-sensors.md",
        "docs/placement.md"
      })
  void everyJavaExampleCompilesAndPrintsANumber(String page) throws Exception {
    String imports =
        PACKAGES.stream()
            .map(name -> "import org.dynamicgp." + name + ".*;")
            .collect(Collectors.joining());
    for (String example : blocks(page, "java")) {
      if (example.contains("implements Plugin")) {
        continue; // PluginTest builds and runs that one as a jar.
      }
      Path source =
          Files.writeString(
              folder.resolve("Example.java"),
              imports
                  + "import java.util.*; import java.util.function.*; public class Example { public"
                  + " static void run(java.io.PrintStream out) {\n"
                  + example.replace("System.out", "out")
                  + "}}");
      ByteArrayOutputStream output = new ByteArrayOutputStream();

      int status =
          ToolProvider.getSystemJavaCompiler()
              .run(
                  null,
                  output,
                  output,
                  "-proc:none",
                  "-encoding",
                  "UTF-8",
                  "-cp",
                  System.getProperty("java.class.path"),
                  source.toString());

      assertThat(status).as(output.toString(UTF_8)).isZero();
      output.reset();
      try (URLClassLoader loader =
          new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
        loader
            .loadClass("Example")
            .getMethod("run", PrintStream.class)
            .invoke(null, new PrintStream(output, true, UTF_8));
      }
      assertThat(output.toString(UTF_8)).containsPattern("^-?\\d+\\.\\d+").doesNotContain("NaN");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"docs/catalog.md", "docs/adding-a-kernel.md"})
  void everyExampleOfDynamicsPassesTheKit(String page) throws IOException {
    for (String dynamics : blocks(page, "yaml")) {
      Path file =
          Files.writeString(
              folder.resolve("model.yaml"),
              dynamics
                  + """
                  domain: {x: [0, 1]}
                  dt: 0.1
                  basis: {type: sine, size: 8}
                  prior: {covariance: {type: zero}}
                  disturbance: {type: zero}
                  noise: {variance: 1}
                  """);

      assertThat(Dgp.run("kernels", "--check", file).result()).endsWith("passed.\n");
    }
  }

  @Test
  void everyLinkLeadsToAFileAndItsHeading() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Dgp.ROOT.resolve("README.md")));
    try (Stream<Path> docs = Files.list(Dgp.ROOT.resolve("docs"))) {
      docs.filter(page -> page.toString().endsWith(".md")).forEach(pages::add);
    }
    String readme = Files.readString(pages.get(0));
    for (Path page : pages) {
      assertThat(page.endsWith("README.md") || readme.contains("(docs/" + page.getFileName() + ")"))
          .as("%s is in the README's table", page)
          .isTrue();
      Matcher link =
          Pattern.compile("\\]\\(([^)#: ]*)(?:#([^)]*))?\\)").matcher(Files.readString(page));
      while (link.find()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("a link in %s", page).exists();
        if (link.group(2) != null) {
          assertThat(
                  Files.readAllLines(target).stream()
                      .filter(line -> line.startsWith("#"))
                      .map(
                          line ->
                              line.toLowerCase(Locale.ROOT)
                                  .replaceAll("[^\\w -]", "")
                                  .strip()
                                  .replace(' ', '-')))
              .as("a link in %s", page)
              .contains(link.group(2));
        }
      }
    }
  }

  @Test
  void theModelInTheManualProjectsWithoutAWarning() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("model.yaml"), blocks("docs/model-files.md", "yaml").get(0));

    assertThat(ModelFile.read(file).project().warnings()).isEmpty();
  }
}
