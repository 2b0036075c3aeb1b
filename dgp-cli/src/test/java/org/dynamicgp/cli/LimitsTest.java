package org.dynamicgp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;

/** Goes past each limit of the manual in a JVM with 256 MB, which must refuse and not run out. */
class LimitsTest {
  private static final String CORRELATED =
      "noise={type: squared-exponential, variance: 1, length-scale: 1}";

  @TempDir Path folder;

  /** The expected part of the message for each command, whose arguments are parted by tabs. */
  private final Map<String, String> cases = new LinkedHashMap<>();

  private String model;

  /** Runs the commands of a file, and prints the status and the first message of each. */
  public static void main(String[] args) throws IOException {
    for (String command : Files.readAllLines(Path.of(args[0]))) {
      Dgp run = Dgp.run((Object[]) command.split("\t", -1));
      System.out.println(
          run.status()
              + " "
              + run.err()
                  .lines()
                  .filter(line -> !line.startsWith("warning"))
                  .findFirst()
                  .orElse(""));
    }
  }

  @TestFactory
  Stream<DynamicTest> eachLimitIsRefusedWithAdvice() throws IOException, InterruptedException {
    model = Files.readString(Dgp.ROOT.resolve("examples/rod.yaml"));
    Path rod = file(model);
    Path one = file("t,x,value\n0,0.5,1\n");
    sizes(rod, one);
    dataFiles(rod, one);
    modelFiles(one);

    ProcessBuilder builder =
        Dgp.process("256m", Files.write(folder.resolve("commands"), cases.keySet()));
    List<String> command = builder.command();
    command.set(command.indexOf(Main.class.getName()), LimitsTest.class.getName());
    Process process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    List<String> answers =
        new String(process.getInputStream().readAllBytes(), UTF_8).lines().toList();

    assertThat(process.waitFor()).isZero();
    assertThat(answers).hasSize(cases.size());
    List<String> expected = List.copyOf(cases.values());
    return IntStream.range(0, answers.size())
        .mapToObj(
            i ->
                DynamicTest.dynamicTest(
                    expected.get(i),
                    () ->
                        assertThat(answers.get(i))
                            .startsWith("2 error: ")
                            .contains(expected.get(i))));
  }

  private void sizes(Path rod, Path one) throws IOException {
    Path crowd = file("t,x,value\n" + "0,1,1\n".repeat(300_000));
    Path spread = file("t,x,value\n" + rows(3000, i -> "0," + i + "e-4,1"));
    Path distant = file("t,x,value\n0,1,1\n9e7,1,1\n");
    expect("1800 coefficients need about", "estimate", rod, one, "--set", "basis.size=1800");
    expect("299999 others of its time need about", "evaluate", rod, crowd);
    expect("3000 readings with correlated noise", "evaluate", rod, spread, "--set", CORRELATED);
    expect("10000000 or more steps", "estimate", rod, file("t,x,value\n0,1,1\n1e10,1,1\n"));
    expect("10000000 or more steps", "estimate", rod, one, "--at", file("t,x\n1e10,1\n"));
    expect("10000000 steps", "estimate", rod, one, "--forecast", 10_000_001);
    expect("steps do not fit", "estimate", rod, distant, "--smooth");
    expect("more than 2000000 points", "estimate", rod, one, "--grid", 2_000_001);
    expect("on each axis do not fit", "estimate", rod, one, "--grid", 1_000_000);
    expect("at most 10000000 steps", "simulate", rod, "--random", 1, "--steps", 10_000_001);
    expect("random sensors need about", "simulate", rod, "--steps", 1, "--random", 2_000_000);
    expect("grid need about", "simulate", rod, "--steps", 1, "--random", 1, "--resolution", 4000);
    expect("runs need about", "reproduce", "--runs", 1_000_000, "--out", folder);
  }

  private void dataFiles(Path rod, Path one) throws IOException {
    Path huge = file("");
    try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
      sparse.setLength(4_000_000_001L);
    }
    Path many = file("t,x,value\n" + "0,1,1\n".repeat(4_200_000));
    expect(
        "arrays do not fit", "estimate", rod, matlab(Mat5.newMatrix(1000, 9000, MatlabType.UInt8)));
    expect("limit of 4000 MB", "estimate", rod, huge);
    expect("readings up to here do not fit", "evaluate", rod, many);
    expect(
        "more than 1000000 readings",
        "evaluate",
        rod,
        file("t,x,value\n" + "0,1,1\n".repeat(1_000_001)));
    expect("points up to here do not fit", "estimate", rod, one, "--at", many);
    expect(
        "sensors up to here do not fit",
        "estimate",
        rod,
        one,
        "--sensors",
        file("sensor,x\n" + rows(250_000, i -> i + ",1")));
    expect("more than 1000000 characters", "estimate", rod, file("1".repeat(1_000_001)));
    expect("more than 100000 columns", "estimate", rod, file(",".repeat(100_000)));
    expect("no column 't'", "estimate", rod, file("a title\n".repeat(1000) + "t,x,value\n0,1,1\n"));
  }

  private void modelFiles(Path one) throws IOException {
    String aliases = rows(15, i -> "a%d: &a%<d [*a%d, *a%<d, *a%<d]".formatted(i + 1, i));
    expect("limit of 1 MB", "estimate", file(model + "#".repeat(1_000_000)), one);
    expect(
        "nested more than 32 deep", "estimate", file(model + "start: " + "[".repeat(400_000)), one);
    expect("nested more than 32 deep", "estimate", file(model + "start: &a [*a]"), one);
    expect("more than 100000 values", "estimate", file("a0: &a0 [1, 1, 1]\n" + aliases), one);
    expect("aliases", "estimate", file("a: &a [1]\nb: [" + "*a, ".repeat(51) + "]"), one);
    expect("at most 100000 characters", "estimate", baseline("x+".repeat(50_000) + "x"), one);
    expect("250", "estimate", baseline("sin(".repeat(300) + "x" + ")".repeat(300)), one);
  }

  private Path matlab(Matrix values) throws IOException {
    Path file = file("");
    Mat5.writeToFile(Mat5.newMatFile().addArray("y", values), file.toFile());
    return file;
  }

  private Path baseline(String formula) throws IOException {
    return file(model.replace("baseline: 20", "baseline: " + formula));
  }

  private static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "case", ""), text);
  }

  private void expect(String message, Object... arguments) {
    cases.put(Stream.of(arguments).map(String::valueOf).collect(Collectors.joining("\t")), message);
  }
}
