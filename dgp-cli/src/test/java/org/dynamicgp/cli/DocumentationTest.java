package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dynamicgp.io.ModelFile;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentationTest {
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

  /** Returns the README, and then every page under docs/. */
  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Dgp.ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(Dgp.ROOT.resolve("README.md")),
              docs.filter(page -> page.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  @TestFactory
  Stream<DynamicTest> everyJavaExampleCompilesAndPrintsANumber() throws IOException {
    List<JavaExample> examples = new ArrayList<>();
    for (Path page : pages()) {
      examples.addAll(JavaExample.on(page));
    }
    assertThat(examples).isNotEmpty();

    JavaExample.compile(examples, folder);

    // A plug-in has no main method. PluginTest runs the manual's as a jar.
    return examples.stream()
        .filter(example -> !example.source().contains("implements Plugin"))
        .map(
            example ->
                dynamicTest(
                    example.place(),
                    () ->
                        assertThat(example.run(folder))
                            .as("the output of %s", example.place())
                            .containsPattern("\\d\\.\\d")
                            .doesNotContain("NaN", "Infinity")));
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
    List<Path> pages = pages();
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
