package org.dynamicgp.analysis.internal.baseline;

import java.util.Arrays;

/**
 * The usual value of one sensor at each time, from its readings so far. That is their mean, plus
 * two harmonics of each cycle that they have covered once.
 */
final class Climate {
  /** An estimated period may be a little too long, so this share of it counts as a whole cycle. */
  private static final double WHOLE = 0.95;

  private static final int TERMS_PER_CYCLE = 4;

  private final double[] periods;

  /** The regression on the shortest cycle, that on the two shortest, and so on. */
  private final Regression[] regressions;

  private long count;
  private double mean;
  private double firstTime;
  private double firstValue;
  private double lastTime;

  /** Takes the periods of the cycles, the shortest first. */
  Climate(double[] periods) {
    this.periods = periods;
    regressions = new Regression[periods.length];
    Arrays.setAll(regressions, k -> new Regression(1 + TERMS_PER_CYCLE * (k + 1)));
  }

  /** Returns 1 and the harmonics of each period at a time, which all sensors share. */
  static double[] terms(double[] periods, double time) {
    double[] terms = new double[1 + TERMS_PER_CYCLE * periods.length];
    terms[0] = 1;
    for (int k = 0; k < periods.length; k++) {
      double angle = 2 * Math.PI * (time % periods[k]) / periods[k];
      double cos = Math.cos(angle);
      double sin = Math.sin(angle);
      int at = 1 + TERMS_PER_CYCLE * k;
      terms[at] = cos;
      terms[at + 1] = sin;
      terms[at + 2] = cos * cos - sin * sin;
      terms[at + 3] = 2 * sin * cos;
    }
    return terms;
  }

  void add(double time, double[] terms, double value) {
    if (count++ == 0) {
      firstTime = time;
      firstValue = value;
    }
    lastTime = time;
    mean += (value - mean) / count;
    for (Regression regression : regressions) {
      regression.add(terms, value - firstValue);
    }
  }

  /** Returns the usual value at the time of some terms, or NaN before the first reading. */
  double at(double[] terms) {
    for (int k = periods.length - 1; k >= 0; k--) {
      if (lastTime - firstTime >= WHOLE * periods[k]) {
        return firstValue + regressions[k].at(terms);
      }
    }
    return count == 0 ? Double.NaN : mean;
  }

  /**
   * Recursive least squares on the first few terms. The harmonics start at zero with the weight of
   * one reading, which keeps them finite where the times do not determine them.
   */
  private static final class Regression {
    private static final double FREE_LEVEL = 1e6;

    private final int size;
    private final double[] coefficients;
    private final double[] inverse;

    Regression(int size) {
      this.size = size;
      coefficients = new double[size];
      inverse = new double[size * size];
      for (int i = 0; i < size; i++) {
        inverse[i * size + i] = i == 0 ? FREE_LEVEL : 1;
      }
    }

    double at(double[] terms) {
      return dot(coefficients, 0, terms);
    }

    void add(double[] terms, double value) {
      double[] gain = new double[size];
      Arrays.setAll(gain, i -> dot(inverse, i * size, terms));
      double spread = 1 + dot(gain, 0, terms);
      double error = value - at(terms);
      for (int i = 0; i < size; i++) {
        coefficients[i] += gain[i] * error / spread;
        for (int j = 0; j < size; j++) {
          inverse[i * size + j] -= gain[i] * gain[j] / spread;
        }
      }
    }

    private double dot(double[] row, int from, double[] terms) {
      double sum = 0;
      for (int j = 0; j < size; j++) {
        sum += row[from + j] * terms[j];
      }
      return sum;
    }
  }
}
