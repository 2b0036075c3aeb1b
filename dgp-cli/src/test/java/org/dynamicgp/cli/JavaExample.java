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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;

/**
 * A Java block of the manual, made into a source file that has no imports but those shown.
 *
 * <p>A block starts with its imports, and has no package line. The rest is either statements, or a
 * public class with a main method. Each block gets a package of its own, so it cannot use another.
 *
 * @param place the page and the line on which the block starts
 * @param className the full name of the class that has the main method
 * @param source the source file, whose lines have the same numbers as on the page
 */
record JavaExample(String place, String className, String source) {
  private static final Pattern BLOCK =
      Pattern.compile("(?s)```java\n((?:import [^\n]*\n|\n)*)(.*?)```");
  private static final Pattern PUBLIC_CLASS =
      Pattern.compile("(?m)^public (?:final )?(?:class|record) (\\w+)");

  /** Returns the examples of a page, in order. */
  static List<JavaExample> on(Path page) throws IOException {
    String text = Files.readString(page);
    List<JavaExample> examples = new ArrayList<>();
    Matcher block = BLOCK.matcher(text);
    while (block.find()) {
      int linesAbove = (int) text.substring(0, block.start(1)).lines().count();
      String place = page.getFileName() + ":" + (linesAbove + 1);
      String packageName = "manual." + place.replaceAll("\\W", "_");
      String head = "package " + packageName + ";" + "\n".repeat(linesAbove) + block.group(1);
      String body = block.group(2);
      Matcher declared = PUBLIC_CLASS.matcher(body);
      examples.add(
          declared.find()
              ? new JavaExample(place, packageName + "." + declared.group(1), head + body)
              : new JavaExample(place, packageName + ".Example", head + inMainMethod(body)));
    }
    return examples;
  }

  private static String inMainMethod(String statements) {
    return "public class Example { public static void main(String[] args) throws Exception { "
        + statements
        + "}}";
  }

  /** Compiles examples into a folder, with one run of the compiler because that is quicker. */
  static void compile(List<JavaExample> examples, Path folder) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none", "-encoding", "UTF-8", "-cp", System.getProperty("java.class.path")));
    for (JavaExample example : examples) {
      Path file = folder.resolve(example.className.replace('.', '/') + ".java");
      Files.createDirectories(file.getParent());
      arguments.add(Files.writeString(file, example.source).toString());
    }
    ByteArrayOutputStream messages = new ByteArrayOutputStream();

    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, arguments.toArray(String[]::new));

    assertThat(status).as("%s", messages.toString(UTF_8)).isZero();
  }

  /** Runs this example from the folder that it was compiled into, and returns what it prints. */
  String run(Path folder) throws IOException, ReflectiveOperationException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    PrintStream original = System.out;
    System.setOut(new PrintStream(output, true, UTF_8));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader
          .loadClass(className)
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[0]);
    } finally {
      System.setOut(original);
    }
    return output.toString(UTF_8);
  }
}
