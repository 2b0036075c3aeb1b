package org.dynamicgp.io;

import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.time.TimeCodec;
import org.dynamicgp.io.internal.time.TimeLabel;

/**
 * The form in which a file gives its times: numbers, or timestamps in some spelling. In the program
 * a timestamp is its seconds since 1970, and a time of day its seconds since midnight. Both are in
 * the model's {@code time-unit} if it has one, and calendar steps count as equally long.
 *
 * <p>Users need it to print a time as their data file spells it, and they get one from {@link
 * Readings#timeFormat}.
 */
public final class TimeFormat {
  final TimeCodec codec;

  TimeFormat(TimeCodec codec) {
    this.codec = codec;
  }

  /** Writes a time in this form, with more digits if it needs them. */
  public String format(double t) {
    return codec.write(t);
  }

  /**
   * Reads a time in this form, or in any other that can be compared with it.
   *
   * @throws InputException if it is not such a time, or is ambiguous
   */
  public double parse(String text) {
    return codec.parse(text);
  }

  /** Returns whether the times are dates or times of day, not plain numbers. */
  public boolean isTimestamp() {
    return codec.isTimestamp();
  }

  /** Returns one line from which {@link ReadOptions#resuming} recovers the form at this time. */
  public String describe(double t) {
    return TimeLabel.describe(codec, t);
  }
}
