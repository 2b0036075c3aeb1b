package org.dynamicgp.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.io.internal.Names;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;

/**
 * The readings of a MATLAB file as rows. The array {@code y} holds values, readings by steps. The
 * array {@code x} holds their positions in the same shape, or in one column for fixed sensors, with
 * a page for each axis. An optional vector {@code t} holds the times of the steps.
 */
final class MatlabRowReader implements RowReader {
  private final String file;
  private final String valueName;
  private final TableHeader header;
  private final Matrix values;
  private final Matrix positions;
  private final @Nullable Matrix times;
  private final IntFunction<String> stepTimes;
  private final Box domain;

  /** The steps that the times are meant to lie on, if they are in single precision. */
  private final @Nullable TimeGrid singleGrid;

  private final int axes;
  private final int perStep;
  private final int perAxis;
  private int index;
  private String time = "";

  MatlabRowReader(
      ByteSource source,
      TableDialect dialect,
      Box domain,
      IntFunction<String> stepTimes,
      DoubleFunction<TimeGrid> grids) {
    List<String> axisNames = domain.names();
    this.domain = domain;
    this.stepTimes = stepTimes;
    file = source.name();
    axes = axisNames.size();
    valueName = dialect.columns().getOrDefault("value", "y");
    String positionName =
        dialect.columns().getOrDefault(axisNames.get(0), dialect.columns().getOrDefault("x", "x"));
    String timeName = dialect.columns().getOrDefault("t", "t");
    MatlabVariables variables =
        new MatlabVariables(source, List.of(valueName, positionName, timeName));
    values = variables.get(valueName);
    positions = variables.get(positionName);
    times =
        variables.has(timeName) || dialect.columns().containsKey("t")
            ? variables.get(timeName)
            : null;
    perStep = values.getNumRows();
    perAxis = positions.getNumElements() / axes;
    checkShapes(positionName, timeName);
    List<String> names = new ArrayList<>(List.of("t", "value"));
    names.addAll(axisNames);
    header = new TableHeader(names.toArray(String[]::new), 0, TableDialect.plain(List.of()));
    singleGrid = times != null && isSingle(times) ? grids.apply(earliest(times)) : null;
  }

  private static boolean isSingle(Matrix matrix) {
    return matrix.getType() == MatlabType.Single;
  }

  /** Returns the earliest time that has a value. */
  private double earliest(Matrix singles) {
    return SinglePrecision.decimal(
        IntStream.range(0, values.getNumElements())
            .filter(at -> !Double.isNaN(number(values, at)))
            .mapToDouble(at -> number(singles, at / perStep))
            .filter(Double::isFinite)
            .min()
            .orElse(0));
  }

  private void checkShapes(String positionName, String timeName) {
    int steps = values.getNumCols();
    List<Integer> shape = shape(positions);
    List<Integer> moving = axes == 1 ? List.of(perStep, steps) : List.of(perStep, steps, axes);
    boolean fixed =
        shape.equals(List.of(perStep, axes)) || (axes == 1 && shape.equals(List.of(1, perStep)));
    if (values.getNumDimensions() != 2 || !(fixed || shape.equals(moving))) {
      throw new InputException(
          (Names.quote(valueName)
                  + " is "
                  + size(shape(values))
                  + " and "
                  + Names.quote(positionName))
              + (" is "
                  + size(shape)
                  + ", but the values must be readings by steps, and the positions ")
              + (size(moving) + ", or " + size(List.of(perStep, axes)) + " for fixed sensors"));
    }
    if (times != null && times.getNumElements() != steps) {
      throw new InputException(
          Names.quote(timeName)
              + " has "
              + times.getNumElements()
              + " times for "
              + steps
              + " steps");
    }
  }

  private static List<Integer> shape(Matrix matrix) {
    return Arrays.stream(matrix.getDimensions()).boxed().toList();
  }

  private static String size(List<Integer> shape) {
    return shape.stream().map(String::valueOf).collect(Collectors.joining(" by "));
  }

  @Override
  public TableHeader header() {
    return header;
  }

  @Override
  public String @Nullable [] next() {
    if (index >= values.getNumElements()) {
      return null;
    }
    try {
      return row();
    } catch (InputException e) {
      throw e.at(file);
    }
  }

  private String[] row() {
    if (index % perStep == 0) {
      time = time(index / perStep);
    }
    String[] row = new String[2 + axes];
    row[0] = time;
    row[1] = Double.toString(number(values, index));
    for (int k = 0; k < axes; k++) {
      double x = number(positions, k * perAxis + index % perAxis);
      row[2 + k] =
          Double.toString(isSingle(positions) ? SinglePrecision.position(x, domain.axis(k)) : x);
    }
    index++;
    return row;
  }

  private String time(int step) {
    if (times == null) {
      return stepTimes.apply(step);
    }
    double t = number(times, step);
    return Double.toString(singleGrid == null ? t : SinglePrecision.time(t, singleGrid));
  }

  private static double number(Matrix matrix, int at) {
    try {
      return matrix.getDouble(at);
    } catch (IndexOutOfBoundsException e) {
      throw new InputException("the MATLAB file is damaged; save it again", e);
    }
  }

  @Override
  public boolean isNumber(int column) {
    return true;
  }

  @Override
  public long line() {
    return index;
  }

  @Override
  public LongFunction<String> places() {
    String name = file + ": " + Names.plain(valueName);
    int rows = Math.max(1, perStep);
    return number ->
        name + "(" + ((number - 1) % rows + 1) + ", " + ((number - 1) / rows + 1) + ")";
  }
}
