package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.operator.DrivenOperator;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.operator.Wall;
import org.dynamicgp.core.operator.Walls;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.Geometry;
import org.ejml.data.DMatrixRMaj;

/** Moves a field between walls by the transition and the responses of one step. */
final class DrivenField {
  static final Wall OPEN = new Wall(Wall.Kind.OPEN, 0);
  static final Wall PERIODIC = new Wall(Wall.Kind.PERIODIC, 0);
  static final Wall CLOSED = new Wall(Wall.Kind.CLOSED, 0);
  static final Wall VALUE = new Wall(Wall.Kind.VALUE, 0);
  static final Wall FLUX = new Wall(Wall.Kind.FLUX, 0);

  private final Basis basis;
  private final double dt;
  private final Projector projector;
  private final DrivenOperator step;
  private final Transition transition;
  private final List<Datum> data = new ArrayList<>();
  private double[] state;
  private double time;

  private record Datum(
      DrivenOperator.Response response, DMatrixRMaj shape, DoubleUnaryOperator level) {}

  DrivenField(Dynamics dynamics, double dt, Basis basis, Field... start) {
    this.basis = basis;
    this.dt = dt;
    projector =
        new Projector(
            basis,
            warning -> {
              throw new AssertionError(warning);
            });
    step = (DrivenOperator) dynamics.step(basis.domain(), dt);
    transition = step.project(projector);
    state =
        Arrays.stream(start).map(projector::coefficients).flatMapToDouble(Arrays::stream).toArray();
  }

  static Wall exchange(double coefficient) {
    return new Wall(Wall.Kind.EXCHANGE, coefficient);
  }

  static Walls flat(Wall... walls) {
    return new Walls(Geometry.FLAT, List.of(walls));
  }

  /** Gives the first component a datum that is the same all along a wall. */
  DrivenField drive(int wall, DoubleUnaryOperator level) {
    return drive(wall, 0, Field.constant(1), level);
  }

  /** Gives a datum that is a function of the other axes times a function of time. */
  DrivenField drive(int wall, int component, Field shape, DoubleUnaryOperator level) {
    List<AxisBasis> others = new ArrayList<>(basis.factors());
    others.remove(wall / 2);
    double[] coefficients =
        others.isEmpty()
            ? new double[] {shape.value(new double[0])}
            : new Projector(Basis.product(others.toArray(AxisBasis[]::new)), warning -> {})
                .coefficients(shape);
    data.add(
        new Datum(step.response(projector, wall, component), new DMatrixRMaj(coefficients), level));
    return this;
  }

  DrivenField advance(int steps) {
    for (int k = 0; k < steps; k++, time += dt) {
      state = transition.apply(state);
      for (Datum datum : data) {
        add(datum.response.toStart(), datum.shape.data, datum.level.applyAsDouble(time));
        add(datum.response.toEnd(), datum.shape.data, datum.level.applyAsDouble(time + dt));
      }
    }
    return this;
  }

  private void add(DMatrixRMaj response, double[] shape, double level) {
    for (int i = 0; i < response.getNumElements(); i++) {
      state[i / shape.length] += level * response.get(i) * shape[i % shape.length];
    }
  }

  double value(int component, double... x) {
    return value(state, component * basis.size(), x);
  }

  private double value(double[] coefficients, int first, double[] x) {
    double[] row = new double[basis.size()];
    basis.evaluate(x, row);
    return IntStream.range(0, row.length).mapToDouble(i -> row[i] * coefficients[first + i]).sum();
  }

  /** Returns the largest difference of a component from a field, on a grid. */
  double distance(int component, Field expected) {
    return ((Box) basis.domain())
        .grid(11).stream()
            .mapToDouble(x -> Math.abs(value(component, x) - expected.value(x)))
            .max()
            .orElseThrow();
  }

  void assertIs(int component, Field expected, double tolerance) {
    assertThat(distance(component, expected)).isLessThan(tolerance);
  }
}
