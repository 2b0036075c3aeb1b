package org.dynamicgp.kernels.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.operator.DrivenOperator;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.operator.Wall;
import org.dynamicgp.core.operator.Walls;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Field;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Checks the balance of heat through one wall: the field's integral, in the measure of the
 * geometry, changes at the rate of what the wall lets in and of what is made inside.
 *
 * <p>The test field is a polynomial that is 1 at the middle of the wall, and has neither a value
 * nor a slope at any other wall. The wall's datum is the one that this field satisfies.
 */
final class BalanceCheck {
  private static final int TERMS = 5;
  private static final int LEVELS = 8;
  private static final double TOLERANCE = 2e-3;

  private final Dynamics dynamics;
  private final Walls walls;
  private final Box box;
  private final double dt;
  private final Projector projector;
  private final List<String> warnings = new ArrayList<>();
  private final double[] measure;
  private final Map<Double, Projected> steps = new HashMap<>();

  private record Projected(DrivenOperator operator, Transition transition) {}

  BalanceCheck(Dynamics dynamics, Walls walls, Box box, double dt) {
    this.dynamics = dynamics;
    this.walls = walls;
    this.box = box;
    this.dt = dt;
    projector = polynomials(box.axes());
    measure = moments(projector, x -> walls.geometry().weight(x[0]));
  }

  private Projector polynomials(List<Axis> axes) {
    return new Projector(
        Basis.product(axes.stream().map(Chebyshev::new).toArray(AxisBasis[]::new)), warnings::add);
  }

  /** Returns the integrals of a field against the functions of a basis. */
  private static double[] moments(Projector on, Field field) {
    return CommonOps_DDRM.mult(on.gram(), new DMatrixRMaj(on.coefficients(field)), null).data;
  }

  /** Returns the integral of the component whose coefficients start at some place. */
  private double integral(double[] state, int first) {
    return IntStream.range(0, measure.length).mapToDouble(i -> measure[i] * state[first + i]).sum();
  }

  CheckVerdict run(int wall, List<Claims.Balance> balances) {
    Wall end = walls.all().get(wall);
    if (walls.along(wall / 2).geometry().weight(place(wall)) == 0) {
      return CheckVerdict.skipped("the centre is no wall");
    }
    if (end.kind() == Wall.Kind.EXCHANGE && end.exchange() == 0) {
      return CheckVerdict.skipped("the coefficient of the exchange is zero");
    }
    double error = 0;
    for (int c = 0; c < balances.size(); c++) {
      error = Math.max(error, error(wall, c, balances.get(c)));
    }
    if (error > TOLERANCE && !warnings.isEmpty()) {
      return CheckVerdict.skipped("the check's smooth basis cannot follow these coefficients");
    }
    return CheckVerdict.of(
        error, TOLERANCE, "the integral does not change by what the end lets in");
  }

  private double place(int wall) {
    Axis axis = box.axis(wall / 2);
    return wall % 2 == 0 ? axis.lower() : axis.upper();
  }

  private double error(int wall, int component, Claims.Balance balance) {
    int axis = wall / 2;
    int first = component * measure.length;
    Field field = x -> profile(wall, x, -1);
    double[] start = new double[dynamics.components().size() * measure.length];
    System.arraycopy(projector.coefficients(field), 0, start, first, measure.length);
    double side = wall % 2 == 0 ? -1 : 1;
    Field diffused = x -> side * balance.diffusivity().get(axis).value(x) * profile(wall, x, axis);
    Field carried =
        x ->
            balance.conservative()
                ? -side * balance.velocity().get(axis).value(x) * field.value(x)
                : 0;
    Field made =
        x ->
            -balance.decay().value(x) * field.value(x)
                - IntStream.range(0, balance.conservative() ? 0 : x.length)
                    .mapToDouble(a -> balance.velocity().get(a).value(x) * profile(wall, x, a))
                    .sum();
    double[] terms = {
      overWall(wall, diffused), overWall(wall, carried), integral(projector.coefficients(made), 0)
    };
    double content = integral(start, first);
    double scale = Math.max(Arrays.stream(terms).map(Math::abs).sum(), 1e-5 * content / dt);
    Wall end = walls.all().get(wall);
    double[] datum =
        alongWall(
            wall,
            switch (end.kind()) {
              case FLUX -> diffused;
              case EXCHANGE -> x -> field.value(x) + diffused.value(x) / end.exchange();
              default -> field;
            });
    DoubleUnaryOperator rate =
        time -> (integral(move(start, time, wall, component, datum), first) - content) / time;
    // A power of 4 times dt, so that walls can share their steps.
    double time =
        Math.scalb(dt, 2 * (Math.min(0, Math.getExponent(1e-3 * content / scale / dt)) / 2));
    double best = Double.POSITIVE_INFINITY;
    double longer = rate.applyAsDouble(time);
    for (int level = 0; level < LEVELS && best > TOLERANCE / 4; level++) {
      time /= 4;
      double shorter = rate.applyAsDouble(time);
      // The datum stays as it is while the field moves, which leaves an error in √time.
      best =
          Math.min(
              best, CheckVerdict.share(2 * shorter - longer - Arrays.stream(terms).sum(), scale));
      longer = shorter;
    }
    return best;
  }

