package org.dynamicgp.experiments.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.model.Transform;
import org.dynamicgp.io.ReadingsSurvey;

/**
 * The mean of the readings as a regression: a level, and a slope in each axis and each covariate,
 * of which each may follow seasons. The level may also have a trend in time. What it leaves is the
 * field, the offsets and the noise.
 */
final class Regression {
  /** An anomaly is clipped at this many robust deviations, so that a few faults decide nothing. */
  private static final double CLIP = 6;

  /** No more than this share of the anomalies is clipped. */
  private static final double MOST_CLIPPED = 0.005;

  /**
   * What a coefficient multiplies: (variable − centre) / scale, or 1 if the variable is empty.
   *
   * @param at gives the variable for the index of a reading
   */
  record Regressor(
      String variable, boolean isCovariate, double centre, double scale, IntToDoubleFunction at) {
    double of(int reading) {
      return (at.applyAsDouble(reading) - centre) / scale;
    }
  }

  /**
   * One regressor's coefficient.
   *
   * @param amplitudes for each season, the root mean square of its coefficients
   * @param rest what is left of the coefficient at each step, or NaN where that is not known
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Coefficient(
      Regressor regressor, double mean, List<Season> seasons, double[] amplitudes, double[] rest) {}

  /** The level first. */
  final List<Coefficient> coefficients = new ArrayList<>();

  /** For each reading, what the regression and its sensor's mean leave. */
  final double[] anomalies;

  /** For each sensor, the mean of what the regression leaves. */
  final double[] siteMeans;

  /** How much the level's trend adds over the whole record, or 0 if there is none. */
  final double rise;

  private final boolean hasTrend;
  private final StationRecord record;
  private final List<Regressor> regressors;

  Regression(StationRecord record, Transform transform) {
    this.record = record;
    regressors = regressors(record);
    double[] values = Arrays.stream(record.values).map(transform::apply).toArray();
    double level = Arrays.stream(values).average().orElseThrow();
    Arrays.setAll(values, i -> values[i] - level);
    double[][] series = bySteps(clipped(record.anomalies(values)));
    List<List<Season>> seasons = seasons(series);
    hasTrend = new SeasonSearch(series[0]).hasTrend(seasons.get(0));
    LeastSquares fit = new LeastSquares(row(seasons, 0).length);
    IntStream.range(0, values.length).forEach(i -> fit.add(row(seasons, i), values[i]));
    double[] weights = fit.coefficients();
    rise = weights[weights.length - 1];
    Arrays.setAll(
        values, i -> values[i] - Dense.dot(weights, 0, row(seasons, i), 0, weights.length));
    siteMeans = record.siteMeans(values);
    anomalies = clipped(record.anomalies(values));
    double[][] rests = bySteps(anomalies);
    for (int j = 0, next = 0; j < regressors.size(); j++) {
      double mean = weights[next++] + (j == 0 ? level : 0);
      double[] amplitudes = new double[seasons.get(j).size()];
      for (int s = 0; s < amplitudes.length; s++) {
        int count = 2 * seasons.get(j).get(s).harmonics();
        amplitudes[s] = Math.sqrt(Dense.dot(weights, next, weights, next, count) / count);
        next += count;
      }
      coefficients.add(
          new Coefficient(regressors.get(j), mean, seasons.get(j), amplitudes, rests[j]));
    }
  }

  double varianceOfMeans() {
    return Dense.dot(siteMeans, 0, siteMeans, 0, siteMeans.length) / siteMeans.length;
  }

  private static List<Regressor> regressors(StationRecord record) {
    List<Regressor> all = new ArrayList<>(List.of(new Regressor("", false, 0, 1, reading -> 1)));
    // A few sensors cannot tell a slope from their own offsets.
    boolean sloping = record.sensors.size() > 3 * (record.dimension() + record.covariates.length);
    for (int k = 0; sloping && k < record.dimension(); k++) {
      int axis = k;
      String name = record.survey.axes().get(k);
      all.add(standardised(record, name, false, i -> record.place(i)[axis] / record.scales[axis]));
    }
    for (int j = 0; j < record.covariates.length; j++) {
      double[] column = record.covariates[j];
      all.add(standardised(record, record.survey.covariates().get(j), true, i -> column[i]));
    }
    return all;
  }

