package org.dynamicgp.io;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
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

  private static Matrix singles(int rows, int columns, IntToDoubleFunction numbers) {
    Matrix matrix = Mat5.newMatrix(rows, columns, MatlabType.Single);
    IntStream.range(0, rows * columns).forEach(i -> matrix.setDouble(i, numbers.applyAsDouble(i)));
    return matrix;
  }

  private static MatFile series(Matrix times) {
    return Mat5.newMatFile()
        .addArray("t", times)
        .addArray("x", Mat5.newScalar(0.5))
        .addArray("y", array(times.getDimensions()));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 1.0 / 3})
  void singlePrecisionTimesLieOnTheSteps(double dt) throws IOException {
    double[] exact = IntStream.range(0, 101).mapToDouble(k -> k * dt).toArray();
    List<String> expected = read(series(array(new int[] {1, 101}, exact)), "dt=" + dt);

    assertThat(read(series(singles(1, 101, k -> k * dt)), "dt=" + dt)).isEqualTo(expected);
    assertThat(read(series(singles(1, 101, k -> (float) k * (float) dt)), "dt=" + dt))
        .isEqualTo(expected);
  }

  @Test
  void singlePrecisionKeepsTimesBetweenStepsAndRefusesThoseThatItCannotHold() throws IOException {
    assertThat(read(series(singles(1, 2, k -> 0.3 + 0.15 * k))))
        .containsExactly("0.3 0.5 0", "0.45 0.5 0");
    assertThatThrownBy(() -> read(series(singles(1, 2, k -> 1.7e9 + k)), "dt=1"))
        .hasMessageContainingAll("data.mat", "save the times as double");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, Math.PI})
  void aSinglePrecisionPositionAtAnEndIsInside(double end) throws IOException {
    MatFile mat =
        Mat5.newMatFile().addArray("x", singles(1, 1, k -> end)).addArray("y", Mat5.newScalar(1));

    assertThat(read(mat, "domain={x: [0, " + end + "]}")).containsExactly("0 " + end + " 1");
  }

  @Test
  void aCodeMatchesASinglePrecisionValue() throws IOException {
    Path file = folder.resolve("data.mat");
    Mat5.writeToFile(
        Mat5.newMatFile()
            .addArray("x", Mat5.newScalar(0.5))
            .addArray("y", singles(1, 2, k -> k == 0 ? 2 : -999.9)),
        file.toFile());
    ReadOptions options = ReadOptions.none().withMissing("-999.9");

    assertThat(Contents.of(Readings.read(file, Samples.model(folder), options)))
        .containsExactly("0 0.5 2");
  }

  /**
   * Returns a data element of a MAT file: its type, its length, and its content in 8-byte words.
   */
  private static byte[] element(int type, byte[]... parts) {
    int length = Stream.of(parts).mapToInt(part -> part.length).sum();
    ByteBuffer bytes = ByteBuffer.allocate(8 + (length + 7) / 8 * 8).order(ByteOrder.nativeOrder());
    bytes.putInt(type).putInt(length);
    Stream.of(parts).forEach(bytes::put);
    return bytes.array();
  }

  private static byte[] integers(int type, int... numbers) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * numbers.length).order(ByteOrder.nativeOrder());
    bytes.asIntBuffer().put(numbers);
    return element(type, bytes.array());
  }

  /** Returns a file with an object as MATLAB stores it: names, and a reference to its content. */
  private Path withObject(String name, String type) throws IOException {
    Path file = folder.resolve("data.mat");
    Mat5.writeToFile(file(new int[] {2, 1}, 0.1, 0.2), file.toFile());
    byte[] reference =
        element(
            14,
            integers(6, 13, 0),
            integers(5, 6, 1),
            element(1),
            integers(6, 0xDD000000, 2, 1, 1, 1, 1));
    byte[] object =
        element(
            14,
            integers(6, 17, 0),
            element(1, name.getBytes(US_ASCII)),
            element(1, "MCOS".getBytes(US_ASCII)),
            element(1, type.getBytes(US_ASCII)),
            reference);
    return Files.write(file, object, StandardOpenOption.APPEND);
  }

  @ParameterizedTest
  @ValueSource(strings = {"datetime", "duration"})
  void timesThatAreObjectsAreRefusedByName(String type) throws IOException {
    assertThatThrownBy(() -> Readings.read(withObject("t", type), Samples.model(folder)))
        .hasMessageContaining("data.mat: 't' has the class " + type);
    assertThat(Readings.read(withObject("saved", type), Samples.model(folder)).count())
        .isEqualTo(3);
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
