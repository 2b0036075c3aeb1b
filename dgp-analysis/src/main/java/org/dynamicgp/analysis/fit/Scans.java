package org.dynamicgp.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Trials decade by decade: inwards from each bound, and both ways along each plateau. */
final class Scans {
  private static final int DECADES = 10;

  /** A loss of log-likelihood beyond which a scan does not go on. */
  private static final double HOPELESS = 20;

  private final Slopes slopes;
  private final Spread spread;
  private final Likelihood likelihood;

  Scans(Slopes slopes, Spread spread, Likelihood likelihood) {
    this.slopes = slopes;
    this.spread = spread;
    this.likelihood = likelihood;
  }

  /** Returns the best point of all scans, or the one that they start from. */
  Trial best() {
    List<Supplier<Trial>> scans = new ArrayList<>();
    double[] values = slopes.trial().values();
    for (int j = 0; j < slopes.size(); j++) {
      if (slopes.charts().get(j).onBound()) {
        double[] alone = alone(j);
        int inwards = values[j] == likelihood.range(j).lower() ? 1 : -1;
        scans.add(() -> scan(values, alone, inwards));
      }
    }
    // A variance of zero hides the effect of its length scale.
    double[] lifted = likelihood.inside(values, j -> slopes.charts().get(j).margin());
    for (int j : spread.loose()) {
      double[] ridge = inLogarithms(spread.ridge(j));
      boolean joint = Quadratic.length(ridge) > 1.05 || Math.abs(ridge[j]) < 1;
      for (double[] way : joint ? List.of(alone(j), ridge) : List.of(alone(j))) {
        scans.add(() -> scan(lifted, way, 1));
        scans.add(() -> scan(lifted, way, -1));
      }
    }
    return slopes.trial().orBetter(Likelihood.each(scans.size(), i -> scans.get(i).get()));
  }

  private double[] alone(int index) {
    double[] way = new double[slopes.size()];
    way[index] = 1;
    return way;
  }

  /** Ridges are straight in the logarithms, as that of a variance times a short length is. */
  private double[] inLogarithms(double[] move) {
    double[] way = new double[move.length];
    for (int j = 0; j < way.length; j++) {
      Chart chart = slopes.charts().get(j);
      boolean plain = chart.unbounded() || chart.onBound();
      way[j] = move[j] * (plain ? 1 : chart.slope() / logarithm(chart, 0).slope());
    }
    double largest = Quadratic.largest(way);
    return Arrays.stream(way).map(share -> share / largest).toArray();
  }

  private static Chart logarithm(Chart chart, double margin) {
    return new Chart(chart.range(), chart.value(), margin, Double.POSITIVE_INFINITY);
  }

  private Trial scan(double[] from, double[] way, int sign) {
    Trial best = slopes.trial();
    double[] values = from;
    for (int k = 0; k < DECADES; k++) {
      double[] next = values.clone();
      for (int j = 0; j < next.length; j++) {
        if (way[j] != 0) {
          next[j] = rung(slopes.charts().get(j).movedTo(next[j]), sign * way[j], k);
        }
      }
      Trial trial = likelihood.at(next);
      if (trial.gainOver(best) < -HOPELESS) {
        break;
      }
      best = best.orBetter(List.of(trial));
      values = next;
    }
    return best;
  }

  /** Moves by a share of a decade; without bounds, by steps that double. */
  private static double rung(Chart chart, double share, int count) {
    if (chart.unbounded()) {
      return chart.value() + share * Math.scalb(chart.reach(), count);
    }
    double below = chart.value() - chart.range().lower();
    double above = chart.range().upper() - chart.value();
    boolean outwards = (share < 0) == (below < above);
    if (outwards && chart.onBound()) {
      return chart.value();
    }
    boolean withinMargin = !outwards && Math.min(below, above) < chart.margin();
    return logarithm(chart, withinMargin ? chart.margin() : 0).at(share * Math.log(10));
  }
}
