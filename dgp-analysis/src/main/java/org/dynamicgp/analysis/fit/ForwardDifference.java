package org.dynamicgp.analysis.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * Takes forward differences of the likelihood along one parameter. The parameter's unit is unknown
 * and its value may be zero, so no fixed step will do. This class searches for a step that changes
 * the likelihood's terms by a set share of their size.
 */
final class ForwardDifference {
  /** Far above the error of a quadrature, and far below the terms' curvature. */
  private static final double SHARE = 1e-5;

  private static final double TOLERATED = 30;
  private static final double ROUND_OFF = 1e-10;
  private static final double WIDEST_SEARCH = 1e24;
  private static final int MOST_TRIES = 14;

  /** What one step did to the terms and to the log-likelihood. */
  @SuppressWarnings("ArrayRecordComponent")
  record Change(double step, double[] terms, double size, double gain) {}

  private final LikelihoodObjective likelihood;
  private final int index;
  private final Range range;
  private @Nullable ParameterTransform last;
  private double lastMove;

  /** How far the terms are linear in a parameter without bounds; NaN until that is measured. */
  private double linearReach = Double.NaN;

  ForwardDifference(LikelihoodObjective likelihood, int index) {
    this.likelihood = likelihood;
    this.index = index;
    this.range = likelihood.range(index);
  }

  /** Returns the effect of a small step, or nothing if the parameter has none that is smooth. */
  Optional<Change> measure(TrialPoint base) {
    double value = base.values()[index];
    double target = SHARE * base.terms().size();
    double step = last == null ? guess(value) : lastMove * last.slopeAt(value);
    double longest = Math.min(WIDEST_SEARCH * step, 0.01 * room(value));
    Change small = null;
    Change large = null;
    for (int i = 0; i < MOST_TRIES; i++) {
      step = Math.min(step, longest);
      Change change = tryBothWays(base, step);
      if (change == null && small == null) {
        longest = 1e-3 * step;
        continue;
      }
      if (change == null || (large == null && saturates(small, change, base))) {
        break;
      }
      if (change.size > target * TOLERATED) {
        large = change;
      } else if (change.size < target / TOLERATED && step < longest) {
        small = change;
      } else {
        small = change;
        break;
      }
      step = next(small, large, change, target);
    }
    return Optional.ofNullable(small).filter(change -> noticeable(change, base));
  }

  private double guess(double value) {
    double scale = Math.min(Math.abs(value), room(value));
    // Any guess serves for a start at zero; a bad one costs a few more trials.
    return SHARE * (scale > 0 ? scale : 1);
  }

  /** Returns the distance over which the transform departs from a straight line. */
  private double room(double value) {
    return Math.min(
        (range.includesLower() ? range.upper() : value) - range.lower(),
        range.upper() - (range.includesUpper() ? range.lower() : value));
  }

  private static boolean noticeable(Change change, TrialPoint base) {
    return change.size > ROUND_OFF * base.terms().size();
  }

  private static boolean saturates(@Nullable Change shorter, Change longer, TrialPoint base) {
    return shorter != null
        && noticeable(shorter, base)
        && longer.size < shorter.size * Math.pow(Math.abs(longer.step / shorter.step), 0.3);
  }

  /** Aims at the target along a power law, since an effect may go as √step or as step². */
  private static double next(
      @Nullable Change small, @Nullable Change large, Change latest, double target) {
    if (small == null || large == null) {
      return Math.abs(latest.step) * Math.min(1e6, target / latest.size);
    }
    double share =
        small.size > 0 ? Math.log(target / small.size) / Math.log(large.size / small.size) : 0.5;
    return Math.abs(small.step) * Math.pow(Math.abs(large.step / small.step), share);
  }

  private @Nullable Change tryBothWays(TrialPoint base, double step) {
    Change forward = tryStep(base, step);
    return forward != null ? forward : tryStep(base, -step);
  }

  private @Nullable Change tryStep(TrialPoint base, double step) {
    double value = base.values()[index];
    double moved = value + Math.copySign(Math.max(Math.abs(step), Math.ulp(value)), step);
    TrialPoint trial = likelihood.at(base.with(index, moved));
    if (!trial.valid() || !trial.terms().matches(base.terms())) {
      return null;
    }
    double[] terms = trial.terms().minus(base.terms());
    return new Change(moved - value, terms, QuadraticModel.length(terms), trial.gainOver(base));
  }

  /**
   * Returns the transform that suits a measured effect, and remembers the step for the next point.
   */
  ParameterTransform transform(TrialPoint base, @Nullable Change change) {
    double value = base.values()[index];
    if (change == null) {
      double scale = guess(value) / SHARE;
      return last == null
          ? new ParameterTransform(range, value, scale, scale)
          : last.movedTo(value);
    }
    double size = base.terms().size();
    double reach = Math.abs(change.step) * size / change.size;
    // For a good model this is the standard error with the other parameters held.
    double margin = reach / Math.sqrt(2.0 * base.terms().readings());
    ParameterTransform transform = new ParameterTransform(range, value, margin, reach);
    if (transform.unbounded()) {
      linearReach =
          last == null || Double.isNaN(linearReach)
              ? linearReach(base, change, reach)
              : linearReach * Math.max(1, Math.abs(last.of(value)));
      transform = new ParameterTransform(range, value, margin, Math.min(reach, linearReach));
    }
    last = transform;
    lastMove = SHARE * reach / transform.slope();
    return transform;
  }

  /** A weak effect suggests a long reach, which may carry a velocity far beyond the domain. */
  private double linearReach(TrialPoint base, Change slope, double reach) {
    // The other side may lie beyond a kink, as that of a velocity at rest on bins does.
    double step = Math.copySign(reach, slope.step);
    for (int i = 0; i < MOST_TRIES; i++, step /= 4) {
      Change change = tryStep(base, step);
      if (change != null) {
        double times = step / slope.step;
        double[] error = new double[slope.terms.length];
        Arrays.setAll(error, k -> change.terms[k] - times * slope.terms[k]);
        if (QuadraticModel.length(error) < 0.5 * Math.abs(times) * slope.size) {
          return i == 0 ? Double.POSITIVE_INFINITY : Math.abs(step);
        }
      }
    }
    return Math.abs(step);
  }

  /** Measures all parameters side by side. */
  static LikelihoodDerivatives derivatives(List<ForwardDifference> differences, TrialPoint base) {
    @SuppressWarnings("ArrayRecordComponent")
    record Column(ParameterTransform transform, double[] terms, double gradient) {}
    List<Column> columns =
        LikelihoodObjective.each(
            differences.size(),
            j -> {
              Change change = differences.get(j).measure(base).orElse(null);
              ParameterTransform transform = differences.get(j).transform(base, change);
              if (change == null) {
                return new Column(transform, new double[0], 0);
              }
              double move = transform.of(transform.value() + change.step);
              // The information is the second derivative, so most of a forward difference's bias
              // can be taken out.
              double gain = change.gain + 0.5 * change.size * change.size;
              return new Column(
                  transform, Arrays.stream(change.terms).map(t -> t / move).toArray(), gain / move);
            });
    return new LikelihoodDerivatives(
        base,
        columns.stream().map(Column::transform).toList(),
        columns.stream().mapToDouble(Column::gradient).toArray(),
        Matrices.build(
            columns.size(),
            columns.size(),
            (i, j) -> QuadraticModel.dot(columns.get(i).terms, columns.get(j).terms)));
  }
}
