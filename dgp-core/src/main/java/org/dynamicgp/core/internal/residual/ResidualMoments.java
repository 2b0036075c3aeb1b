package org.dynamicgp.core.internal.residual;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.kalman.CommonFactor;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * What becomes of the residual of one random field as the dynamics move it: the prior, or one
 * step's disturbance. An ensemble is followed as far as it is asked for, in strides that grow with
 * its age, so a long run costs hardly more than a short one.
 */
final class ResidualMoments {
  /** The strides double after every so many of them. */
  private static final int STRIDES = 8;

  /** The ages whose leaks give the leak's shape. */
  private static final int YOUNG = 6;

  /** A profile that overlaps itself less than this is flat, but for the noise of a sample. */
  private static final double FLAT = 1.3;

  /** Members whose whole variance is this share of their first residual's are dropped. */
  private static final double DIED_AWAY = 1e-12;

  /** For each component, mean products of the residual r of an age and r′ of one step later. */
  enum Moment {
    /** r². */
    VARIANCE(0),
    /** r r′. */
    LAGGED(1),
    /** r′². */
    NEXT(2),
    /** The square of what a step moves from r into the basis. */
    LEAK(3),
    /** The part of r² that has left the places where r was large at first. */
    DISPLACED(4);

    private static final int COUNT = 5;
    private final int place;

    Moment(int place) {
      this.place = place;
    }
  }

  private final FineDynamics fine;
  private final List<Long> ages = new ArrayList<>();
  private final List<double[]> moments = new ArrayList<>();

  /** For each age, the sums of the moments of all younger ones. */
  private final List<double[]> sums = new ArrayList<>();

  private final List<DMatrixRMaj> leaks = new ArrayList<>();
  private final double[] youngLeak;
  private final @Nullable DMatrixRMaj leak;

  /** For each component, the residual's first variance at each point of the mesh. */
  private final double[][] profiles;

  private DMatrixRMaj members;
  private Transition leap;
  private long stride = 1;

  /** The factor by which each further step multiplies the moments, once there is one; else NaN. */
  private double ratio = Double.NaN;

  ResidualMoments(FineDynamics fine, StateCovariance covariance) {
    this.fine = fine;
    members = fine.ensemble(covariance);
    leap = fine.transition;
    profiles = fine.variances(fine.coarse.residual(members));
    youngLeak = new double[fine.components];
    double[] young = sum(YOUNG);
    double largest = 0;
    for (int i = 0; i < youngLeak.length; i++) {
      youngLeak[i] = young[index(Moment.LEAK, i)];
      largest = Math.max(largest, youngLeak[i] - 1e-16 * young[index(Moment.VARIANCE, i)]);
    }
    leak = largest > 0 ? leakCovariance() : null;
    leaks.clear();
  }

  /** Returns where a component's moment is in the arrays of this class. */
  static int index(Moment moment, int component) {
    return component * Moment.COUNT + moment.place;
  }

  /** Returns the moments at an age, in steps. */
  synchronized double[] at(double age) {
    int k = before(age);
    double share = (age - ages.get(k)) / (ages.get(k + 1) - ages.get(k));
    double[] from = moments.get(k);
    double[] to = moments.get(k + 1);
    double[] values = new double[from.length];
    Arrays.setAll(values, i -> from[i] + share * (to[i] - from[i]));
    return values;
  }

  /** Returns the sums of the moments over all ages below this one. */
  synchronized double[] sum(double age) {
    return sum(before(age), age);
  }

  private double[] sum(int k, double age) {
    double steps = age - ages.get(k);
    double whole = Math.floor(steps);
    double slopes = whole * (steps - 0.5 * (whole + 1)) / (ages.get(k + 1) - ages.get(k));
    double[] from = moments.get(k);
    double[] to = moments.get(k + 1);
    double[] values = sums.get(k).clone();
    Arrays.setAll(values, i -> values[i] + steps * from[i] + slopes * (to[i] - from[i]));
    return values;
  }

  /** Returns the last entry that is not after an age, and makes sure that another follows it. */
  private int before(double age) {
    while (ages.isEmpty() || ages.get(ages.size() - 1) <= age) {
      follow();
    }
    int found = Collections.binarySearch(ages, (long) age);
    return found >= 0 ? found : -found - 2;
  }

  private void follow() {
    int count = ages.size();
    long age = count == 0 ? 0 : ages.get(count - 1) + stride;
    double factor = Math.pow(ratio, (double) stride);
    double[] values =
        Double.isNaN(ratio)
            ? null
            : Arrays.stream(moments.get(count - 1)).map(moment -> factor * moment).toArray();
    boolean doubles = count > STRIDES && count % STRIDES == 0;
    stride *= doubles ? 2 : 1;
    ages.add(age);
    moments.add(values == null ? measureAndMove(count, doubles) : values);
    sums.add(
        count == 0
            ? new double[index(Moment.VARIANCE, fine.components)]
            : sum(count - 1, (double) age));
    if (count >= YOUNG && Double.isNaN(ratio) && hasDiedAway()) {
      ratio = 0;
    } else if (count == YOUNG) {
      ratio = Math.pow(CommonFactor.of(fine.transition).orElse(Double.NaN), 2);
    }
  }

