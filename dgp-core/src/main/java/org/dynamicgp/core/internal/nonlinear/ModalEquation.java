package org.dynamicgp.core.internal.nonlinear;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.operator.NonlinearEquation;
import org.ejml.data.DMatrixRMaj;

/**
 * The Galerkin form U′ = L U + B F(U) of a nonlinear equation, and one substep of it by the
 * exponential Runge-Kutta method of order four of Krogstad (2005). Threads may share it.
 */
final class ModalEquation {
  private static final int STAGES = 4;

  final NonlinearEquation equation;
  final ModeSpace space;
  final EndSlots ends;
  final GridTerms terms;
  private final LinearPart linear;

  /** A state, with the rates at which its slots change throughout a step. */
  record State(DMatrixRMaj amplitudes, DMatrixRMaj slotRates) {}

  /**
   * A substep that was taken.
   *
   * @param slopes for each stage, the slopes of the terms on the grid; none if they are not wanted
   */
  record Substep(double length, State end, List<double[][]> slopes) {}

  ModalEquation(NonlinearEquation equation, ModeSpace space) {
    this.equation = equation;
    this.space = space;
    Map<List<Integer>, Double> exact = new LinkedHashMap<>();
    Map<List<Integer>, Double> onGrid = new LinkedHashMap<>();
    equation
        .weights()
        .forEach(
            (orders, weight) -> (space.separates(orders) ? exact : onGrid).put(orders, weight));
    linear = new LinearPart(exact, space);
    terms = new GridTerms(equation.terms(), onGrid, space);
    ends = new EndSlots(space);
  }

  /** Advances a state of one column. */
  Substep advance(State state, double length, boolean withSlopes) {
    List<double[][]> slopes = new ArrayList<>(STAGES);
    State end =
        substep(
            state,
            length,
            (stage, amplitudes) -> {
              double[][] arguments = terms.arguments(amplitudes);
              DMatrixRMaj values = terms.values(arguments);
              if (withSlopes) {
                slopes.add(terms.slopes(arguments));
              }
              return space.project(values);
            });
    return new Substep(length, end, slopes);
  }

  /** Applies the derivative of a substep to some directions. */
  State carry(Substep along, State directions) {
    return substep(
        directions,
        along.length,
        (stage, amplitudes) -> space.project(terms.changes(along.slopes.get(stage), amplitudes)));
  }

  /**
   * Returns the derivative of F at a state, for a number of directions in all. If they are many and
   * there is one axis, forming the Jacobian is cheaper than taking them to the grid and back.
   */
  UnaryOperator<DMatrixRMaj> jacobian(State at, int directions) {
    double[][] slopes = terms.slopes(terms.arguments(at.amplitudes));
    if (space.axes.size() > 1 || 4 * directions < space.size) {
      return some -> space.project(terms.changes(slopes, some));
    }
    DMatrixRMaj matrix = space.project(terms.changesOnOneAxis(slopes));
    return some -> Dense.multiply(matrix, some);
  }

  /**
   * Takes a substep of the linearised equation, given its Jacobians at the beginning, the middle
   * and the end.
   */
  State carry(List<UnaryOperator<DMatrixRMaj>> jacobians, double length, State directions) {
    return substep(
        directions,
        length,
        (stage, amplitudes) -> jacobians.get((stage + 1) / 2).apply(amplitudes));
  }

  private State substep(
      State state, double length, BiFunction<Integer, DMatrixRMaj, DMatrixRMaj> projectedTerms) {
    BiFunction<Integer, DMatrixRMaj, DMatrixRMaj> force =
        (stage, amplitudes) ->
            ends.drive(projectedTerms.apply(stage, amplitudes), amplitudes, state.slotRates);
    PhiFunctions half = linear.over(length / 2);
    PhiFunctions whole = linear.over(length);
    DMatrixRMaj start = state.amplitudes;
    DMatrixRMaj first = force.apply(0, start);

    // With d₂ = F₂ − F₁ and so on, each stage corrects the exponential Euler step.
    DMatrixRMaj middle = euler(half, start, first);
    DMatrixRMaj second = less(force.apply(1, middle), first);
    DMatrixRMaj third = less(force.apply(2, half.second().addProduct(2, second, middle)), first);
    DMatrixRMaj end = euler(whole, start, first);
    DMatrixRMaj fourth =
        less(force.apply(3, whole.second().addProduct(2, third, end.copy())), first);

    // h φ₂ (2d₂ + 2d₃ − d₄) + 4h φ₃ (d₄ − d₂ − d₃)
    Dense.axpy(1, third.data, 0, second.data, 0, second.getNumElements());
    whole.third().addProduct(4, less(fourth, second), end);
    whole.second().addProduct(1, less(second, fourth), end);
    return new State(end, state.slotRates);
  }

  private static DMatrixRMaj euler(PhiFunctions phi, DMatrixRMaj start, DMatrixRMaj force) {
    return phi.first()
        .addProduct(1, force, phi.exponential().addProduct(1, start, start.createLike()));
  }

  /** Subtracts b from a, and returns a. */
  private static DMatrixRMaj less(DMatrixRMaj a, DMatrixRMaj b) {
    Dense.axpy(-1, b.data, 0, a.data, 0, a.getNumElements());
    return a;
  }
}
