package org.dynamicgp.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Looks for a better point than a local maximum by moving parameters a factor of ten at a time. A
 * parameter that lies on a bound is moved inwards. A parameter that the likelihood hardly
 * determines is moved both ways, alone and along its ridge.
 */
final class DecadeScans {
  private static final int DECADES = 10;

  /** A loss of log-likelihood beyond which a scan does not go on. */
  private static final double HOPELESS = 20;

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

  /** Returns the best point of all scans, or the one that they start from. */
  TrialPoint best() {
    List<Supplier<TrialPoint>> scans = new ArrayList<>();
    double[] values = derivatives.trial().values();
    for (int j = 0; j < derivatives.size(); j++) {
      if (derivatives.transforms().get(j).onBound()) {
        double[] alone = alone(j);
        int inwards = values[j] == likelihood.range(j).lower() ? 1 : -1;
        scans.add(() -> scan(values, alone, inwards));
      }
    }
    // A variance of zero hides the effect of its length scale.
    double[] lifted = likelihood.inside(values, j -> derivatives.transforms().get(j).margin());
    for (int j : uncertainty.loose()) {
      double[] ridge = inLogarithms(uncertainty.ridge(j));
      boolean joint = QuadraticModel.length(ridge) > 1.05 || Math.abs(ridge[j]) < 1;
      for (double[] way : joint ? List.of(alone(j), ridge) : List.of(alone(j))) {
        scans.add(() -> scan(lifted, way, 1));
        scans.add(() -> scan(lifted, way, -1));
      }
    }
    return derivatives
        .trial()
        .orBetter(LikelihoodObjective.each(scans.size(), i -> scans.get(i).get()));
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

  private TrialPoint scan(double[] from, double[] way, int sign) {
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
      if (trial.gainOver(best) < -HOPELESS) {
        break;
      }
      best = best.orBetter(List.of(trial));
      values = next;
    }
    return best;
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
