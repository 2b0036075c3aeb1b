package org.dynamicgp.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.series.Frame;
import org.junit.jupiter.api.Assertions;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

/** A damaged file gives a sound result or an error that names it, and nothing else. */
class DamagedFilesTest {
  private static final List<String> TABLES =
      List.of(
          "t,x,value,sd,component\n0,0.2,1,,value\n600,0.8,0.3,0.1,\n1200,\"0.5\",-2,,\n",
          "Log\nt;x;value\ns;m;K\n13.01.2024 10:00;0,2;1.234,5\n01.02.2024 9:30;0,8;NA\n",
          "# t x value\n2024-01-31T10:00:00.5+01:00 0.2 1\n20240131T1010Z 0.8 2\n",
          "t\tx\tvalue\n5-Jan-24 1:30 PM\t0.2\t1\nJan 6, 2024\t0.8\t2\n");
  private static final List<String> SCRAPS =
      List.of(
          "\"",
          "'",
          ",",
          ";",
          "\t",
          " ",
          "\n",
          "\r",
          "#",
          "-",
          "+",
          ".",
          ":",
          "/",
          "0",
          "9",
          "e",
          "99999999999",
          "1e308",
          "1e-320",
          "NaN",
          "\0",
          "\u00FF\u00FE",
          "\u00C3",
          "\u001B[2J",
          "T",
          "Z",
          "[",
          "]",
          "{",
          "}",
          "&a ",
          "*a",
          "!!",
          "? ",
          "|",
          "<",
          ">",
          "(",
          ")",
          "^",
          "\\",
          "%");

  private Path folder;
  private ModelFile model;

  @BeforeProperty
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("damaged");
    model = Samples.model(folder, "dt=10min");
  }

  @AfterProperty
  void deleteFolder() throws IOException {
    Files.deleteIfExists(folder.resolve("damaged"));
    Files.delete(folder.resolve("model.yaml"));
    Files.delete(folder);
  }

  /** Inserts, overwrites, deletes or repeats something, in up to three places. */
  private static String damage(String text, Random random) {
    StringBuilder result = new StringBuilder(text);
    for (int edits = 1 + random.nextInt(3); edits > 0 && result.length() > 0; edits--) {
      int at = random.nextInt(result.length());
      int end = Math.min(result.length(), at + 1 + random.nextInt(12));
      switch (random.nextInt(9)) {
        case 0, 1, 2 -> result.insert(at, SCRAPS.get(random.nextInt(SCRAPS.size())));
        case 3, 4 -> result.replace(at, at + 1, SCRAPS.get(random.nextInt(SCRAPS.size())));
        case 5 -> result.setCharAt(at, (char) random.nextInt(256));
        case 6 -> result.delete(at, end);
        case 7 -> result.insert(at, result.substring(at, end).repeat(1 + random.nextInt(3000)));
        default -> result.setLength(at);
      }
    }
    return result.toString();
  }

  private void check(String bytes, Consumer<Path> reader) throws IOException {
    Path file = Files.write(folder.resolve("damaged"), bytes.getBytes(StandardCharsets.ISO_8859_1));
    try {
      // The time is only there to turn a hang into a failure.
      Assertions.assertTimeoutPreemptively(Duration.ofMinutes(1), () -> reader.accept(file));
    } catch (InputException e) {
      assertThat(e.getMessage())
          .contains(file.toString())
          .doesNotContain("Exception")
          .doesNotContainPattern("\\p{Cc}")
          .hasSizeLessThan(1500);
    }
  }

  private void checkReadings(String bytes) throws IOException {
    check(bytes, file -> assertSound(Readings.read(file, model).series().frames()));
    check(
        bytes,
        file -> {
          try (LiveReadings live = LiveReadings.open(file, model, ReadOptions.none())) {
            List<Frame> frames = new ArrayList<>();
            live.forEachRemaining(frames::add);
            assertThat(Contents.of(frames, live.timeFormat()))
                .isEqualTo(Contents.of(Readings.read(file, model)));
          }
        });
  }

  private static void assertSound(List<Frame> frames) {
    assertThat(frames).map(Frame::time).isNotEmpty().isSorted().doesNotHaveDuplicates();
    for (Frame frame : frames) {
      for (Reading reading : frame.readings()) {
        assertThat(reading.value()).isFinite();
        assertThat(reading.sensor().position()[0]).isBetween(0.0, 1.0);
      }
    }
  }

  @Property(tries = 400, seed = "1")
  void text(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String bytes = damage(TABLES.get(random.nextInt(TABLES.size())), random);
    checkReadings(bytes);
    check(bytes, file -> Points.read(file, model, ReadOptions.none(), model.timeFormat(), t -> {}));
  }

  @Property(tries = 80, seed = "2")
  void workbooks(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Map<String, String> parts =
        Workbooks.parts(Workbooks.HEADER + Workbooks.row(1, "45322.5", "<c r='C2'><v>1</v></c>"));
    boolean inside = random.nextBoolean();
    if (inside) {
      String name = List.copyOf(parts.keySet()).get(random.nextInt(parts.size()));
      parts.put(name, damage(parts.get(name), random));
    }
    String bytes = new String(Workbooks.zip(parts), StandardCharsets.ISO_8859_1);
    checkReadings(inside ? bytes : damage(bytes, random));
  }

  @Property(tries = 60, seed = "3")
  void matlabFiles(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Path file = folder.resolve("damaged");
    int[] shape = {2, 2};
    try (Sink sink = Sinks.newStreamingFile(file.toFile())) {
      Mat5.newWriter(sink)
          .setDeflateLevel(random.nextInt(2))
          .writeMat(
              Mat5.newMatFile()
                  .addArray("x", MatlabTest.array(shape, 0.1, 0.2, 0.3, 0.4))
                  .addArray("y", MatlabTest.array(shape, 1, 2, 3, 4)));
    }
    // The first 116 bytes are free text, with the time of writing.
    String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
    checkReadings(bytes.substring(0, 116) + damage(bytes.substring(116), random));
  }

  @Property(tries = 250, seed = "4")
  void models(@ForAll long seed) throws IOException {
    String text =
        Samples.MODEL.replace("dt: 0.1", "dt: 1h 30min\nstart: 2024-01-31T10:00+01:00")
            + "baseline: \"if(x < 0.5, sin(pi * x), 2)\"\n";
    check(
        damage(text, new Random(seed)),
        file -> assertThat(ModelFile.read(file).model().dt()).isPositive().isFinite());
  }
}
