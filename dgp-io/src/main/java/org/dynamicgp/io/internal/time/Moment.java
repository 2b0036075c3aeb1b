package org.dynamicgp.io.internal.time;

/**
 * A time as a file gives it, before {@link TimeCodec#time} puts it in the model's unit.
 *
 * @param value a plain number, or the seconds of a timestamp, or NaN while its day and month cannot
 *     be told apart. A local time that occurs twice has the seconds of its first occurrence.
 * @param repeat the seconds until it occurs again, or 0
 * @param nearChange whether it is a local time within hours of clocks that go back
 */
public record Moment(double value, int repeat, boolean nearChange) {
  static Moment of(double value) {
    return new Moment(value, 0, false);
  }

  public boolean isClear() {
    return !Double.isNaN(value);
  }
}
