package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A reader who meets a public type can learn, from the manual or its Javadoc, whether to use it.
 */
class PublicTypesTest {
  /** Formatted code indents every type but those at the top level. */
  private static final Pattern PUBLIC_TYPE = Pattern.compile("(?m)^public ");

  private static final Pattern CODE = Pattern.compile("(?s)```(\\w*)\\R(.*?)```|`([^`]+)`");
  private static final Pattern ADVICE = Pattern.compile("(<p>|\\. )Users (do not )?need \\w");

  @Test
  void aTypeThatIsNotInTheManualSaysWhetherUsersNeedIt() throws IOException {
    Set<String> inManual = namesInTheManual();
    List<String> types = new ArrayList<>();
    List<String> unexplained = new ArrayList<>();
    for (Path file : sourcesOutsideInternalPackages()) {
      String source = Files.readString(file);
      Matcher declaration = PUBLIC_TYPE.matcher(source);
      if (declaration.find()) {
        String name = file.getFileName().toString().replace(".java", "");
        types.add(name);
        if (!inManual.contains(name)
            && !ADVICE.matcher(javadocBefore(source, declaration.start())).find()) {
          unexplained.add(Dgp.ROOT.relativize(file).toString());
        }
      }
    }

    assertThat(types).contains("Model", "Heat", "Fit", "ModelFile", "Simulator", "Main");
    assertThat(unexplained)
        .as(
            "public types that the manual does not name as code, and whose Javadoc has no sentence"
                + " that begins 'Users need' or 'Users do not need'")
        .isEmpty();
  }

  /** Returns the last Javadoc comment before a position, on one line. */
  private static String javadocBefore(String source, int position) {
    int start = source.lastIndexOf("/**", position);
    return start < 0
        ? ""
        : source.substring(start, source.indexOf("*/", start)).replaceAll("\\s*\\R \\* ?", " ");
  }

  /**
   * Returns the words of inline code and of Java examples. The page on the architecture does not
   * count, because it is for those who change dgp.
   */
  private static Set<String> namesInTheManual() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Dgp.ROOT.resolve("README.md")));
    try (Stream<Path> docs = Files.list(Dgp.ROOT.resolve("docs"))) {
      docs.filter(page -> page.toString().endsWith(".md") && !page.endsWith("architecture.md"))
          .forEach(pages::add);
    }
    Set<String> names = new HashSet<>();
    for (Path page : pages) {
      Matcher code = CODE.matcher(Files.readString(page));
      while (code.find()) {
        String text = "java".equals(code.group(1)) ? code.group(2) : code.group(3);
        if (text != null) {
          names.addAll(List.of(text.split("\\W+")));
        }
      }
    }
    return names;
  }

  private static List<Path> sourcesOutsideInternalPackages() throws IOException {
    List<Path> sources = new ArrayList<>();
    try (Stream<Path> folders = Files.list(Dgp.ROOT)) {
      for (Path module : folders.sorted().toList()) {
        Path main = module.resolve("src/main/java");
        if (Files.isDirectory(main) && !module.endsWith("dgp-bench")) {
          try (Stream<Path> files = Files.walk(main)) {
            files
                .filter(file -> file.toString().endsWith(".java"))
                .filter(file -> !isInternal(main.relativize(file)))
                .sorted()
                .forEach(sources::add);
          }
        }
      }
    }
    return sources;
  }

  private static boolean isInternal(Path file) {
    return file != null && (file.endsWith("internal") || isInternal(file.getParent()));
  }
}
