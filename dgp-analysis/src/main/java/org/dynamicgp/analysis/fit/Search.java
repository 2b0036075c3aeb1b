package org.dynamicgp.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Range;

/**
 * Ascents, until one ends where no way on is found. A start that is wrong by orders of magnitude
 * can end on a plateau, such as a diffusivity that wipes out the field or a length scale far below
 * the basis's resolution, where the gradient vanishes. The parameters concerned then look
 * undetermined, so those are scanned by decades, and tried again from their starting values.
 */
final class Search {
  private static final int MOST_ROUNDS = 8;
  private static final int DECADES = 10;

  /** A gain that is worth another ascent. */
  private static final double WORTHWHILE = 0.01;

  /** A loss beyond which a scan does not go on. */
  private static final double HOPELESS = 20;

  private final Likelihood likelihood;
  private final double[] start;

  private Search(Likelihood likelihood, double[] start) {
    this.likelihood = likelihood;
    this.start = start;
  }

  /** Returns the best point that is found, with its curvature. */
  static Peak from(double[] start, Likelihood likelihood) {
    return new Search(likelihood, start).run();
  }

  private Peak run() {
    Ascent.Summit summit = Ascent.from(firstTrial(), likelihood);
    for (int round = 0; round < MOST_ROUNDS && !summit.exhausted(); round++) {
      Optional<Ascent.Summit> higher = escape(summit);
      if (higher.isPresent()) {
        summit = higher.get();
        continue;
      }
      Peak peak = Peak.at(summit, likelihood);
      if (peak.trial().gainOver(summit.trial()) < WORTHWHILE) {
        return peak;
      }
      summit = Ascent.from(peak.trial(), likelihood);
    }
    return Peak.at(summit, likelihood);
  }

  /** Evaluates the start. If that is invalid on a bound, such as no noise at all, moves inside. */
  private Trial firstTrial() {
    try {
      return likelihood.require(start);
    } catch (InputException e) {
      List<double[]> inside =
          DoubleStream.of(1, 1e-6, 1e6)
              .mapToObj(distance -> inside(start, j -> distance))
              .filter(values -> !Arrays.equals(values, start))
              .toList();
      Trial best = Trial.refused(start, "").orBetter(likelihood.at(inside));
      if (!best.valid()) {
        throw e;
      }
      return best;
    }
  }

  private double[] inside(double[] values, IntToDoubleFunction distance) {
    double[] moved = values.clone();
    for (int j = 0; j < moved.length; j++) {
      Range range = likelihood.range(j);
      double step = Math.min(distance.applyAsDouble(j), (range.upper() - range.lower()) / 2);
      moved[j] += values[j] == range.lower() ? step : values[j] == range.upper() ? -step : 0;
    }
    return moved;
  }

  private Optional<Ascent.Summit> escape(Ascent.Summit summit) {
    Slopes slopes = summit.slopes();
    Spread spread = new Spread(slopes);
    int[] loose = spread.loose();
    Trial best = summit.trial().orBetter(scans(slopes, spread, loose));
    if (best.gainOver(summit.trial()) > WORTHWHILE) {
      return Optional.of(Ascent.from(best, likelihood));
    }
    if (loose.length == 0) {
      return Optional.empty();
    }
    double[] again = inside(summit.trial().values(), j -> slopes.charts().get(j).margin());
    Arrays.stream(loose).forEach(j -> again[j] = start[j]);
    return Optional.of(likelihood.at(again))
        .filter(Trial::valid)
        .map(trial -> Ascent.from(trial, likelihood))
        .filter(other -> other.trial().gainOver(summit.trial()) > WORTHWHILE);
  }

  private List<Trial> scans(Slopes slopes, Spread spread, int[] loose) {
    List<Supplier<Trial>> scans = new ArrayList<>();
    double[] values = slopes.trial().values();
    // A variance of zero hides the effect of its length scale.
    double[] lifted = inside(values, j -> slopes.charts().get(j).margin());
    for (int j = 0; j < slopes.size(); j++) {
      if (slopes.charts().get(j).onBound()) {
        double[] inwards = new double[slopes.size()];
        inwards[j] = values[j] == likelihood.range(j).lower() ? 1 : -1;
        scans.add(() -> scan(slopes, values, inwards, 1));
      }
    }
    for (int j : loose) {
      double[] alone = new double[slopes.size()];
      alone[j] = 1;
      double[] ridge = inLogarithms(slopes, spread.ridge(j));
      for (double[] way : Quadratic.length(ridge) > 1.05 ? List.of(alone, ridge) : List.of(alone)) {
        scans.add(() -> scan(slopes, lifted, way, 1));
        scans.add(() -> scan(slopes, lifted, way, -1));
      }
    }
    return Likelihood.each(scans.size(), i -> scans.get(i).get());
  }

  /** Ridges are straight in the logarithms, as that of a variance times a short length is. */
  private static double[] inLogarithms(Slopes slopes, double[] move) {
    double[] way = new double[move.length];
    for (int j = 0; j < way.length; j++) {
      Chart chart = slopes.charts().get(j);
      boolean plain = chart.unbounded() || chart.onBound();
      way[j] =
          move[j]
              * (plain ? 1 : chart.slope() / logarithm(chart.range(), chart.value(), 0).slope());
    }
    double largest = Quadratic.largest(way);
    return Arrays.stream(way).map(share -> share / largest).toArray();
  }

  private static Chart logarithm(Range range, double value, double margin) {
    return new Chart(range, value, margin, Double.POSITIVE_INFINITY);
  }

  private Trial scan(Slopes slopes, double[] from, double[] way, int sign) {
    Trial best = slopes.trial();
    double[] values = from;
    for (int k = 0; k < DECADES; k++) {
      double[] next = values.clone();
      for (int j = 0; j < next.length; j++) {
        double share = sign * way[j];
        next[j] = share == 0 ? next[j] : rung(slopes.charts().get(j), next[j], share, k);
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
  private static double rung(Chart chart, double value, double share, int count) {
    if (chart.unbounded()) {
      return value + share * Math.scalb(chart.reach(), count);
    }
    Range range = chart.range();
    boolean towardsEnd = (share < 0) == (value - range.lower() < range.upper() - value);
    if (towardsEnd && chart.movedTo(value).onBound()) {
      return value;
    }
    return logarithm(
            range,
            value,
            !towardsEnd && Math.min(value - range.lower(), range.upper() - value) < chart.margin()
                ? chart.margin()
                : 0)
        .at(share * Math.log(10));
  }
}
