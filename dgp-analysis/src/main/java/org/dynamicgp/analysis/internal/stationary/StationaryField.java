package org.dynamicgp.analysis.internal.stationary;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.dynamicgp.analysis.internal.grid.ComponentSums;
import org.dynamicgp.analysis.internal.grid.FineGridModel;
import org.dynamicgp.analysis.internal.grid.OrthonormalModel;
import org.dynamicgp.analysis.internal.grid.SensorMatrices;
import org.dynamicgp.analysis.internal.lowrank.LowRankSolver;
import org.dynamicgp.analysis.internal.matrix.Eigenvalues;
import org.dynamicgp.analysis.internal.matrix.MatrixBalancing;
import org.dynamicgp.analysis.internal.matrix.MatrixPowers;
import org.dynamicgp.analysis.internal.matrix.OrthonormalSpan;
import org.dynamicgp.analysis.steady.Riccati;
import org.dynamicgp.analysis.steady.Stability;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The steady state of the true field on one grid, as far as it has one.
 *
 * <p>A mode that does not decay has no steady variance. But if the basis holds it, it neither leaks
 * nor aliases, and the filter's error does not depend on it. Such modes are set aside: the state is
 * taken modulo them.
 */
public final class StationaryField {
  /** The basis holds a mode if the dynamics move less than this share of it out of the mode. */
  private static final double INVARIANT = 1e-8;

  /** Up to this size, eigenvalues tell sooner than doubling does that there is no steady state. */
  private static final int SMALL_BLOCK = 50;

  private final FineGridModel fine;
  private final DMatrixRMaj transition;
  private final FineGridModel.Random disturbance;
  private final DMatrixRMaj rows;
  private final DMatrixRMaj passing;
  private final DMatrixRMaj noise;
  private final double[] sizes;
  private MatrixPowers whole;
  private @Nullable Quotient last;

  /** The state modulo the modes that are set aside, as orthonormal rows in balanced units. */
  private record Quotient(
      DMatrixRMaj aside,
      DMatrixRMaj transition,
      MatrixPowers powers,
      DMatrixRMaj driving,
      Optional<DMatrixRMaj> covariance) {}

  /**
   * The field as one filter meets it.
   *
   * @param outOfSubspace for each component, its expected squared norm outside the basis
   * @param modesAside whether it has modes that do not decay
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Field(
      List<StationaryProcess> processes, double[] outOfSubspace, boolean modesAside) {}

  public StationaryField(FineGridModel fine, List<Sensor> sensors) {
    this.fine = fine;
    transition = fine.transition.toMatrix();
    disturbance = fine.project("disturbance", fine.model.disturbance());
    rows = fine.rows(sensors);
    passing = fine.passing(disturbance, sensors, rows);
    noise = SensorMatrices.noise(fine.model, sensors);
    sizes =
        ComponentSums.units(
            fine.transition,
            disturbance.covariance(),
            fine.model.components().size(),
            fine.grid.size());
    whole = new MatrixPowers(fine.transition, sizes);
  }

  /** Returns the modulus of each eigenvalue, the largest first. This suits a small grid. */
  public double[] moduli() {
    return Stability.of(transition).moduli();
  }

  /** Returns the steady error of the exact DGP for each component; NaN if it has none. */
  public double[] exactError() {
    DMatrixRMaj allNoise = Algebra.sum(noise, passing);
    int count = fine.model.components().size();
    Optional<LowRankSolver> solver =
        LowRankSolver.suits(fine.size(), rows.numRows)
            ? LowRankSolver.of(
                fine.transition, whole, disturbance.covariance(), count, fine.grid.size())
            : Optional.empty();
    if (solver.isPresent() && !solver.get().detectable(rows)) {
      return ComponentSums.unknown(count);
    }
    double[] errors =
        solver
            .flatMap(found -> found.riccati(rows, allNoise))
            .map(LowRankSolver.Settled::traces)
            .or(
                () ->
                    Riccati.solve(transition, rows, disturbance.covariance(), allNoise)
                        .filter(
                            found ->
                                found.stabilizing()
                                    || Stability.of(transition).undetectable(rows).isEmpty())
                        .map(found -> fine.traces(found.filtered())))
            .orElseGet(() -> ComponentSums.unknown(count));
    Arrays.setAll(errors, c -> errors[c] + lifetime() * disturbance.missed()[c]);
    return errors;
  }

  /** Returns the steady variance of the remainder over that of one step. */
  private double lifetime() {
    return Math.abs(fine.persistence) < 1 - MatrixPowers.MARGIN
        ? 1 / (1 - fine.persistence * fine.persistence)
        : Double.NaN;
  }

