package org.dynamicgp.experiments.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.analysis.internal.spectrum.Periodogram;
import org.dynamicgp.core.internal.algebra.Dense;

/**
 * Finds the cycles and any trend of one series. Each counts if it improves an autoregression of the
 * series, because a field that merely persists has large slow swings too.
 */
final class SeasonSearch {
  private static final int MOST_SEASONS = 3;
  private static final int MOST_HARMONICS = 4;
  private static final int HIGHEST_ORDER = 3;
  private static final int PEAKS_TRIED = 4;

  /** The deviance of a pair of terms that chance exceeds once in 400 times. */
  private static final double SIGNIFICANT_DEVIANCE = 12;

  /** A cycle that no calendar suggests must explain this share of what the past does not. */
  private static final double LEAST_EXPLAINED_SHARE = 0.03;

  /** The record must cover this share of a period that the calendar suggests. */
  private static final double LEAST_COVERED_SHARE = 0.75;

  /** The deviance of a trend, which even a random walk hardly ever reaches. */
  private static final double TREND_DEVIANCE = 20;

  /** The value at each step, or NaN. */
  private final double[] series;

  private final int order;

  SeasonSearch(double[] series) {
    this.series = series;
    long present = Arrays.stream(series).filter(value -> !Double.isNaN(value)).count();
    int chosen = HIGHEST_ORDER;
    while (chosen > 0 && regression(List.of(), chosen).rows() < 0.6 * present) {
      chosen--;
    }
    order = chosen;
  }

  /** Returns the cycles among some periods that are known in advance, in steps. */
  List<Season> among(List<Double> periods) {
    List<Season> found = new ArrayList<>();
    for (double period : periods) {
      if (series.length >= LEAST_COVERED_SHARE * period) {
        test(period, found, SIGNIFICANT_DEVIANCE).ifPresent(found::add);
      }
    }
    return found;
  }

  /** Returns those, and then any other cycles that the spectrum shows. */
  List<Season> amongAndBeyond(List<Double> periods) {
    List<Season> found = among(periods);
    // Each of about n frequencies has its chance.
    double threshold =
        Math.max(
            SIGNIFICANT_DEVIANCE + 2 * Math.log(series.length),
            LEAST_EXPLAINED_SHARE * series.length);
    while (found.size() < MOST_SEASONS) {
      Optional<Season> next =
          DoubleStream.concat(
                  Arrays.stream(Periodogram.peaks(residuals(found, order), PEAKS_TRIED)),
                  Arrays.stream(Periodogram.peaks(residuals(found, 0), PEAKS_TRIED)))
              .filter(period -> found.stream().noneMatch(season -> overlaps(season, period)))
              .boxed()
              .max(Comparator.comparingDouble(period -> deviance(found, new Season(period, 1))))
              .flatMap(period -> test(period, found, threshold));
      if (next.isEmpty()) {
        break;
      }
      found.add(next.get());
    }
    return found;
  }

  /** Returns whether a straight line in time improves on some seasons and the autoregression. */
  boolean hasTrend(List<Season> seasons) {
    LeastSquares without = regression(seasons, order);
    int columns = 2 + order + Season.termCount(seasons);
    LeastSquares with = new LeastSquares(columns);
    for (int step = 0; step < series.length; step++) {
      double[] row = Arrays.copyOf(row(seasons, order, step), columns);
      row[columns - 1] = step - 0.5 * series.length;
      with.add(row, series[step]);
    }
    return (with.rows() - columns) * Math.log(without.residualSquares() / with.residualSquares())
        > TREND_DEVIANCE;
  }

  /**
   * Returns whether a period is that of a season's harmonic, or only shows that this waxes and
   * wanes.
   */
  private boolean overlaps(Season season, double period) {
    double tolerance = Math.max(1.5 / series.length, 0.1 / season.period());
    return IntStream.rangeClosed(1, 2 * season.harmonics())
        .anyMatch(
            h ->
                Math.abs(h / season.period() - 1 / period) < tolerance
                    && (h <= season.harmonics() || season.harmonics() == MOST_HARMONICS));
  }

  /**
   * Returns the season of a period with all harmonics up to the last that counts, if the first
   * does.
   */
  private Optional<Season> test(double period, List<Season> others, double threshold) {
    int harmonics = 0;
    double before = 0;
    for (int h = 1; h <= MOST_HARMONICS && 2 * h < period; h++) {
      double deviance = deviance(others, new Season(period, h));
      if (deviance - before > (h == 1 ? threshold : SIGNIFICANT_DEVIANCE)) {
        harmonics = h;
      } else if (h == 1) {
        break;
      }
      before = deviance;
    }
    return harmonics == 0 ? Optional.empty() : Optional.of(new Season(period, harmonics));
  }

  /** Returns twice the gain in log-likelihood that one more season brings. */
  private double deviance(List<Season> others, Season more) {
    List<Season> all = Stream.concat(others.stream(), Stream.of(more)).toList();
    LeastSquares with = regression(all, order);
    int freedom = with.rows() - 1 - order - Season.termCount(all);
    return 2 * freedom < with.rows() || freedom < 6
        ? 0
        : freedom * Math.log(regression(others, order).residualSquares() / with.residualSquares());
  }

  private LeastSquares regression(List<Season> seasons, int lags) {
    LeastSquares fit = new LeastSquares(1 + lags + Season.termCount(seasons));
    for (int step = 0; step < series.length; step++) {
      fit.add(row(seasons, lags, step), series[step]);
    }
    return fit;
  }

  private double[] row(List<Season> seasons, int lags, int step) {
    double[] row = new double[1 + lags + Season.termCount(seasons)];
    row[0] = 1;
    for (int lag = 1; lag <= lags; lag++) {
      row[lag] = step < lag ? Double.NaN : series[step - lag];
    }
    int next = 1 + lags;
    for (Season season : seasons) {
      next = season.terms(step, row, next);
    }
    return row;
  }

  /** Returns what some seasons, and the series' own last values, leave of it. */
  private double[] residuals(List<Season> seasons, int lags) {
    double[] weights = regression(seasons, lags).coefficients();
    return IntStream.range(0, series.length)
        .mapToDouble(
            step ->
                series[step] - Dense.dot(weights, 0, row(seasons, lags, step), 0, weights.length))
        .toArray();
  }
}