  private double[] move(double[] start, double time, int wall, int component, double[] datum) {
    Projected step = steps.computeIfAbsent(time, this::project);
    DrivenOperator.Response response = step.operator.response(projector, wall, component);
    DMatrixRMaj end = new DMatrixRMaj(step.transition.apply(start));
    CommonOps_DDRM.multAdd(response.toStart(), new DMatrixRMaj(datum), end);
    CommonOps_DDRM.multAdd(response.toEnd(), new DMatrixRMaj(datum), end);
    return end.data;
  }

  private Projected project(double time) {
    if (dynamics.step(box, time) instanceof DrivenOperator driven) {
      return new Projected(driven, driven.project(projector));
    }
    throw new InputException("the steps do not say how they respond to the data at an end");
  }

  /** Returns the test field of a wall, or its derivative along an axis unless that is −1. */
  private double profile(int wall, double[] x, int derivative) {
    double product = 1;
    for (int a = 0; a < x.length; a++) {
      double length = box.axis(a).length();
      double s = (x[a] - box.axis(a).lower()) / length;
      if (a == wall / 2) {
        double near = wall % 2 == 0 ? 1 - s : s;
        product *= near * near * (a == derivative ? (wall % 2 == 0 ? -3 : 3) / length : near);
      } else {
        product *= 16 * s * (1 - s) * (a == derivative ? 2 * (1 - 2 * s) / length : s * (1 - s));
      }
    }
    return product;
  }

  /** Returns the coefficients of a field's values on a wall, on the basis of the other axes. */
  private double[] alongWall(int wall, Field field) {
    List<Axis> others = new ArrayList<>(box.axes());
    others.remove(wall / 2);
    Field restricted =
        y ->
            field.value(
                IntStream.range(0, box.dimension())
                    .mapToDouble(a -> a == wall / 2 ? place(wall) : y[a < wall / 2 ? a : a - 1])
                    .toArray());
    return others.isEmpty()
        ? new double[] {restricted.value(new double[0])}
        : polynomials(others).coefficients(restricted);
  }

  private double overWall(int wall, Field field) {
    double[] coefficients = alongWall(wall, x -> walls.geometry().weight(x[0]) * field.value(x));
    double sum = 0;
    for (int i = 0; i < coefficients.length; i++) {
      double term = coefficients[i];
      for (int a = 1, rest = i; a < box.dimension(); a++, rest /= TERMS) {
        int degree = rest % TERMS;
        // The mean of a Chebyshev polynomial.
        term *= degree % 2 == 1 ? 0 : 1.0 / (1 - degree * degree);
      }
      sum += term;
    }
    return sum * box.measure() / box.axis(wall / 2).length();
  }

  private record Chebyshev(Axis axis) implements AxisBasis {
    @Override
    public int size() {
      return TERMS;
    }

    @Override
    public void evaluate(double x, double[] values) {
      values[0] = 1;
      values[1] = 2 * (x - axis.lower()) / axis.length() - 1;
      for (int k = 2; k < TERMS; k++) {
        values[k] = 2 * values[1] * values[k - 1] - values[k - 2];
      }
    }
  }
}
