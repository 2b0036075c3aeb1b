package org.dynamicgp.io.internal.readings;

import org.dynamicgp.io.internal.time.Moment;

/** A row whose local time is within hours of clocks that go back. */
final class TimedRow {
  final long line;
  final String text;

  /** A hash of the cells that tell the row from others of its time, such as its sensor. */
  final long identity;

  Moment moment;

  /** The times that were collected for the row are those from here up to the end. */
  final int from;

  int end;

  /** Whether the row is in the second pass through the repeated hour. */
  boolean second;

  TimedRow(long line, String text, long identity, Moment moment, int from) {
    this.line = line;
    this.text = text;
    this.identity = identity;
    this.moment = moment;
    this.from = from;
    end = from;
  }

  /** Returns the seconds of the first pass, which are in the order of the local times. */
  double first() {
    return moment.value();
  }

  int repeat() {
    return moment.repeat();
  }

  double instant() {
    return first() + (second ? repeat() : 0);
  }

  /** Returns whether both rows are in the same repeated hour. */
  boolean sharesHourWith(TimedRow other) {
    return repeat() > 0 && other.repeat() > 0 && Math.abs(first() - other.first()) < repeat();
  }

  /** Returns whether the rows are so close that they may be one reading of an hourly logger. */
  boolean isAbout(TimedRow other) {
    return Math.abs(first() - other.first()) < repeat() / 6.0;
  }

  /**
   * Returns whether the clock has gone back since the row before. Different sensors may be a little
   * out of order.
   */
  boolean stepsBackFrom(TimedRow before) {
    return first() < before.first() && (identity == before.identity || !isAbout(before));
  }
}
