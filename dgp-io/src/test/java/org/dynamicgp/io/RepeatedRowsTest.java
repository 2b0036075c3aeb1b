package org.dynamicgp.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.series.Frame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepeatedRowsTest {
  private static final ReadOptions DROP = ReadOptions.none().withDuplicates("drop");
  private static final String REPEATS =
      "t,x,value\n0,0.2,1\n0,0.8,2\n0,0.20,1.0\n1,0.2,1\n1,0.2,1\n1,0.2,1\n";

  @TempDir Path folder;

  private Readings read(String text, ReadOptions options) {
    return Contents.read(folder, text, options);
  }

  @Test
  void oneWarningNamesTheFirstRepeatTheCountAndTheRemedy() {
    Readings readings = read(REPEATS, ReadOptions.none());

    assertThat(readings.count()).isEqualTo(6);
    assertThat(readings.diagnostics())
        .map(Warning::kind)
        .containsExactly(Warning.Kind.REPEATED_ROWS);
    assertThat(readings.warnings().get(0))
        .contains("csv:4: this row repeats", "csv:2 in", "3 repeated rows", "--duplicates drop");
    assertThat(read(REPEATS, ReadOptions.none().withDuplicates("keep")).warnings()).isEmpty();
  }

  @Test
  void droppingKeepsTheFirstOfEachRowWhereverItsCopiesAre() {
    Readings readings = read(REPEATS + "0,0.8,3\n0,0.8,2\n0,0.8,3\n", DROP);

    assertThat(Contents.of(readings)).containsExactly("0 0.2 1", "0 0.8 2", "0 0.8 3", "1 0.2 1");
    assertThat(readings.count()).isEqualTo(4);
    assertThat(readings.diagnostics()).map(Warning::kind).containsExactly(Warning.Kind.DATA_FILE);
    assertThat(readings.warnings().get(0)).contains("csv:4: dropped 5 repeated rows");
  }

  @Test
  void aRowThatDiffersInAnyColumnIsNoRepeat() {
    ReadOptions wide = DROP.withSensors(Samples.write(folder, "s.csv", "id,x\nA,0\nB,1\n"));

    assertThat(read("t,x,value,sd,n\n0,0,1,,Aa\n0,0,1,,BB\n0,0,1,2,Aa\n0,0,1,,Aa\n", DROP).count())
        .isEqualTo(3);
    assertThat(Contents.of(read("t,A,B\n0,1,2\n0,1,3\n0,2,1\n0,1,2\n", wide)))
        .containsExactly("0 0 1", "0 1 2", "0 0 1", "0 1 3", "0 0 2", "0 1 1");
  }

  @Test
  void aStreamIsTreatedAsAFileIs() {
    for (ReadOptions options : List.of(ReadOptions.none(), DROP)) {
      Readings whole = read(REPEATS, options);
      try (LiveReadings live =
          LiveReadings.open(folder.resolve("readings.csv"), Samples.model(folder), options)) {
        List<Frame> frames = new ArrayList<>();
        live.forEachRemaining(frames::add);

        assertThat(Contents.of(frames, live.timeFormat())).isEqualTo(Contents.of(whole));
        assertThat(live.diagnostics()).hasSize(1).isEqualTo(whole.diagnostics());
      }
    }
  }

  /** Returns replicates of two sensors in whole steps of rounding, with the given sds of noise. */
  private static String replicates(int seed, int times, int copies, double... sds) {
    Random random = new Random(seed);
    StringBuilder rows = new StringBuilder();
    for (int t = 0; t < times; t++) {
      for (int x = 0; x < sds.length; x++) {
        double truth = 100 * random.nextDouble();
        for (int copy = 0; copy < copies; copy++) {
          long steps = Math.round(truth + sds[x] * random.nextGaussian());
          rows.append(t + "," + x + "," + steps * (x == 0 ? 0.5 : 0.001) + "\n");
        }
      }
    }
    return rows.toString();
  }

  @ParameterizedTest
  @CsvSource({
    "300, 2, 0.1, 0.1",
    "300, 2, 0.5, 200",
    "300, 2, 20, 20",
    "15, 2, 2, 2",
    "20, 30, 2, 5"
  })
  void roundedReplicatesThatCoincideGetNoWarning(int times, int copies, double sd, double other) {
    for (int seed = 0; seed < 10; seed++) {
      String text = "t,x,value\n" + replicates(seed, times, copies, sd, other);

      assertThat(read(text, ReadOptions.none()).warnings()).as("seed %d", seed).isEmpty();
    }
  }

  @Test
  void anOverlapIsFoundAmongTrueReplicates() {
    String text = replicates(1, 200, 2, 200, 200) + replicates(1, 15, 2, 200, 200);

    assertThat(read("t,x,value\n" + text, ReadOptions.none()).diagnostics())
        .map(Warning::kind)
        .containsExactly(Warning.Kind.REPEATED_ROWS);
  }
}
