package org.dynamicgp.kernels.conformance;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.kernels.conformance.Report.Outcome;

/** The checks that move bumps with steps of several lengths. */
final class StepChecks {
  /** The shortest step is dt / 4 to this power. */
  private static final int LEVELS = 16;

  private static final String STEPWISE = "the dynamics have no continuous time";

  private final Dynamics dynamics;
  private final Claims claims;
  private final double dt;
  private final BumpTestBed bed;
  private final List<double[]> bumps;
  private final Map<Double, Transition> steps = new HashMap<>();

  StepChecks(Dynamics dynamics, Claims claims, Box domain, double dt) {
    this.dynamics = dynamics;
    this.claims = claims;
    this.dt = dt;
    bed = new BumpTestBed(domain, claims.boundary, dynamics.components().size());
    bumps = IntStream.range(0, bed.components).mapToObj(bed::bump).toList();
  }

  private double[] move(double[] state, double time) {
    return steps
        .computeIfAbsent(time, t -> dynamics.step(bed.box, t).project(bed.projector))
        .apply(state);
  }

  CheckVerdict finite() {
    int components = dynamics.step(bed.box, dt).components();
    if (components != bed.components) {
      return CheckVerdict.failed(
          "the operator has " + components + " components, but " + bed.components + " are named");
    }
    return bumps.stream().allMatch(bump -> Double.isFinite(BumpTestBed.largest(move(bump, dt))))
        ? CheckVerdict.PASSED
        : CheckVerdict.failed("one step gives values that are not finite");
  }

  CheckVerdict semigroup() {
    if (!dynamics.continuousTime() || !claims.semigroup) {
      return CheckVerdict.skipped(claims.semigroup ? STEPWISE : "the dynamics do not claim it");
    }
    return onAFairStep(
        time -> {
          double error = 0;
          for (double[] bump : bumps) {
            double[] half = move(bump, time / 2);
            double[] twice = move(half, time / 2);
            double[] whole = move(bump, time);
            for (int c = 0; c < bed.components; c++) {
              double scale =
                  Math.max(
                      BumpTestBed.largest(bed.part(half, c)),
                      BumpTestBed.largest(bed.part(whole, c)));
              error =
                  Math.max(
                      error,
                      CheckVerdict.share(distance(bed.part(twice, c), bed.part(whole, c)), scale));
            }
          }
          return CheckVerdict.of(error, 1e-4, "two half steps differ from a whole one");
        },
        0.5);
  }

  CheckVerdict law(Claims.Law law) {
    DoubleFunction<CheckVerdict> check =
        time -> {
          double error = 0;
          double factor = law.factor().applyAsDouble(time);
          for (double[] bump : bumps) {
            double[] before = bed.sample(bump, law.density());
            double[] after = bed.sample(move(bump, time), law.density());
            double change = Arrays.stream(after).sum() - factor * Arrays.stream(before).sum();
            double scale = Math.abs(factor) * total(before) + total(after);
            error = Math.max(error, CheckVerdict.share(2 * change, scale));
          }
          return CheckVerdict.of(error, 1e-4, "one step does not change it as claimed");
        };
    // A leak at a wall makes fine detail there, which must not excuse it.
    return claims.boundary == Boundary.OPEN ? onAFairStep(check, 1) : check.apply(dt);
  }

  /**
   * A failure counts only if the field, after a share of the step, has neither left through an open
   * boundary nor become too fine for the basis. Otherwise the step is shortened.
   */
  private CheckVerdict onAFairStep(DoubleFunction<CheckVerdict> check, double share) {
    int levels = dynamics.continuousTime() ? LEVELS : 1;
    for (int level = 0; level < levels; level++) {
      double time = Math.scalb(dt, -2 * level);
      CheckVerdict verdict = check.apply(time);
      if (verdict.outcome() == Outcome.PASSED
          || bumps.stream().allMatch(bump -> isFair(move(bump, share * time)))) {
        return verdict;
      }
    }
    return dynamics.continuousTime()
        ? check.apply(dt)
        : CheckVerdict.skipped("one step takes the test field out of the domain");
  }

  private boolean isFair(double[] state) {
    boolean open = claims.boundary == Boundary.OPEN;
    return bed.holds(state, open) && !(open && BumpTestBed.largest(state) == 0);
  }

  /** Checks that (K f − f) / dt tends to the equation's right side, for each pair of components. */
  CheckVerdict generator() {
    if (!dynamics.continuousTime() || claims.rates.isEmpty()) {
      return CheckVerdict.skipped(dynamics.continuousTime() ? "no equation is declared" : STEPWISE);
    }
    if (claims.rates.size() != bed.components) {
      return CheckVerdict.failed(
          claims.rates.size() + " equations are declared for " + bed.components + " components");
    }
    double error = 0;
    for (int from = 0; from < bed.components; from++) {
      for (int to = 0; to < bed.components; to++) {
        error = Math.max(error, limitError(from, to));
      }
    }
    return CheckVerdict.of(error, 1e-3, "short steps do not follow the declared equation");
  }

  private double limitError(int from, int to) {
    double[] bump = bumps.get(from);
    double[] start = bed.weigh(bed.values(bump, to));
    double[] claimed = bed.weigh(bed.sample(bump, claims.rates.get(to)));
    // A rate too slow to show in 1e5 steps is beyond the quadrature.
    double scale = Math.max(BumpTestBed.largest(claimed), 1e-5 * BumpTestBed.largest(start) / dt);
    boolean vanishes = BumpTestBed.largest(claimed) == 0;
    double[] longer = quotient(bump, to, start, dt);
    double[] previous = longer;
    double best = Double.POSITIVE_INFINITY;
    for (int level = 1; level <= LEVELS && best > 1e-5; level++) {
      scale = vanishes ? Math.max(scale, BumpTestBed.largest(longer)) : scale;
      double[] shorter = quotient(bump, to, start, Math.scalb(dt, -2 * level));
      double[] limit = shorter.clone();
      for (int i = 0; i < limit.length; i++) {
        limit[i] += (shorter[i] - longer[i]) / 3;
      }
      best = Math.min(best, CheckVerdict.share(distance(limit, claimed), scale));
      if (distance(limit, previous) <= 1e-4 * BumpTestBed.largest(limit)) {
        break;
      }
      longer = shorter;
      previous = limit;
    }
    return best;
  }

  private double[] quotient(double[] bump, int to, double[] start, double time) {
    double[] end = bed.weigh(bed.values(move(bump, time), to));
    Arrays.setAll(end, i -> (end[i] - start[i]) / time);
    return end;
  }

  static double distance(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> Math.abs(a[i] - b[i])).max().orElse(0);
  }

  private static double total(double[] values) {
    return Arrays.stream(values).map(Math::abs).sum();
  }
}
