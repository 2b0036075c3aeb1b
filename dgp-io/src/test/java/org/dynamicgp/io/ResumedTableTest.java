package org.dynamicgp.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The table of a run on standard input that stops early, after the steps 0 to 2, and resumes. */
class ResumedTableTest {
  private static final String HEADER = "t,x,component,mean,sd\n";

  @TempDir Path inputs;
  @TempDir Path folder;
  private ModelFile model;
  private Path state;
  private Path first;
  private String whole;
  private @Nullable Path signals;

  private static String readings(int steps) {
    return IntStream.range(0, steps)
        .mapToObj(i -> i / 10.0 + ",0.3," + Math.sin(i) + "\n")
        .collect(Collectors.joining("", "t,x,value\n", ""));
  }

  private void run(String readings, Path out, UnaryOperator<Estimation> options) {
    InputStream before = System.in;
    System.setIn(new ByteArrayInputStream(readings.getBytes(UTF_8)));
    try (Outputs outputs = new Outputs(List.of())) {
      Estimation estimation = new Estimation(model, Path.of("-"), ReadOptions.none());
      if (signals != null) {
        estimation.signals(outputs.open(signals));
      }
      options.apply(estimation.at(List.of(new double[] {0.5}))).run(outputs.open(out), outputs);
    } finally {
      System.setIn(before);
    }
  }

  private void stopEarly(int steps, Path out, UnaryOperator<Estimation> options) {
    assertThatThrownBy(() -> run(readings(steps) + steps / 10.0 + ",7,1\n", out, options))
        .hasMessageContaining("standard input");
  }

  private Estimation resume(Estimation estimation) {
    return estimation.resume(state).saveState(state);
  }

  private static String body(Path table) throws IOException {
    assertThat(table).content().startsWith(HEADER);
    return Files.readString(table).substring(HEADER.length());
  }

  @BeforeEach
  void stopAfterThreeSteps() throws IOException {
    model = Samples.model(inputs);
    run(readings(9), inputs.resolve("whole.csv"), estimation -> estimation);
    whole = body(inputs.resolve("whole.csv"));
    state = folder.resolve("run.state");
    first = folder.resolve("first.csv");
    stopEarly(3, first, estimation -> estimation.saveState(state));
    assertThat(body(first)).hasLineCount(3);
  }

  /** Leaves what a kill does between adding to the table and replacing the state. */
  private void dieWhileSaving() throws IOException {
    Files.writeString(first, whole.lines().toList().get(3) + "\n0.4,0.", APPEND);
    Files.writeString(folder.resolve(".run.state.part"), "DGPSTATE");
  }

  @Test
  void theSameFileGoesOnHoweverOftenTheRunStops() throws IOException {
    dieWhileSaving();
    stopEarly(6, first, this::resume);
    run(readings(9), first, this::resume);

    assertThat(body(first)).isEqualTo(whole);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("run.state", "first.csv");
  }

  @Test
  void theTableOfSignalsGoesOnBesideTheOther() throws IOException {
    model = Samples.model(inputs, "offsets={variance: 0.1}");
    signals = inputs.resolve("whole-signals.csv");
    run(readings(9), inputs.resolve("whole.csv"), estimation -> estimation);
    signals = folder.resolve("signals.csv");

    stopEarly(3, first, estimation -> estimation.saveState(state));
    assertThat(signals).content().hasLineCount(4);
    dieWhileSaving();
    Files.writeString(signals, "0.3,offset at", APPEND);
    stopEarly(6, first, this::resume);
    run(readings(9), first, this::resume);

    assertThat(signals).hasSameTextualContentAs(inputs.resolve("whole-signals.csv"));
    assertThat(first).hasSameTextualContentAs(inputs.resolve("whole.csv"));
    assertThat(folder.toFile().list()).hasSize(3);
  }

  @Test
  void anotherFileGetsTheRest() throws IOException {
    dieWhileSaving();
    Path second = folder.resolve("second.csv");
    run(readings(9), second, estimation -> estimation.resume(state));

    assertThat(body(first) + body(second)).isEqualTo(whole);
    assertThat(folder.toFile().list()).hasSize(3);
  }

  @Test
  void aFolderMayBeMovedBeforeTheRunResumes() throws IOException {
    dieWhileSaving();
    Path moved = Files.createDirectory(inputs.resolve("moved"));
    for (String name : folder.toFile().list()) {
      Files.move(folder.resolve(name), moved.resolve(name));
    }
    state = moved.resolve("run.state");
    run(readings(9), first, this::resume);

    assertThat(body(moved.resolve("first.csv")) + body(first)).isEqualTo(whole);
  }

  @Test
  void anEarlierCopyOfTheStateCostsTheTableNoRows() throws IOException {
    Path copy = Files.copy(state, folder.resolve("copy.state"));
    run(readings(9), first, this::resume);
    run(readings(5), folder.resolve("second.csv"), estimation -> estimation.resume(copy));

    assertThat(body(first)).isEqualTo(whole);
  }

  @Test
  void theTableOfAFinishedRunIsReplaced() throws IOException {
    run(readings(8), first, this::resume);
    run(readings(9), first, this::resume);

    assertThat(body(first).lines()).containsExactly(whole.lines().toList().get(8));
  }

  @Test
  void aRunThatFailsInItsFirstStepReplacesNothing() throws IOException {
    String table = Files.readString(first);
    byte[] saved = Files.readAllBytes(state);
    String contradiction = "t,x,value,sd\n0,0.3,1,0\n0,0.3,2,0\n0.1,0.3,1,0\n";

    assertThatThrownBy(() -> run(contradiction, first, estimation -> estimation.saveState(state)))
        .hasMessageContaining("contradicts");
    assertThat(first).hasContent(table);
    assertThat(state).hasBinaryContent(saved);
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void rowsThatCannotBeContinuedAreRefusedAndKept() throws IOException {
    assertThatThrownBy(() -> run(readings(9), first, estimation -> resume(estimation).total()))
        .hasMessageContainingAll("first.csv", "other columns");
    String edited = Files.readString(first).replace("value", "VALUE");
    Files.writeString(first, edited);

    assertThatThrownBy(() -> run(readings(9), first, this::resume))
        .hasMessageContainingAll("first.csv", "has changed");
    assertThat(first).hasContent(edited);
  }
}
