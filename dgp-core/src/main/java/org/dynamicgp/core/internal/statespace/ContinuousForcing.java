package org.dynamicgp.core.internal.statespace;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;

/**
 * Integrates a disturbance and inputs that enter at a steady rate: Q(τ) = ∫₀^τ A(s) Λ A(s)ᵀ ds and
 * B(τ) = ∫₀^τ A(s) b ds. It halves the step until Simpson's rule holds, and joins the parts by Q(a
 * + b) = Q(a) + A(a) Q(b) A(a)ᵀ. Any shorter step is a sum of those halves. Immutable.
 */
final class ContinuousForcing {
  /** How far a step is halved. Each halving costs a transition. */
  enum Accuracy {
    /** For fixed dynamics, whose integrals serve all steps. */
    FINE(1e-8, 0.05),
    /** For one step of changing dynamics, which are themselves only their mean over that step. */
    COARSE(1e-4, 0.3);

    private final double tolerance;

    /** Over the shortest part, the dynamics change what enters by at most this share. */
    private final double slight;

    Accuracy(double tolerance, double slight) {
      this.tolerance = tolerance;
      this.slight = slight;
    }
  }

  private static final int MOST_HALVINGS = 40;

  /** A covariance and the inputs' shapes, as rates or as integrals. */
  record Amounts(DMatrixRMaj covariance, DMatrixRMaj shapes) {
    Amounts movedBy(Transition transition) {
      return new Amounts(
          transition.propagate(covariance),
          shapes.numCols == 0 ? shapes : transition.apply(shapes));
    }

    Amounts plus(Amounts other) {
      return new Amounts(
          Algebra.sum(covariance, other.covariance), Algebra.sum(shapes, other.shapes));
    }

    Amounts times(double factor) {
      return new Amounts(Algebra.scaled(factor, covariance), Algebra.scaled(factor, shapes));
    }

    /** Returns the larger of the two differences, each as a share of that part of a scale. */
    double distance(Amounts other, Amounts scale) {
      return Math.max(
          share(covariance, other.covariance, scale.covariance),
          share(shapes, other.shapes, scale.shapes));
    }

    private static double share(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj scale) {
      double size = scale.getNumElements() == 0 ? 0 : Algebra.largest(scale);
      return size == 0 ? 0 : Algebra.largest(Algebra.minus(a, b)) / size;
    }
  }

  private record Part(double length, Transition transition, Amounts integral) {}

  private final Amounts rates;

  /** The whole step, its half, its quarter and so on. */
  private final List<Part> parts = new ArrayList<>();

  /** The rates, moved over half of the shortest part and over all of it. */
  private final Amounts middle;

  private final Amounts end;

  /** Prepares for steps up to a length, given the transition over any length. */
  ContinuousForcing(
      Amounts rates, double longest, Accuracy accuracy, DoubleFunction<Transition> transitions) {
    this.rates = rates;
    List<Transition> halves =
        new ArrayList<>(List.of(transitions.apply(longest), transitions.apply(longest / 2)));
    Amounts whole = rates.movedBy(halves.get(0));
    Amounts half = rates.movedBy(halves.get(1));
    double length = longest;
    for (boolean fine = false; !fine && halves.size() < MOST_HALVINGS; length /= 2) {
      halves.add(transitions.apply(length / 4));
      Amounts quarter = rates.movedBy(halves.get(halves.size() - 1));
      Amounts first = simpson(quarter, half, length / 2, 1);
      Amounts both = first.plus(first.movedBy(halves.get(halves.size() - 2)));
      // The error of one part recurs in the others for as long as the dynamics keep it.
      double error =
          both.distance(simpson(half, whole, length, 1), rates) / Math.sqrt(length * longest);
      fine = error <= 15 * accuracy.tolerance && half.distance(rates, rates) <= accuracy.slight;
      whole = half;
      half = quarter;
    }
    middle = half;
    end = whole;
    Amounts integral = simpson(middle, end, length, 1);
    for (int k = halves.size() - 2; k >= 0; k--, length *= 2) {
      parts.add(0, new Part(length, halves.get(k), integral));
      integral = k == 0 ? integral : integral.plus(integral.movedBy(halves.get(k)));
    }
  }

  /**
   * Integrates the parabola through the rates at the start, middle and end of a length, over a
   * share of it.
   */
  private Amounts simpson(Amounts atMiddle, Amounts atEnd, double length, double x) {
    double cube = 2 * x * x * x / 3;
    return rates
        .times(length * (x - 1.5 * x * x + cube))
        .plus(atMiddle.times(length * (2 * x * x - 2 * cube)))
        .plus(atEnd.times(length * (cube - 0.5 * x * x)));
  }

  /** Returns what a step of at most the longest length adds. */
  Amounts over(double length) {
    List<Part> used = new ArrayList<>();
    double left = length;
    for (Part part : parts) {
      if (part.length <= left) {
        used.add(0, part);
        left -= part.length;
      }
    }
    double shortest = parts.get(parts.size() - 1).length;
    Amounts sum = simpson(middle, end, shortest, left / shortest);
    for (Part part : used) {
      sum = part.integral.plus(sum.movedBy(part.transition));
    }
    return sum;
  }
}