  private static Regressor standardised(
      StationRecord record, String name, boolean isCovariate, IntToDoubleFunction at) {
    SummaryStatistics summary = new SummaryStatistics();
    IntStream.range(0, record.size()).mapToDouble(at).forEach(summary::addValue);
    double spread = summary.getStandardDeviation() > 0 ? summary.getStandardDeviation() : 1;
    double unit = RoundNumbers.decade(spread);
    return new Regressor(
        name,
        isCovariate,
        RoundNumbers.rounded(Math.rint(summary.getMean() / unit) * unit, 12),
        RoundNumbers.rounded(spread, 1),
        at);
  }

  private static double[] clipped(double[] anomalies) {
    double[] sizes = Arrays.stream(anomalies).map(Math::abs).sorted().toArray();
    // Nine in ten Gaussian values are within 1.64 deviations.
    double deviation = sizes[(int) (0.9 * sizes.length)] / 1.64;
    // Where nearly all readings are zero, the rest are no faults.
    double limit = Math.max(CLIP * deviation, sizes[(int) ((1 - MOST_CLIPPED) * sizes.length)]);
    return limit > 0
        ? Arrays.stream(anomalies).map(value -> Math.max(-limit, Math.min(limit, value))).toArray()
        : anomalies;
  }

  /** Returns the series of each coefficient, from a regression of each step on its own. */
  private double[][] bySteps(double[] anomalies) {
    double[][] series = new double[regressors.size()][record.stepCount()];
    for (int step = 0; step < record.stepCount(); step++) {
      int from = record.starts[step];
      int to = record.starts[step + 1];
      LeastSquares fit = new LeastSquares(regressors.size());
      for (int i = from; i < to; i++) {
        int reading = i;
        fit.add(regressors.stream().mapToDouble(each -> each.of(reading)).toArray(), anomalies[i]);
      }
      double[] slopes = fit.coefficients();
      series[0][step] = Arrays.stream(anomalies, from, to).average().orElse(Double.NaN);
      for (int j = 1; j < slopes.length; j++) {
        series[j][step] = to - from < 2 * slopes.length ? Double.NaN : slopes[j];
      }
    }
    return series;
  }

  /** Returns the seasons of each coefficient. A slope may have the level's, or the calendar's. */
  private List<List<Season>> seasons(double[][] series) {
    ReadingsSurvey survey = record.survey;
    List<Double> calendar =
        Stream.of(
                survey.year().stream(),
                survey.day().stream(),
                survey.day().stream().map(day -> 7 * day))
            .flatMapToDouble(lengths -> lengths)
            .mapToObj(length -> length / survey.dt())
            .toList();
    List<Season> ofLevel = new SeasonSearch(series[0]).amongAndBeyond(calendar);
    List<Double> periods =
        Stream.concat(calendar.stream(), ofLevel.stream().map(Season::period)).distinct().toList();
    return Stream.concat(
            Stream.of(ofLevel),
            Arrays.stream(series).skip(1).map(slope -> new SeasonSearch(slope).among(periods)))
        .toList();
  }

  private double[] row(List<List<Season>> seasons, int reading) {
    double[] row =
        new double[seasons.stream().mapToInt(own -> 1 + Season.termCount(own)).sum() + 1];
    row[row.length - 1] = hasTrend ? (double) record.steps[reading] / record.stepCount() - 0.5 : 0;
    for (int j = 0, next = 0; j < regressors.size(); j++) {
      int from = next;
      row[next++] = 1;
      for (Season season : seasons.get(j)) {
        next = season.terms(record.steps[reading], row, next);
      }
      Dense.scale(regressors.get(j).of(reading), row, from, row, from, next - from);
    }
    return row;
  }
}
