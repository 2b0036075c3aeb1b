package org.dynamicgp.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;

/**
 * Ascents, until one ends where no way on is found. A start that is wrong by orders of magnitude
 * can end on a plateau, such as a diffusivity that wipes out the field or a length scale far below
 * the basis's resolution, where the gradient vanishes. The parameters concerned are then scanned by
 * decades, and tried again from their starting values.
 */
final class Search {
  private static final int MOST_ROUNDS = 8;

  /** A gain that is worth another ascent. */
  private static final double WORTHWHILE = 0.01;

  /** A bound within this many standard errors is checked for a maximum of its own. */
  private static final double NEARBY = 15;

  /** A move of this many standard errors has followed a real slope. */
  private static final double CLEAR = 8;

  /** The best point found, and what it says of each parameter. */
  record Result(Peak peak, List<FittedParameter> parameters) {}

  private final Likelihood likelihood;
  private final double[] start;

  private Search(Likelihood likelihood, double[] start) {
    this.likelihood = likelihood;
    this.start = start;
  }

  static Result from(double[] start, List<String> names, Likelihood likelihood) {
    return new Search(likelihood, start).run(names);
  }

  private Result run(List<String> names) {
    Ascent.Summit summit = Ascent.from(firstTrial(), likelihood);
    for (int round = 1; ; round++) {
      boolean last = round == MOST_ROUNDS || summit.exhausted();
      Optional<Ascent.Summit> higher = last ? Optional.empty() : escape(summit);
      if (higher.isPresent()) {
        summit = higher.get();
        continue;
      }
      likelihood.settleOn(summit.trial());
      Peak peak = Peak.at(summit, likelihood);
      Intervals intervals = new Intervals(peak, likelihood);
      List<FittedParameter> parameters =
          Likelihood.each(names.size(), j -> intervals.of(j, names.get(j)));
      // The trials for the curvature and the intervals may have come upon higher ground.
      if (last || likelihood.best().gainOver(summit.trial()) < WORTHWHILE) {
        return new Result(peak, parameters);
      }
      summit = Ascent.from(likelihood.best(), likelihood);
    }
  }

  /** Evaluates the start. If that is invalid on a bound, such as no noise at all, moves inside. */
  private Trial firstTrial() {
    try {
      return likelihood.require(start);
    } catch (InputException e) {
      List<double[]> inside =
          DoubleStream.of(1, 1e-6, 1e6)
              .mapToObj(distance -> likelihood.inside(start, j -> distance))
              .filter(values -> !Arrays.equals(values, start))
              .toList();
      Trial best = Trial.refused(start, "").orBetter(likelihood.at(inside));
      if (!best.valid()) {
        throw e;
      }
      return best;
    }
  }

  private Optional<Ascent.Summit> escape(Ascent.Summit summit) {
    Slopes slopes = summit.slopes();
    Spread spread = new Spread(slopes);
    Trial scanned = new Scans(slopes, spread, likelihood).best();
    if (scanned.gainOver(summit.trial()) > WORTHWHILE) {
      return Optional.of(Ascent.from(scanned, likelihood));
    }
    int[] inner = slopes.inner();
    List<Trial> starts = new ArrayList<>();
    Likelihood.each(inner.length, i -> nearBound(slopes, spread, inner[i]))
        .forEach(trial -> trial.ifPresent(starts::add));
    Likelihood.each(inner.length, i -> Sweep.along(inner[i], slopes, spread, likelihood))
        .forEach(starts::addAll);
    starts.addAll(restarts(slopes, spread));
    for (Trial trial : starts) {
      Ascent.Summit other = trial.valid() ? Ascent.from(trial, likelihood) : summit;
      if (other.trial().gainOver(summit.trial()) > WORTHWHILE) {
        return Optional.of(other);
      }
    }
    return Optional.empty();
  }

  /** Returns points at which the parameters that have lost their hold on the data start afresh. */
  private List<Trial> restarts(Slopes slopes, Spread spread) {
    int[] signed =
        IntStream.range(0, start.length)
            .filter(j -> slopes.charts().get(j).unbounded() && spread.weak(j))
            .toArray();
    boolean undetermined = Arrays.stream(spread.loose()).anyMatch(spread::undetermined);
    if (signed.length == 0 && !undetermined) {
      return List.of();
    }
    // At rest on a kink, a velocity may gain either way, and the differences look one way only.
    Trial here = slopes.trial();
    Trial mirrored =
        here.orBetter(
            likelihood.at(
                Arrays.stream(signed)
                    .mapToObj(j -> here.with(j, 2 * start[j] - here.values()[j]))
                    .toList()));
    if (mirrored.gainOver(here) > WORTHWHILE) {
      return List.of(mirrored);
    }
    double[] values = likelihood.inside(here.values(), j -> slopes.charts().get(j).margin());
    IntStream.concat(Arrays.stream(spread.loose()), Arrays.stream(signed))
        .forEach(j -> values[j] = start[j]);
    Trial again = likelihood.at(values);
    if (!again.valid()) {
      return List.of();
    }
    IntPredicate found =
        j ->
            !slopes.flat(j)
                && Math.abs(slopes.charts().get(j).of(start[j]))
                    > CLEAR * Math.sqrt(spread.covariance().get(j, j));
    return Stream.concat(
            Scatter.around(again, signed, found, likelihood).stream(),
            Stream.of(again).filter(trial -> undetermined))
        .toList();
  }

  /**
   * Returns a point near a parameter's bound, if the likelihood there is much higher than the
   * curvature foretells. An open boundary loses mass as the root of the diffusivity, for example,
   * which can make a second maximum at zero.
   */
  private Optional<Trial> nearBound(Slopes slopes, Spread spread, int index) {
    Chart chart = slopes.charts().get(index);
    double way = -chart.lowest() < chart.highest() ? chart.lowest() : chart.highest();
    if (Double.isInfinite(way)) {
      return Optional.empty();
    }
    // The bound itself may be slow to evaluate, or invalid.
    double move = 0.99 * (chart.at(way) - chart.value()) / chart.slope();
    double errors = Math.abs(move) / Math.sqrt(spread.covariance().get(index, index));
    if (errors < 1 || errors > NEARBY) {
      return Optional.empty();
    }
    double[] values = slopes.at(spread.ridge(index), move);
    values[index] = chart.value() + move * chart.slope();
    return Optional.of(likelihood.at(values))
        .filter(trial -> slopes.trial().gainOver(trial) < 0.25 * errors * errors);
  }
}
