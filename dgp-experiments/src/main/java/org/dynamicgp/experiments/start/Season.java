package org.dynamicgp.experiments.start;

import java.util.List;

/** A cycle with its period in steps, and the number of its harmonics. */
record Season(double period, int harmonics) {
  /** Writes the cosine and the sine of each harmonic at a step, and returns the next free index. */
  int terms(int step, double[] row, int from) {
    for (int h = 1; h <= harmonics; h++) {
      double angle = 2 * Math.PI * h * step / period;
      row[from + 2 * h - 2] = Math.cos(angle);
      row[from + 2 * h - 1] = Math.sin(angle);
    }
    return from + 2 * harmonics;
  }

  static int termCount(List<Season> seasons) {
    return seasons.stream().mapToInt(season -> 2 * season.harmonics).sum();
  }
}
