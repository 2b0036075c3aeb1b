package org.dynamicgp.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;

/**
 * Writes CSV whose rows start with a time and the name of an unknown signal or an offset.
 *
 * <p>Users do not need it unless their own program must write rows in the layout of {@code
 * --signals}.
 */
public final class SignalTable {
  private final Output output;
  private final TimeFormat times;

  /**
   * Writes the header: {@code t}, {@code signal}, and the given columns.
   *
   * @throws InputException if the model has neither unknown signals nor offsets
   */
  public SignalTable(Output output, ModelFile model, TimeFormat times, String... columns) {
    requireSignals(model);
    this.output = output;
    this.times = times;
    output.row(Stream.concat(Stream.of("t", "signal"), Stream.of(columns)).toList());
  }

  static boolean hasSignals(ModelFile model) {
    return !model.model().signals().isEmpty() || !model.model().offsets().isEmpty();
  }

  static void requireSignals(ModelFile model) {
    if (!hasSignals(model)) {
      throw new InputException(
          "there are no signals to write, because the model has neither unknown signals nor"
              + " offsets; add the key signals or offsets, or leave out --signals");
    }
  }

  /** Writes one row. */
  public void row(double t, String name, double... values) {
    List<Object> cells = new ArrayList<>(List.of(times.format(t), name));
    Arrays.stream(values).forEach(cells::add);
    output.row(cells);
  }
}
