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
 * Repeats the local ascent from each better start that the checks find. A start that is wrong by
 * orders of magnitude can end on a plateau, such as a diffusivity that wipes out the field or a
 * length scale far below the basis's resolution, where the gradient vanishes. The parameters
 * concerned are then scanned by decades, and tried again from their starting values and from beyond
 * the plateau's edge.
 */
final class MultiStartSearch {
  private static final int MOST_ROUNDS = 8;

  /** The ascents from beyond the edges of plateaus in one round. */
  private static final int MOST_EXITS = 6;

  /** A gain that is worth another ascent. */
  private static final double WORTHWHILE = 0.01;

  /** A bound within this many standard errors is checked for a maximum of its own. */
  private static final double NEARBY = 15;

  /** A move of this many standard errors has followed a real slope. */
  private static final double CLEAR = 8;

  /** The best point found, and what it says of each parameter. */
  record Result(ObservedInformation observed, List<FittedParameter> parameters) {}

  private final LikelihoodObjective likelihood;
  private final double[] start;

  private MultiStartSearch(LikelihoodObjective likelihood, double[] start) {
    this.likelihood = likelihood;
    this.start = start;
  }

  static Result from(double[] start, List<String> names, LikelihoodObjective likelihood) {
    return new MultiStartSearch(likelihood, start).run(names);
  }

  private Result run(List<String> names) {
    FisherScoring.LocalMaximum maximum = FisherScoring.from(firstTrial(), likelihood);
    for (int round = 1; ; round++) {
      boolean last = round == MOST_ROUNDS || maximum.exhausted();
      Optional<FisherScoring.LocalMaximum> higher = last ? Optional.empty() : escape(maximum);
      if (higher.isPresent()) {
        maximum = higher.get();
        continue;
      }
      likelihood.settleOn(maximum.trial());
      ObservedInformation observed = ObservedInformation.at(maximum, likelihood);
      ConfidenceIntervals intervals = new ConfidenceIntervals(observed, likelihood);
      List<FittedParameter> parameters =
          LikelihoodObjective.each(names.size(), j -> intervals.of(j, names.get(j)));
      // The trials for the curvature and the intervals may have found a higher likelihood.
      if (last || likelihood.best().gainOver(maximum.trial()) < WORTHWHILE) {
        return new Result(observed, parameters);
      }
      maximum = FisherScoring.from(likelihood.best(), likelihood);
    }
  }

  /** Evaluates the start. If that is invalid on a bound, such as no noise at all, moves inside. */
  private TrialPoint firstTrial() {
    try {
      return likelihood.require(start);
    } catch (InputException e) {
      List<double[]> inside =
          DoubleStream.of(1, 1e-6, 1e6)
              .mapToObj(distance -> likelihood.inside(start, j -> distance))
              .filter(values -> !Arrays.equals(values, start))
              .toList();
      TrialPoint best = TrialPoint.refused(start, "").orBetter(likelihood.at(inside));
      if (!best.valid()) {
        throw e;
      }
      return best;
    }
  }

  private Optional<FisherScoring.LocalMaximum> escape(FisherScoring.LocalMaximum maximum) {
    LikelihoodDerivatives derivatives = maximum.derivatives();
    ParameterUncertainty uncertainty = new ParameterUncertainty(derivatives);
    DecadeScans.Findings scans = new DecadeScans(derivatives, uncertainty, likelihood).run();
    TrialPoint scanned = scans.best();
    if (scanned.gainOver(maximum.trial()) > WORTHWHILE) {
      return Optional.of(FisherScoring.from(scanned, likelihood));
    }
    int[] inner = derivatives.inner();
    List<TrialPoint> starts = new ArrayList<>();
    LikelihoodObjective.each(inner.length, i -> nearBound(derivatives, uncertainty, inner[i]))
        .forEach(trial -> trial.ifPresent(starts::add));
    LikelihoodObjective.each(
            inner.length,
            i -> MultimodalSweep.along(inner[i], derivatives, uncertainty, likelihood))
        .forEach(starts::addAll);
    starts.addAll(restarts(derivatives, uncertainty));
    starts.addAll(scans.exits().stream().limit(MOST_EXITS).toList());
    for (TrialPoint trial : starts) {
      FisherScoring.LocalMaximum other =
          trial.valid() ? FisherScoring.from(trial, likelihood) : maximum;
      if (other.trial().gainOver(maximum.trial()) > WORTHWHILE) {
        return Optional.of(other);
      }
    }
    return Optional.empty();
  }

  /** Returns new starts, in which the parameters that no longer affect the likelihood are reset. */
  private List<TrialPoint> restarts(
      LikelihoodDerivatives derivatives, ParameterUncertainty uncertainty) {
    int[] signed =
        IntStream.range(0, start.length)
            .filter(j -> derivatives.transforms().get(j).unbounded() && uncertainty.weak(j))
            .toArray();
    boolean undetermined = Arrays.stream(uncertainty.loose()).anyMatch(uncertainty::undetermined);
    if (signed.length == 0 && !undetermined) {
      return List.of();
    }
    // At rest on a kink, a velocity may gain either way, and the differences look one way only.
    TrialPoint here = derivatives.trial();
    TrialPoint mirrored =
        here.orBetter(
            likelihood.at(
                Arrays.stream(signed)
                    .mapToObj(j -> here.with(j, 2 * start[j] - here.values()[j]))
                    .toList()));
    if (mirrored.gainOver(here) > WORTHWHILE) {
      return List.of(mirrored);
    }
    double[] values =
        likelihood.inside(here.values(), j -> derivatives.transforms().get(j).margin());
    IntStream.concat(Arrays.stream(uncertainty.loose()), Arrays.stream(signed))
        .forEach(j -> values[j] = start[j]);
    TrialPoint again = likelihood.at(values);
    if (!again.valid()) {
      return List.of();
    }
    IntPredicate found =
        j ->
            !derivatives.flat(j)
                && Math.abs(derivatives.transforms().get(j).of(start[j]))
                    > CLEAR * Math.sqrt(uncertainty.covariance().get(j, j));
    return Stream.concat(
            VelocitySearch.around(again, signed, found, likelihood).stream(),
            Stream.of(again).filter(trial -> undetermined))
        .toList();
  }

  /**
   * Returns a point near a parameter's bound, if the likelihood there is much higher than the
   * curvature foretells. An open boundary loses mass as the root of the diffusivity, for example,
   * which can make a second maximum at zero.
   */
  private Optional<TrialPoint> nearBound(
      LikelihoodDerivatives derivatives, ParameterUncertainty uncertainty, int index) {
    ParameterTransform transform = derivatives.transforms().get(index);
    double way =
        -transform.lowest() < transform.highest() ? transform.lowest() : transform.highest();
    if (Double.isInfinite(way)) {
      return Optional.empty();
    }
    // The bound itself may be slow to evaluate, or invalid.
    double move = 0.99 * (transform.at(way) - transform.value()) / transform.slope();
    double errors = Math.abs(move) / Math.sqrt(uncertainty.covariance().get(index, index));
    if (errors < 1 || errors > NEARBY) {
      return Optional.empty();
    }
    double[] values = derivatives.at(uncertainty.ridge(index), move);
    values[index] = transform.value() + move * transform.slope();
    return Optional.of(likelihood.at(values))
        .filter(trial -> derivatives.trial().gainOver(trial) < 0.25 * errors * errors);
  }
}
