package org.dynamicgp.io;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Objects;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Decimals;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.time.DateOrder;
import org.dynamicgp.io.internal.time.TimeCodec;
import org.jspecify.annotations.Nullable;

/**
 * The form in which a file gives its times: numbers, or timestamps in some spelling. In the program
 * a timestamp is its seconds since 1970, and a time of day its seconds since midnight.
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
    return codec.kind() == TimeCodec.Kind.DATE || codec.kind() == TimeCodec.Kind.CLOCK;
  }

  /** Returns one line from which {@link ReadOptions#resuming} recovers the form at this time. */
  public String describe(double t) {
    return Objects.toString(codec.order(), "")
        + ("|" + Objects.toString(codec.zone(), "") + "|" + format(t));
  }

  /** Recovers a form from {@link #describe}. A zone that is given replaces the old. */
  static TimeFormat restore(String description, @Nullable ZoneId zone, double dt) {
    String[] parts = description.split("\\|", -1);
    try {
      if (parts.length != 3) {
        throw new IllegalArgumentException("three parts are needed");
      }

      TimeCodec codec =
          new TimeCodec(
              parts[0].isEmpty() ? null : DateOrder.valueOf(parts[0].toUpperCase(Locale.ROOT)),
              zone != null || parts[1].isEmpty() ? zone : ZoneId.of(parts[1]),
              dt);
      if (Decimals.parse(parts[2]).isPresent()) {
        codec.readNumber(parts[2]);
      } else {
        codec.read(parts[2]);
      }
      return new TimeFormat(codec);
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new InputException(Names.quote(description) + " describes no form of times", e);
    }
  }
}
