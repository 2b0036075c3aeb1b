package org.dynamicgp.io.internal.time;

import java.util.Locale;

/** The order in which a date gives its day, month and year. */
public enum DateOrder {
  DMY(2, 1, 0),
  MDY(2, 0, 1),
  YMD(0, 1, 2);

  /** The places of the three fields, from 0. */
  final int year;

  final int month;
  final int day;

  DateOrder(int year, int month, int day) {
    this.year = year;
    this.month = month;
    this.day = day;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
