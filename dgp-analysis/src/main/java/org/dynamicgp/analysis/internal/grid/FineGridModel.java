package org.dynamicgp.analysis.internal.grid;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.dynamicgp.analysis.internal.matrix.KroneckerFactors;
import org.dynamicgp.analysis.internal.matrix.MatrixPowers;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Projection;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Field;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The true field: its coefficients on an orthonormal grid, and a remainder that the grid misses.
 *
 * <p>The remainder of each new disturbance is known exactly, as the covariance function less its
 * projection. Dynamics that smooth wipe it out in a step, so counting it for that one step makes
 * even a rough covariance converge fast. Dynamics that only multiply the field by a number keep it,
 * and then its value at each sensor is a further entry of the state. For other dynamics the
 * remainder's later life is an error that falls as the grid is refined.
 */
public final class FineGridModel {
  private static final int MOST_CARRIED = 1000;

  public final Model model;
  public final Basis grid;
  public final Transition transition;

  /** The factor on the remainder in a step. */
  public final double persistence;

  private final Projection projection;
  private final int coefficients;

  /** The sensors whose remainders are in the state. */
  private final List<Sensor> carried;

  /**
   * A random field as the state holds it.
   *
   * @param missed the expected squared norm of each component's remainder
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Random(StateCovariance function, DMatrixRMaj covariance, double[] missed) {}

  /** A fixed field as the state holds it, with the squared norms of its remainder. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Fixed(List<Field> function, double[] state, double[] missed) {}

  /** Projects the dynamics, for a field that these sensors will read. */
  public FineGridModel(Model model, Basis grid, List<Sensor> sensors) {
    this.model = model;
    this.grid = grid;
    projection = new Projection(model, grid);
    Transition step = KroneckerFactors.explicit(projection.transition(), model.components().size());
    coefficients = step.size();
    List<Sensor> distinct = sensors.stream().distinct().toList();
    persistence =
        model.domain() instanceof Box && distinct.size() <= MOST_CARRIED ? commonFactor(step) : 0;
    carried = persistence == 0 ? List.of() : distinct;
    transition =
        persistence == 0
            ? step
            : Transition.of(Algebra.scaled(persistence, Algebra.identity(size())));
  }

  /** Returns a if the transition is a·I, and otherwise zero. */
  private static double commonFactor(Transition step) {
    DMatrixRMaj a = step.toMatrix();
    double factor = a.get(0, 0);
    double rest =
        Algebra.largest(Algebra.minus(a, Algebra.scaled(factor, Algebra.identity(a.numRows))));
    return rest <= MatrixPowers.MARGIN * Math.abs(factor) ? factor : 0;
  }

  /** Returns the length of the state. */
  public int size() {
    return coefficients + carried.size();
  }

  /** Projects a covariance, which a model file calls by this name. */
  public Random project(String name, StateCovariance function) {
    DMatrixRMaj onGrid = Algebra.symmetric(projection.part(name, function::project));
    DMatrixRMaj covariance = new DMatrixRMaj(size(), size());
    CommonOps_DDRM.insert(onGrid, covariance, 0, 0);
    DMatrixRMaj held = Algebra.sandwich(SensorMatrices.rows(model, grid, carried), onGrid);
    CommonOps_DDRM.insert(
        SensorMatrices.missed(carried, function, held), covariance, coefficients, coefficients);
    double[] missed = traces(covariance);
    Arrays.setAll(
        missed, c -> GridIntegrals.of(model.domain(), x -> function.value(c, x, c, x)) - missed[c]);
    return new Random(function, covariance, missed);
  }

  public Fixed priorMean() {
    double[] onGrid = projection.priorMean();
    List<Field> function = model.priorMean();
    double[] atSensors =
        SensorMatrices.missed(
            carried, function, Dense.multiply(SensorMatrices.rows(model, grid, carried), onGrid));
    double[] missed = sums(i -> onGrid[i] * onGrid[i]);
    Arrays.setAll(missed, c -> squaredNorm(function.get(c)) - missed[c]);
    return new Fixed(
        function,
        DoubleStream.concat(Arrays.stream(onGrid), Arrays.stream(atSensors)).toArray(),
        missed);
  }

  private double squaredNorm(Field field) {
    return GridIntegrals.of(
        model.domain(),
        field instanceof Field.Constant constant
            ? Field.constant(Math.pow(constant.level(), 2))
            : x -> Math.pow(field.value(x), 2));
  }

  /** Returns the observation matrix for the state. */
  public DMatrixRMaj rows(List<Sensor> sensors) {
    DMatrixRMaj rows = new DMatrixRMaj(sensors.size(), size());
    CommonOps_DDRM.insert(SensorMatrices.rows(model, grid, sensors), rows, 0, 0);
    for (int i = 0; !carried.isEmpty() && i < sensors.size(); i++) {
      rows.set(i, coefficients + carried.indexOf(sensors.get(i)), 1);
    }
    return rows;
  }

  /**
   * Returns the covariance of what the sensors read of a new field beyond these rows of the state.
   */
  public DMatrixRMaj passing(Random field, List<Sensor> sensors, DMatrixRMaj rows) {
    return SensorMatrices.missed(sensors, field.function, Algebra.sandwich(rows, field.covariance));
  }

  /** Returns for each component its part of the trace. */
  public double[] traces(DMatrixRMaj covariance) {
    return sums(i -> covariance.get(i, i));
  }

  /** Sums a number for each coefficient over each component. */
  public double[] sums(IntToDoubleFunction entry) {
    return ComponentSums.byRuns(model.components().size(), grid.size(), entry);
  }

  /** Returns whether a field holds white noise, and so has no finite value at a point. */
  public static boolean white(Model model, StateCovariance field) {
    return model.domain() instanceof Box box
        && field.sources().stream()
            .anyMatch(
                source ->
                    box.grid(5).stream().anyMatch(x -> source.covariance().whiteVariance(x) > 0));
  }
}
