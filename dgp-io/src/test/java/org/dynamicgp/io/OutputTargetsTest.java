package org.dynamicgp.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Results whose names are links, descriptors or pipes, and files that belong to someone. */
@EnabledOnOs(OS.LINUX)
class OutputTargetsTest {
  @TempDir Path folder;

  private static void write(Path file, String text) {
    try (Outputs outputs = new Outputs(List.of())) {
      outputs.open(file).write(text.getBytes(UTF_8));
      outputs.commit();
    }
  }

  private Path link(String name, Object target) throws IOException {
    return Files.createSymbolicLink(folder.resolve(name), Path.of(target.toString()));
  }

  private static String descriptorOf(Path file) throws IOException {
    try (Stream<Path> all = Files.list(Path.of("/proc/self/fd"))) {
      for (Path each : all.toList()) {
        if (each.toFile().getCanonicalFile().equals(file.toFile().getCanonicalFile())) {
          return each.getFileName().toString();
        }
      }
    }
    throw new AssertionError(file + " is not open");
  }

  @Test
  void danglingLinksAreFollowedFromTheirOwnFolders() throws IOException {
    Files.createDirectories(folder.resolve("a/b"));
    link("short", "a/b");
    link("a/b/next", "../end.csv");
    Path start = link("start", "short/next");
    write(start, "new");

    assertThat(start).isSymbolicLink();
    assertThat(folder.resolve("a/end.csv")).hasContent("new");
    assertThatThrownBy(() -> write(link("loop", "loop"), "")).hasMessageContaining("too many");
  }

  @Test
  void twoNamesOfAFileThatIsNotYetThereAreOneFile() throws IOException {
    Path link = link("link", "new.csv");
    try (Outputs outputs = new Outputs(List.of())) {
      outputs.open(folder.resolve("new.csv"));
      assertThatThrownBy(() -> outputs.open(link)).hasMessageContaining("also uses it");
    }
  }

  @Test
  void aPrivateFileIsPrivateWhileItIsWrittenAndAfterwards() throws IOException {
    Path file = Samples.write(folder, "private.csv", "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    try (Outputs outputs = new Outputs(List.of())) {
      outputs.open(file);
      assertThat(folder.toFile().listFiles())
          .extracting(each -> Files.getPosixFilePermissions(each.toPath()))
          .hasSize(2)
          .containsOnly(PosixFilePermissions.fromString("rw-------"));
      outputs.commit();
    }
    assertThat(Files.getPosixFilePermissions(file)).hasSize(2);
  }

  @Test
  void theOwnerAndTheGroupAreKept() throws IOException {
    Path file = Samples.write(folder, "theirs.csv", "old");
    assumeTrue(Files.getAttribute(file, "unix:uid").equals(0), "only root may give a file away");
    Files.setAttribute(file, "unix:uid", 1234);
    Files.setAttribute(file, "unix:gid", 4321);
    write(file, "new");

    assertThat(Files.readAttributes(file, "unix:uid,gid").values())
        .containsExactlyInAnyOrder(1234, 4321);
    assertThat(file).hasContent("new");
  }

  @Test
  @SuppressWarnings("try")
  void aDescriptorIsAppendedToUnlessItIsOnlyForReading() throws IOException {
    Path log = Samples.write(folder, "log.txt", "kept");
    try (Closeable unused = Files.newOutputStream(log, APPEND)) {
      String number = descriptorOf(log);
      write(Path.of("/dev/fd", number), " 1");
      write(Path.of("/proc/self/fd", number), " 2");
      write(link("link", "/dev/fd/" + number), " 3");
    }
    try (Closeable unused = Files.newInputStream(log)) {
      assertThatThrownBy(() -> write(Path.of("/dev/fd", descriptorOf(log)), " 4"))
          .hasMessageContaining("not open for writing");
    }
    assertThat(log).hasContent("kept 1 2 3");
  }

  @Test
  @Timeout(120)
  void theReaderOfAPipeGetsTheResultAndItsEnd() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    FutureTask<String> reader = new FutureTask<>(() -> Files.readString(pipe));
    new Thread(reader).start();
    write(link("link", pipe), "rows");

    assertThat(reader.get()).isEqualTo("rows");
  }

  @Test
  void theDraftOfAKilledRunIsDeletedButNotOneThatIsInUse() {
    Samples.write(folder, ".dgp-0123456789abcdef.part", "left by a kill");
    Samples.write(folder, ".dgp-notes.part", "someone else's");
    try (Outputs outputs = new Outputs(List.of())) {
      outputs.open(folder.resolve("slow.csv"));
      write(folder.resolve("quick.csv"), "");
      outputs.commit();
    }
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(".dgp-notes.part", "slow.csv", "quick.csv");
  }
}