  /** Each component is judged in its own unit, by the larger of its residual at the first ages. */
  private boolean hasDiedAway() {
    double[] first = moments.get(0);
    return IntStream.range(0, fine.components)
        .allMatch(
            i ->
                product(members, members, i)
                    <= DIED_AWAY
                        * Math.max(first[index(Moment.VARIANCE, i)], first[index(Moment.NEXT, i)]));
  }

  /** Returns the moments of the members, and moves those on by a stride. */
  private double[] measureAndMove(int count, boolean doubles) {
    DMatrixRMaj residual = fine.coarse.residual(members);
    DMatrixRMaj next = fine.transition.apply(members);
    DMatrixRMaj later = fine.coarse.residual(next);
    DMatrixRMaj leaked =
        KroneckerLeastSquares.each(fine.coarse.analysis, fine.transition.apply(residual));
    double[][] profile = fine.variances(residual);
    double[] values = new double[index(Moment.VARIANCE, fine.components)];
    for (int i = 0; i < fine.components; i++) {
      values[index(Moment.VARIANCE, i)] = product(residual, residual, i);
      values[index(Moment.LAGGED, i)] = product(residual, later, i);
      values[index(Moment.NEXT, i)] = product(later, later, i);
      values[index(Moment.LEAK, i)] = product(leaked, leaked, i);
      values[index(Moment.DISPLACED, i)] =
          values[index(Moment.VARIANCE, i)] * displaced(profiles[i], profile[i]);
    }
    if (count < YOUNG) {
      leaks.add(leaked);
    }
    leap = doubles ? leap.squared() : leap;
    members = stride == 1 ? next : leap.apply(members);
    return values;
  }

  /**
   * Returns the share of a variance that is spread evenly, if the rest keeps its first profile.
   * That matters only where the profile had peaks, as at ends that the basis cannot follow.
   */
  private static double displaced(double[] first, double[] now) {
    double peaks = overlap(first, first);
    double kept = overlap(first, now);
    if (!(peaks > FLAT && kept > 0)) {
      return 0;
    }
    return Math.min(1, peaks / FLAT - 1) * Math.max(0, Math.min(1, (peaks - kept) / (peaks - 1)));
  }

  /** Returns the mean product of two profiles, in units of their means: 1 if either is flat. */
  private static double overlap(double[] a, double[] b) {
    double sumOfA = Arrays.stream(a).sum();
    double sumOfB = Arrays.stream(b).sum();
    return a.length
        * IntStream.range(0, a.length).mapToDouble(i -> a[i] / sumOfA * (b[i] / sumOfB)).sum();
  }

  private double product(DMatrixRMaj a, DMatrixRMaj b, int component) {
    int length = a.getNumElements() / fine.components;
    return Dense.dot(a.data, component * length, b.data, component * length, length)
        / fine.measure();
  }

  /** A sample is too small for a covariance of the coefficients, and gives only the variances. */
  private DMatrixRMaj leakCovariance() {
    int size = leaks.get(0).numRows;
    DMatrixRMaj sum = new DMatrixRMaj(size, size);
    for (DMatrixRMaj leaked : leaks) {
      if (CovarianceEnsemble.sampled(members.numRows)) {
        int n = leaked.numCols;
        for (int i = 0; i < size; i++) {
          sum.add(i, i, Dense.dot(leaked.data, i * n, leaked.data, i * n, n));
        }
      } else {
        CommonOps_DDRM.addEquals(sum, Dense.outer(leaked));
      }
    }
    DMatrixRMaj half =
        CommonOps_DDRM.transpose(KroneckerLeastSquares.each(fine.coarse.change, sum), null);
    DMatrixRMaj whole = KroneckerLeastSquares.each(fine.coarse.change, half);
    Matrices.mirrorLower(whole);
    return whole;
  }

  /** Returns whether a step moves any of the residual into the basis. */
  boolean leaks() {
    return leak != null;
  }

  /** Adds a multiple of the leak's covariance at these moments to the leading block of a matrix. */
  void addLeak(double factor, double[] at, DMatrixRMaj target) {
    if (leak == null) {
      return;
    }
    int size = leak.numRows / fine.components;
    double[] scales = new double[fine.components];
    Arrays.setAll(
        scales,
        i -> youngLeak[i] > 0 ? Math.sqrt(factor * at[index(Moment.LEAK, i)] / youngLeak[i]) : 0);
    for (int row = 0; row < leak.numRows; row++) {
      for (int j = 0; j < scales.length; j++) {
        Dense.axpy(
            scales[row / size] * scales[j],
            leak.data,
            leak.getIndex(row, j * size),
            target.data,
            target.getIndex(row, j * size),
            size);
      }
    }
  }
}
