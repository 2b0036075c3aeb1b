package org.dynamicgp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.dynamicgp.kernels.Plugin;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The example plug-in, which the manual shows, and plug-ins that are broken. */
class PluginTest {
  private static final Path EXAMPLE = Dgp.ROOT.resolve("examples/plugin");
  private static final Path MODEL = EXAMPLE.resolve("trap.yaml");
  private static final Path SOURCE = EXAMPLE.resolve("src/main/java/example/Trap.java");
  private static final String SERVICES = "META-INF/services/" + Plugin.class.getName();
  private static final String FAULTY =
      """
      package faulty;
      import java.util.List;
      import org.dynamicgp.core.operator.Dynamics;
      import org.dynamicgp.kernels.*;
      public class Faulty {
        public static class Clash implements Plugin {
          public List<Entry<Dynamics>> dynamics() {
            return List.of(new Entry<>("heat", "", List.of(), given -> new Identity(0)));
          }
        }
        public static class Throws implements Plugin {
          public Throws() { throw new IllegalStateException("no licence"); }
        }
        public static class NoConstructor implements Plugin {
          public NoConstructor(int argument) {}
        }
        public static class Library {}
        public static class Needs extends Library implements Plugin {}
      }
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void compile() throws IOException {
    Path faulty = Files.writeString(folder.resolve("Faulty.java"), FAULTY);
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                messages,
                messages,
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                folder.resolve("classes").toString(),
                SOURCE.toString(),
                faulty.toString());
    assertThat(status).as(messages.toString(UTF_8)).isZero();
  }

  /** Packs the compiled classes whose names match, and names one as the plug-in. */
  private static Path jar(String classes, String provider) throws IOException {
    Path jar = Files.createTempFile(folder, "my plug-in", ".jar");
    Path root = folder.resolve("classes");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        Stream<Path> files = Files.walk(root)) {
      for (Path file :
          files.filter(f -> f.getFileName().toString().matches(classes + "\\.class")).toList()) {
        out.putNextEntry(
            new JarEntry(root.relativize(file).toString().replace(File.separatorChar, '/')));
        Files.copy(file, out);
      }
      if (!provider.isEmpty()) {
        out.putNextEntry(new JarEntry(SERVICES));
        out.write(provider.getBytes(UTF_8));
      }
    }
    return jar;
  }

  private static Path trap() throws IOException {
    return jar("Trap.*", Files.readString(EXAMPLE.resolve("src/main/resources/" + SERVICES)));
  }

  @Test
  void theManualShowsTheExample() throws IOException {
    String source = Files.readString(SOURCE);

    assertThat(Files.readString(Dgp.ROOT.resolve("docs/adding-a-kernel.md")))
        .contains(source.substring(source.indexOf("/**")));
  }

  @Test
  void aPluginIsListedCheckedAndUsedByTheCommands() throws IOException {
    Path jar = trap();
    Path readings = Files.writeString(folder.resolve("readings.csv"), "t,x,value\n0,-0.9,0\n");
    Path points = Files.writeString(folder.resolve("points.csv"), "t,x\n1,0.2\n");

    assertThat(Dgp.run("--plugin", jar, "kernels").result()).contains("  trap ", "  heat ");
    assertThat(Dgp.run("kernels", "--check", MODEL, "--plugin", jar).result())
        .containsPattern("generator +passed")
        .doesNotContain("skipped");
    assertThat(Dgp.run("estimate", MODEL, readings).err()).contains("unknown value 'trap'");
    // The cloud stays Gaussian: its centre and its width relax towards the trap's.
    double shrink = Math.exp(-0.8);
    double variance = 0.01125 * shrink * shrink + 0.025 * (1 - shrink * shrink);
    double expected =
        5
            * Math.sqrt(0.01125 / variance)
            * Math.exp(-0.5 * Math.pow(0.2 - 0.5 * shrink, 2) / variance);
    assertThat(
            Dgp.column(
                Dgp.run("estimate", MODEL, readings, "--at", points, "--plugin", jar).result(),
                "mean"))
        .containsExactly(new double[] {expected}, within(1e-4));
  }

  @Test
  void aPluginsParameterCanBeFitted() throws IOException {
    Path jar = trap();
    Path readings = folder.resolve("simulated.csv");
    Dgp.run(
        "simulate",
        MODEL,
        "--steps",
        8,
        "--random",
        10,
        "--seed",
        1,
        "--resolution",
        40,
        "--out",
        readings,
        "--plugin",
        jar);

    Dgp fit =
        Dgp.run(
            "fit",
            MODEL,
            readings,
            "--free",
            "dynamics.pull",
            "--set",
            "dynamics.pull=0.5",
            "--plugin",
            jar);

    assertThat(fit.out()).as(fit.err()).containsPattern("pull: 0\\.(7[5-9]|8[0-4])");
  }

  @Test
  void aPluginOnTheClassPathIsFound() throws IOException, InterruptedException {
    ProcessBuilder builder = Dgp.process("128m", "kernels", "trap");
    List<String> command = builder.command();
    int at = command.indexOf("-cp") + 1;
    command.set(at, command.get(at) + File.pathSeparator + trap());

    Process process = builder.redirectErrorStream(true).start();

    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .contains("k > 0, per time");
    assertThat(process.waitFor()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        ".*Clash | faulty.Faulty$Clash | type 'heat' is declared by the built-in catalog and by"
            + " faulty.Faulty$Clash",
        ".*Throws | faulty.Faulty$Throws | no licence",
        ".*NoConstructor | faulty.Faulty$NoConstructor | no-arg constructor",
        ".*Needs | faulty.Faulty$Needs | it needs the class faulty.Faulty$Library",
        ".*Library | faulty.Faulty$Library | not a subtype",
        ".*Library | faulty.Misspelt | faulty.Misspelt not found",
        "Trap.* | \"\" | no plug-in found",
        "Trap.* | \"# example.Trap\" | no plug-in found"
      })
  void aBrokenPluginIsExplained(String classes, String provider, String message)
      throws IOException {
    Path jar = jar(classes, provider);

    Dgp run = Dgp.run("kernels", "--plugin", jar);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).startsWith("error: " + jar + ": ").contains(message).hasLineCount(1);
  }

  @Test
  void aPluginsLibraryIsGivenBesideIt() throws IOException {
    Path plugin = jar(".*Needs", "faulty.Faulty$Needs");

    assertThat(Dgp.run("--plugin", jar(".*Library", ""), "kernels", "--plugin", plugin).result())
        .contains("heat");
  }

  @Test
  void whatIsNotAJarIsRefused() {
    assertThat(Dgp.run("kernels", "--plugin", MODEL).err()).contains("cannot read it as a jar");
    assertThat(Dgp.run("kernels", "--plugin", folder.resolve("none.jar")).err())
        .contains("no such file");
  }
}
