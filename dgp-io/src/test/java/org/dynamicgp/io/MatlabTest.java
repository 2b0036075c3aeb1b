package org.dynamicgp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

class MatlabTest {
  @TempDir Path folder;

  /** Returns an array of these numbers, column by column. */
  static Matrix array(int[] shape, double... numbers) {
    Matrix matrix = Mat5.newMatrix(shape);
    IntStream.range(0, numbers.length).forEach(i -> matrix.setDouble(i, numbers[i]));
    return matrix;
  }

  private static MatFile file(int[] shape, double... positions) {
    return Mat5.newMatFile()
        .addArray("notes", Mat5.newStruct())
        .addArray("x", array(shape, positions))
        .addArray("y", array(new int[] {2, 2}, 1, 2, Double.NaN, 4));
  }

  private List<String> read(MatFile mat, String... overrides) throws IOException {
    Path file = folder.resolve("data.mat");
    Mat5.writeToFile(mat, file.toFile());
    return Contents.of(Readings.read(file, Samples.model(folder, overrides)));
  }

  @Test
  void columnsAreStepsFromTheStart() throws IOException {
    MatFile moving = file(new int[] {2, 2}, 0.1, 0.2, 0.3, 0.4);

    assertThat(read(moving)).containsExactly("0 0.1 1", "0 0.2 2", "0.1 0.4 4");
    assertThat(read(moving, "dt=1d", "start=2024-01-31")).endsWith("2024-02-01 0.4 4");
    assertThat(read(moving.addArray("t", array(new int[] {1, 2}, 5, 5.25)))).endsWith("5.25 0.4 4");
  }

  @Test
  void sensorsMayBeFixedAndAxesArePages() throws IOException {
    String plane = "domain={x: [0, 1], y: [0, 9]}";

    assertThat(read(file(new int[] {2, 1}, 0.1, 0.2))).endsWith("0.1 0.2 4");
    assertThat(read(file(new int[] {2, 2}, 0.1, 0.2, 5, 6), plane)).endsWith("0.1 (0.2, 6) 4");
    assertThat(read(file(new int[] {2, 2, 2}, 0.1, 0.2, 0.3, 0.4, 5, 6, 7, 8), plane))
        .containsExactly("0 (0.1, 5) 1", "0 (0.2, 6) 2", "0.1 (0.4, 8) 4");
  }

  @Test
  void aFaultNamesTheVariableAndTheElement() {
    assertThatThrownBy(() -> read(file(new int[] {2, 2}, 0.1, 7, 0.3, 0.4)))
        .hasMessageContaining("data.mat: y(2, 1): the position 7 is outside");
    assertThatThrownBy(() -> read(file(new int[] {3, 2})))
        .hasMessageContaining("'y' is 2 by 2 and 'x' is 3 by 2");
    assertThatThrownBy(() -> read(Mat5.newMatFile().addArray("u", Mat5.newScalar(1))))
        .hasMessageContaining("there is no variable 'y'; the file has 'u'");
  }
}
