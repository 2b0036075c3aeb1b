package org.dynamicgp.core.operator.internal.wave;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Exponential;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.quadrature.QuadratureRule;
import org.dynamicgp.core.operator.DrivenOperator;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.operator.Wall;
import org.dynamicgp.core.operator.Walls;
import org.dynamicgp.core.operator.internal.StepSolution;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One step of uₜₜ = c² ∇²u − γ uₜ between walls, by the Galerkin method on the basis itself. That
 * conserves energy, where the projection of the exact step need not.
 *
 * <p>The position is a sum of modes, plus each wall's lift times its value g. The lifts are
 * orthogonal to the modes, so each mode is an oscillator that g drives, and g′ and g″ do not.
 */
public final class GalerkinWave implements StepSolution {
  private final double speed;
  private final double dt;
  private final int size;
  private final Walls walls;
  private final List<StandingWaves> axes = new ArrayList<>();

  /**
   * For each mode, its position and velocity (the rows) after a step. The columns are for a unit
   * position, a unit velocity, and a unit force at the start and at the end of the step.
   */
  private final List<DMatrixRMaj> oscillators;

  public GalerkinWave(
      Box domain, Walls walls, double speed, double damping, double dt, Projector projector) {
    this.speed = speed;
    this.dt = dt;
    this.walls = walls;
    size = projector.basis().size();
    double[] squares = {0};
    for (int a = 0; a < domain.dimension(); a++) {
      StandingWaves axis =
          new StandingWaves(projector.axes().get(a), domain.axis(a), walls.along(a));
      axes.add(axis);
      squares =
          Arrays.stream(squares)
              .flatMap(sum -> Arrays.stream(axis.squares).map(k -> sum + k))
              .toArray();
    }
    oscillators =
        Arrays.stream(squares)
            .mapToObj(k -> oscillator(speed * dt * Math.sqrt(k), damping * dt))
            .toList();
  }

  /** Solves y″ = −ω² y − γ y′ + f for a force that is linear in time, given ω dt and γ dt. */
  private DMatrixRMaj oscillator(double phase, double friction) {
    // In these units of y, y′, f and the rise of f, the matrix is balanced.
    double scale = Math.max(1, phase);
    double[] units = {1, scale / dt, scale / dt / dt, scale / dt / dt};
    double[][] rates = {
      {0, scale, 0, 0}, {-phase * phase / scale, -friction, 1, 0}, {0, 0, 0, 1}, {0, 0, 0, 0}
    };
    DMatrixRMaj step = Exponential.of(new DMatrixRMaj(rates), 1);
    return Matrices.build(
        2, 4, (i, j) -> (step.get(i, j) - (j == 2 ? step.get(i, 3) : 0)) * units[i] / units[j]);
  }

  @Override
  public Transition transition() {
    List<DMatrixRMaj> analysis = axes.stream().map(axis -> axis.analysis).toList();
    return Transition.implicit(
        2 * size,
        x -> {
          DMatrixRMaj position =
              Matrices.kroneckerTimes(analysis, CommonOps_DDRM.extract(x, 0, size, 0, x.numCols));
          DMatrixRMaj velocity =
              Matrices.kroneckerTimes(
                  analysis, CommonOps_DDRM.extract(x, size, 2 * size, 0, x.numCols));
          return Algebra.sum(moved(position, 0), moved(velocity, 1));
        });
  }

  /** Returns the states that follow from the amplitudes of one of the oscillators' four causes. */
  private DMatrixRMaj moved(DMatrixRMaj amplitudes, int cause) {
    List<DMatrixRMaj> synthesis = axes.stream().map(axis -> axis.synthesis).toList();
    IntFunction<DMatrixRMaj> component =
        c ->
            Matrices.kroneckerTimes(
                synthesis,
                Matrices.build(
                    amplitudes.numRows,
                    amplitudes.numCols,
                    (m, j) -> oscillators.get(m).get(c, cause) * amplitudes.get(m, j)));
    return Algebra.stack(component.apply(0), component.apply(1));
  }

  @Override
  public DrivenOperator.Response response(int wall, int component) {
    if (walls.all().get(wall).kind() != Wall.Kind.VALUE) {
      throw new InputException(
          "a wave has no diffusion for a flux to drive; give that end a value, or make it"
              + " insulated");
    }
    if (component != 0) {
      throw new InputException("only the position of a wave takes a value at an end");
    }
    DMatrixRMaj force =
        across(
            wall,
            Algebra.scaled(speed * speed, axes.get(wall / 2).pull(wall % 2)),
            axis -> axis.analysis);
    // Where k walls with values meet, each gives 1/k of the value there. That is the mean of
    // t^(k−1)
    // over [0, 1], which Gauss's rule of two points finds.
    DMatrixRMaj lift = axes.get(wall / 2).lift(wall % 2);
    DMatrixRMaj held = new DMatrixRMaj(size, force.numCols);
    for (double node : QuadratureRule.gauss(2).nodes) {
      CommonOps_DDRM.addEquals(
          held, 0.5, across(wall, lift, axis -> withLiftsScaled(axis, (1 + node) / 2)));
    }
    return new DrivenOperator.Response(
        Algebra.sum(
            moved(force, 2), Algebra.stack(held.createLike(), Algebra.scaled(-1 / dt, held))),
        Algebra.sum(moved(force, 3), Algebra.stack(held, Algebra.scaled(1 / dt, held))));
  }

  /** Returns the map that keeps a field's modes, and multiplies the rest of it by a factor. */
  private static DMatrixRMaj withLiftsScaled(StandingWaves axis, double factor) {
    DMatrixRMaj modes = Dense.multiply(axis.synthesis, axis.analysis);
    return Algebra.sum(
        Algebra.scaled(1 - factor, modes), Algebra.scaled(factor, Algebra.identity(modes.numRows)));
  }

  /**
   * Returns the Kronecker product of a column for a wall's axis and a matrix for each other one.
   */
  private DMatrixRMaj across(
      int wall, DMatrixRMaj own, Function<StandingWaves, DMatrixRMaj> other) {
    return Matrices.kronecker(
        IntStream.range(0, axes.size())
            .mapToObj(a -> a == wall / 2 ? own : other.apply(axes.get(a)))
            .toList());
  }
}