  /**
   * Returns the field as a filter meets it; empty if a mode outside its basis does not decay.
   *
   * @param nonDecaying the modes of the filter's transition that do not decay, as rows for each
   *     eigenvalue
   */
  public Optional<Field> field(OrthonormalModel orthonormal, List<DMatrixRMaj> nonDecaying) {
    if (Double.isNaN(lifetime())) {
      return Optional.empty();
    }
    DMatrixRMaj t = orthonormal.restriction(fine);
    Quotient quotient =
        quotient(nonDecaying.stream().map(modes -> Algebra.times(modes, t)).toList());
    if (quotient.covariance.isEmpty()) {
      return Optional.empty();
    }
    DMatrixRMaj covariance = quotient.covariance.get();
    DMatrixRMaj reaching = Algebra.timesTransposed(disturbance.covariance(), t);
    DMatrixRMaj missed = orthonormal.disturbance.copy();
    Dense.symmetricMultiplyAdd(-1, MatrixView.of(t), MatrixView.of(reaching), missed);
    double[] inside = orthonormal.traces(Algebra.times(t, covariance), t);
    double[] missedInside = orthonormal.traces(missed);
    double[] outside = fine.traces(covariance);
    Arrays.setAll(
        outside,
        c -> outside[c] - inside[c] + lifetime() * (disturbance.missed()[c] - missedInside[c]));
    return Optional.of(
        new Field(
            List.of(
                new StationaryProcess(
                    quotient.transition,
                    quotient.powers,
                    disturbance.covariance(),
                    quotient.driving,
                    quotient.aside.numRows == 0
                        ? reaching
                        : Algebra.timesTransposed(quotient.driving, t),
                    covariance,
                    t,
                    Algebra.transposed(fine.transition.applyTransposed(Algebra.transposed(t))),
                    rows,
                    false),
                StationaryProcess.inBasis(fine.persistence, missed, rows.numRows),
                StationaryProcess.atSensors(passing, orthonormal.size())),
            outside,
            quotient.aside.numRows > 0));
  }

  private Quotient quotient(List<DMatrixRMaj> candidates) {
    double[] units = units();
    DMatrixRMaj balanced =
        candidates.isEmpty() ? transition : MatrixBalancing.apply(transition, units);
    DMatrixRMaj held = new DMatrixRMaj(0, fine.size());
    for (DMatrixRMaj modes : candidates) {
      DMatrixRMaj span =
          OrthonormalSpan.of(
              Matrices.build(modes.numRows, modes.numCols, (i, j) -> modes.get(i, j) / units[j]));
      DMatrixRMaj image = Algebra.timesTransposed(span, balanced);
      if (Algebra.largest(outside(image, span)) <= INVARIANT * Algebra.largest(image)) {
        held = Algebra.stack(held, span);
      }
    }
    DMatrixRMaj aside = OrthonormalSpan.of(held);
    if (last == null
        || last.aside.numRows != aside.numRows
        || Algebra.largest(outside(aside, last.aside)) > INVARIANT) {
      last = modulo(aside, units);
    }
    return last;
  }

  private Quotient modulo(DMatrixRMaj aside, double[] units) {
    DMatrixRMaj a = transition;
    DMatrixRMaj driving = disturbance.covariance();
    DMatrixRMaj q = driving;
    if (aside.numRows > 0) {
      DMatrixRMaj shapes =
          Matrices.build(units.length, aside.numRows, (j, i) -> aside.get(i, j) * units[j]);
      DMatrixRMaj weights =
          Matrices.build(aside.numRows, units.length, (i, j) -> aside.get(i, j) / units[j]);
      UnaryOperator<DMatrixRMaj> drop =
          x -> Algebra.minus(x, Algebra.times(shapes, Algebra.times(weights, x)));
      a = drop.apply(a);
      driving = drop.apply(driving);
      q = Algebra.symmetric(drop.apply(Algebra.transposed(driving)));
    }
    boolean lasts =
        Eigenvalues.blocks(a).stream().allMatch(block -> block.length <= SMALL_BLOCK)
            && !Stability.of(a).stable();
    MatrixPowers powers = aside.numRows > 0 ? new MatrixPowers(Transition.of(a), sizes) : whole;
    Optional<DMatrixRMaj> covariance = lasts ? Optional.empty() : powers.lyapunov(q);
    // A sum that did not converge has computed many powers, which need not be kept.
    if (covariance.isEmpty()) {
      whole = new MatrixPowers(fine.transition, sizes);
    }
    return new Quotient(
        aside, a, covariance.isPresent() ? powers : new MatrixPowers(a), driving, covariance);
  }

  /** Returns the part of each row outside the span of some orthonormal rows. */
  private static DMatrixRMaj outside(DMatrixRMaj rows, DMatrixRMaj span) {
    return Algebra.minus(rows, Algebra.times(Algebra.timesTransposed(rows, span), span));
  }

  /** Returns a unit for each entry of the state, in which the components are of comparable size. */
  private double[] units() {
    int count = fine.model.components().size();
    int size = fine.grid.size();
    DMatrixRMaj blocks =
        Matrices.build(
            count,
            count,
            (i, j) ->
                Algebra.largest(
                    CommonOps_DDRM.extract(
                        transition, i * size, (i + 1) * size, j * size, (j + 1) * size)));
    double[] units = MatrixBalancing.units(blocks);
    return IntStream.range(0, fine.size())
        .mapToDouble(i -> units[Math.min(count - 1, i / size)])
        .toArray();
  }
}
