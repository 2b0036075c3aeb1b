package org.dynamicgp.core.series;

import java.util.List;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.filter.Reading;

/** The readings of one time. The list is not copied, so it may build its readings on demand. */
public record Frame(double time, List<Reading> readings) {
  /** Checks the time. */
  public Frame {
    Require.finite("a frame's time", time);
  }

  /** Returns the frame of these readings. */
  public static Frame of(double time, Reading... readings) {
    return new Frame(time, List.of(readings));
  }
}
