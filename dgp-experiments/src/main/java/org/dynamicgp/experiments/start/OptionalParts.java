package org.dynamicgp.experiments.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The parts that some findings suggest. Each list holds alternatives, of which at most one is kept.
 */
final class OptionalParts {
  /**
   * Each entry of the offsets adds a number for each station to the state, which more would swamp.
   */
  static final int MOST_STATIONS = 300;

  /** Fewer stations cannot show how their differences depend on the distance. */
  private static final int FEWEST_FOR_CORRELATION = 12;

  /** The gain of log-likelihood that shows the stations' means to be correlated. */
  private static final double CORRELATION_GAIN = 3;

  private final Findings found;
  private final StationRecord record;

  OptionalParts(Findings found) {
    this.found = found;
    record = found.record();
  }

  private boolean hasStations() {
    return record.isFixed() && record.sensors.size() <= MOST_STATIONS;
  }

  List<Draft.Extra> constantOffsets() {
    double[] means = found.regression().siteMeans;
    double variance = found.regression().varianceOfMeans();
    if (!hasStations() || !(variance > 0)) {
      return List.of();
    }
    List<Draft.Extra> entries = new ArrayList<>();
    String why = "Each station reads a little high or low all the time";
    for (double share : new double[] {1, 0.2}) {
      entries.add(
          new Draft.OffsetEntry(
              "variance: " + RoundNumbers.number(share * variance),
              why + ".",
              List.of("variance"),
              0));
    }
    Variogram ofMeans =
        Variogram.fit(
            List.of(new Variogram.Patch(record.places, means)),
            Math.min(1.5, found.space().smoothness()),
            found.space().lengths(),
            0.02,
            false);
    if (means.length >= FEWEST_FOR_CORRELATION
        && ofMeans.logLikelihood() > -0.5 * means.length * Math.log(variance) + CORRELATION_GAIN) {
      entries.add(
          new Draft.OffsetEntry(
              "type: sum, terms: [{type: white, variance: "
                  + RoundNumbers.number(Math.max(0.05 * variance, ofMeans.nugget()))
                  + "}, {"
                  + ofMeans.keys(ofMeans.variance())
                  + "}]",
              why + ", and so do its neighbours.",
              List.of("terms.0.variance", "terms.1.variance"),
              0));
    }
    return entries;
  }

  /**
   * The field's own swings pass for changes of the level and the slopes, so those must be slower.
   */
  List<Draft.Extra> drift(int index) {
    Regression.Coefficient coefficient = found.regression().coefficients.get(index);
    double[] rest = coefficient.rest();
    double variance = covariance(rest, 0);
    if (coefficient.regressor().isCovariate() && variance > 0) {
      double correlation = Math.max(0.2, Math.min(0.99, covariance(rest, 1) / variance));
      return DoubleStream.of(0.7, 0.2)
          .mapToObj(
              share ->
                  autoregressive(
                      index,
                      share * variance,
                      -1 / Math.log(correlation),
                      "That slope changes from time to time.",
                      "sd",
                      "time-scale"))
          .toList();
    }
    int lag = (int) Math.ceil(4 / (found.forgetting() * found.dt()));
    double lasting = index == 0 && 8 * lag < rest.length ? covariance(rest, lag) : 0;
    return lasting > 0.2 * variance
        ? List.of(
            autoregressive(
                index,
                Math.min(variance, 1.3 * lasting),
                4.0 * lag,
                "The level wanders more slowly than the field changes.",
                "sd"))
        : List.of();
  }

  private Draft.Extra autoregressive(
      int index, double variance, double steps, String why, String... free) {
    return new Draft.SignalEntry(
        index,
        "drift",
        "type: autoregressive, sd: "
            + RoundNumbers.number(Math.sqrt(variance))
            + ", time-scale: "
            + RoundNumbers.number(steps * found.dt()),
        why,
        List.of(free));
  }

  private static double covariance(double[] series, int lag) {
    return IntStream.range(lag, series.length)
        .mapToDouble(i -> series[i] * series[i - lag])
        .filter(product -> !Double.isNaN(product))
        .average()
        .orElse(0);
  }

  /**
   * A part of the nugget may last for some steps, and be shared by stations with like covariates.
   */
  List<Draft.Extra> decayingOffsets(Draft draft) {
    if (!hasStations()) {
      return List.of();
    }
    Variogram space = found.space();
    String variance =
        RoundNumbers.number(0.5 * draft.scale() * draft.noiseFactor() * space.nugget());
    List<Draft.Extra> entries = new ArrayList<>();
    for (double share : new double[] {1, 0.1}) {
      entries.add(
          new Draft.OffsetEntry(
              "variance: "
                  + variance
                  + ", decay: "
                  + RoundNumbers.number(share * found.forgetting()),
              "A station's own deviations last for some steps.",
              List.of("variance", "decay"),
              0.5));
    }
    List<Regression.Regressor> covariates =
        found.regression().coefficients.stream()
            .map(Regression.Coefficient::regressor)
            .filter(Regression.Regressor::isCovariate)
            .filter(this::isConstantInTime)
            .toList();
    if (!covariates.isEmpty()
        && space.isIsotropic()
        && record.sensors.size() >= FEWEST_FOR_CORRELATION) {
      // The length stays short and is not fitted, so that what all stations share stays in the map.
      double length =
          Math.min(space.lengths()[0], 0.5 * Arrays.stream(record.extents()).max().orElseThrow());
      entries.add(
          new Draft.OffsetEntry(
              "type: matern, smoothness: 0.5, variance: "
                  + variance
                  + ", length-scale: "
                  + RoundNumbers.number(length)
                  + ", decay: "
                  + RoundNumbers.number(found.forgetting())
                  + covariates.stream()
                      .map(
                          each ->
                              each.variable()
                                  + ": "
                                  + RoundNumbers.number(0.5 * length / each.scale()))
                      .collect(Collectors.joining(", ", ", distance-per: {", "}")),
              "Stations that are near each other and alike in "
                  + covariates.stream()
                      .map(Regression.Regressor::variable)
                      .collect(Collectors.joining(" and "))
                  + " share deviations that last for some steps.",
              List.of("variance", "decay", "distance-per"),
              0.3));
    }
    return entries;
  }

  private boolean isConstantInTime(Regression.Regressor covariate) {
    return IntStream.range(0, record.size())
        .allMatch(
            i ->
                Double.valueOf(covariate.at().applyAsDouble(i))
                    .equals(
                        record
                            .sensors
                            .get(record.sites[i])
                            .covariates()
                            .get(covariate.variable())));
  }
}
