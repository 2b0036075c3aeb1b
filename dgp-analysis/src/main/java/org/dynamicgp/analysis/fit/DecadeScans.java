package org.dynamicgp.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Looks for a better point than a local maximum by moving parameters a factor of ten at a time. A
 * parameter that lies on a bound is moved inwards. A parameter that the likelihood hardly
 * determines is moved both ways, alone and along its ridge.
 *
 * <p>Beyond the edge of a plateau the likelihood may be lower at first, because the other
 * parameters still suit the plateau. The first points there are kept as starts for new ascents.
 */
final class DecadeScans {
  private static final int DECADES = 10;

  /** A loss of log-likelihood beyond which a scan does not go on. */
  private static final double HOPELESS = 20;

  /** A loss that shows that a scan has left a plateau. */
  private static final double NOTICEABLE = 2;

  /** The points beyond a plateau's edge that a scan keeps. The nearest often leads back to it. */
  private static final int EXITS = 2;

  /** The highest point that scanning found, and the points just beyond the edges of plateaus. */
  record Findings(TrialPoint best, List<TrialPoint> exits) {}

  private final LikelihoodDerivatives derivatives;
  private final ParameterUncertainty uncertainty;
  private final LikelihoodObjective likelihood;

  DecadeScans(
      LikelihoodDerivatives derivatives,
      ParameterUncertainty uncertainty,
      LikelihoodObjective likelihood) {
    this.derivatives = derivatives;
    this.uncertainty = uncertainty;
    this.likelihood = likelihood;
  }

  /** Runs all scans. Their best point may be the one that they start from. */
  Findings run() {
    List<Supplier<Findings>> scans = new ArrayList<>();
    double[] values = derivatives.trial().values();
    for (int j = 0; j < derivatives.size(); j++) {
      if (derivatives.transforms().get(j).onBound()) {
        double[] alone = alone(j);
        int inwards = values[j] == likelihood.range(j).lower() ? 1 : -1;
        scans.add(() -> scan(values, alone, inwards, 0));
      }
    }
    // A variance of zero hides the effect of its length scale.
    double[] lifted = likelihood.inside(values, j -> derivatives.transforms().get(j).margin());
    for (int j : uncertainty.loose()) {
      double[] ridge = inLogarithms(uncertainty.ridge(j));
      boolean joint = QuadraticModel.length(ridge) > 1.05 || Math.abs(ridge[j]) < 1;
      int exits = uncertainty.undetermined(j) ? EXITS : 0;
      // If other parameters make up for this one, its plateau lies along their ridge.
      int exitsAlone = joint && !derivatives.flat(j) ? 0 : exits;
      for (int sign : new int[] {1, -1}) {
        scans.add(() -> scan(lifted, alone(j), sign, exitsAlone));
      }
      for (int sign : joint ? new int[] {1, -1} : new int[0]) {
        scans.add(() -> scan(lifted, ridge, sign, exits));
      }
    }
    List<Findings> all = LikelihoodObjective.each(scans.size(), i -> scans.get(i).get());
    return new Findings(
        derivatives.trial().orBetter(all.stream().map(Findings::best).toList()),
        all.stream().flatMap(findings -> findings.exits.stream()).toList());
  }

  private double[] alone(int index) {
    double[] way = new double[derivatives.size()];
    way[index] = 1;
    return way;
  }

  /** Ridges are straight in the logarithms, as that of a variance times a short length is. */
  private double[] inLogarithms(double[] move) {
    double[] way = new double[move.length];
    for (int j = 0; j < way.length; j++) {
      ParameterTransform transform = derivatives.transforms().get(j);
      boolean plain = transform.unbounded() || transform.onBound();
      way[j] = move[j] * (plain ? 1 : transform.slope() / logarithm(transform, 0).slope());
    }
    double largest = QuadraticModel.largest(way);
    return Arrays.stream(way).map(share -> share / largest).toArray();
  }

  private static ParameterTransform logarithm(ParameterTransform transform, double margin) {
    return new ParameterTransform(
        transform.range(), transform.value(), margin, Double.POSITIVE_INFINITY);
  }

  private Findings scan(double[] from, double[] way, int sign, int wanted) {
    List<TrialPoint> exits = new ArrayList<>();
    TrialPoint best = derivatives.trial();
    double[] values = from;
    for (int k = 0; k < DECADES; k++) {
      double[] next = values.clone();
      for (int j = 0; j < next.length; j++) {
        if (way[j] != 0) {
          next[j] = rung(derivatives.transforms().get(j).movedTo(next[j]), sign * way[j], k);
        }
      }
      TrialPoint trial = likelihood.at(next);
      boolean exit = trial.valid() && trial.gainOver(best) < -NOTICEABLE && exits.size() < wanted;
      if (exit) {
        exits.add(0, trial);
      }
      if (trial.gainOver(best) < -HOPELESS && !(exit && exits.size() < wanted)) {
        break;
      }
      best = best.orBetter(List.of(trial));
      values = next;
    }
    return new Findings(best, exits);
  }

  /** Moves by a share of a decade; without bounds, by steps that double. */
  private static double rung(ParameterTransform transform, double share, int count) {
    if (transform.unbounded()) {
      return transform.value() + share * Math.scalb(transform.reach(), count);
    }
    double below = transform.value() - transform.range().lower();
    double above = transform.range().upper() - transform.value();
    boolean outwards = (share < 0) == (below < above);
    if (outwards && transform.onBound()) {
      return transform.value();
    }
    boolean withinMargin = !outwards && Math.min(below, above) < transform.margin();
    return logarithm(transform, withinMargin ? transform.margin() : 0).at(share * Math.log(10));
  }
}
