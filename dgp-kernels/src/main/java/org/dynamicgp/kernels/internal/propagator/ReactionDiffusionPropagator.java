package org.dynamicgp.kernels.internal.propagator;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Multiplier;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Shift;
import org.dynamicgp.core.operator.Symbol;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.kernels.internal.EuclideanNorm;
import org.dynamicgp.kernels.internal.MessageText;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * One step of reaction and diffusion, whose symbol is S(k) = exp(dt (B − k² diag α)).
 *
 * <p>Matter that spends parts of the step in different components spreads like a Gaussian, with a
 * variance between the variances of those components. So S(k) = Σ Wⱼ exp(−τⱼ k²) for some matrices
 * Wⱼ, which least squares finds. The step is then a sum of heat kernels, and these project exactly
 * on any basis, however narrow they are.
 */
public final class ReactionDiffusionPropagator implements Operator {
  /** The step in log τ. The sum's error falls as exp(−π²/spacing) or faster. */
  private static final double SPACING = 0.3;

  private final Box box;
  private final Boundary boundary;
  private final double[] spreads;
  private final Symbol symbol;
  private final int count;
  private final List<Shift> shifts;

  public ReactionDiffusionPropagator(
      Box box, Boundary boundary, double[] diffusivity, DMatrixRMaj coupling, double dt) {
    this.box = box;
    this.boundary = boundary;
    count = diffusivity.length;
    spreads =
        Arrays.stream(diffusivity)
            .map(a -> Require.finite("diffusivity times dt", a * dt))
            .sorted()
            .distinct()
            .toArray();
    Symbol rates =
        k -> {
          ZMatrixRMaj rate = new ZMatrixRMaj(count, count);
          for (int e = 0; e < count * count; e++) {
            double loss =
                e / count == e % count ? diffusivity[e / count] * EuclideanNorm.squared(k) : 0;
            rate.setReal(e / count, e % count, coupling.get(e) - loss);
          }
          return rate;
        };
    symbol = rates.exponential(dt);
    shifts = sedentary(diffusivity, coupling, dt);
    Arrays.stream(at(0)).forEach(gain -> Require.finite("the growth in one step", gain));
  }

  private double[] at(double squared) {
    double[] complex = symbol.at(new double[] {Math.sqrt(squared)}).data;
    return IntStream.range(0, count * count).mapToDouble(e -> complex[2 * e]).toArray();
  }

  /** Components that do not diffuse keep their detail, and react among themselves. */
  private static List<Shift> sedentary(double[] diffusivity, DMatrixRMaj coupling, double dt) {
    int[] still = IntStream.range(0, diffusivity.length).filter(i -> diffusivity[i] == 0).toArray();
    int n = still.length;
    if (n == 0) {
      return List.of();
    }
    ZMatrixRMaj rate = new ZMatrixRMaj(n, n);
    IntStream.range(0, n * n)
        .forEach(e -> rate.setReal(e / n, e % n, coupling.get(still[e / n], still[e % n])));
    Symbol constant = k -> rate;
    ZMatrixRMaj step = constant.exponential(dt).at(new double[1]);
    return IntStream.range(0, n * n)
        .mapToObj(e -> new Shift(still[e / n], still[e % n], step.getReal(e / n, e % n), List.of()))
        .toList();
  }

  @Override
  public List<Shift> shifts() {
    return shifts;
  }

  @Override
  public int components() {
    return count;
  }

  @Override
  public Transition project(Projector projector) {
    List<AxisBasis> axes = projector.basis().factors();
    if (boundary != Boundary.OPEN
        && !axes.isEmpty()
        && axes.stream().allMatch(axis -> axis.type().equals(boundary.eigenbasis()))) {
      return Multiplier.on(box, boundary, symbol).project(projector);
    }
    double[] taus = spreads.length == 1 ? spreads : nodes();
    DMatrixRMaj weights =
        spreads.length == 1 ? new DMatrixRMaj(new double[][] {at(0)}) : fit(taus, projector);
    return Operator.mixture(
            IntStream.range(0, taus.length)
                .mapToObj(
                    j ->
                        DMatrixRMaj.wrap(
                            count, count, CommonOps_DDRM.extractRow(weights, j, null).data))
                .toList(),
            Arrays.stream(taus)
                .mapToObj(
                    tau -> GaussianKernel.onBox(box, boundary, a -> 0, a -> Math.sqrt(2 * tau)))
                .toList())
        .project(projector);
  }

  /** Returns the components' own τ, and a geometric series that runs a little beyond them. */
  private double[] nodes() {
    double highest = spreads[spreads.length - 1];
    double lowest = Math.max(1e-14 * highest, spreads[0] > 0 ? spreads[0] : 1e-6 * spreads[1]);
    int steps = (int) Math.ceil(Math.log(highest / lowest) / SPACING);
    return DoubleStream.concat(
            Arrays.stream(spreads).filter(tau -> tau == 0 || tau >= lowest || tau == spreads[0]),
            IntStream.rangeClosed(-6, steps + 5)
                .mapToDouble(j -> highest * Math.exp(-SPACING * (j + 0.5))))
        .sorted()
        .toArray();
  }

  private DMatrixRMaj fit(double[] taus, Projector projector) {
    double first = 1e-4 / taus[taus.length - 1];
    double last = 1e3 / Math.max(1e-16 * taus[taus.length - 1], taus[0] > 0 ? taus[0] : taus[1]);
    int samples = (int) (2 * Math.log(last / first) / SPACING);
    // A row for each k², from 0 on; then a faint pull towards small weights, which do not cancel.
    DMatrixRMaj design = new DMatrixRMaj(samples + taus.length, taus.length);
    DMatrixRMaj wanted = new DMatrixRMaj(design.numRows, count * count);
    for (int i = 0; i < samples; i++) {
      double squared = i == 0 ? 0 : first * Math.exp(0.5 * SPACING * i);
      System.arraycopy(at(squared), 0, wanted.data, i * wanted.numCols, wanted.numCols);
      for (int j = 0; j < taus.length; j++) {
        design.set(i, j, Math.exp(-taus[j] * squared));
        design.set(samples + j, j, 1e-11);
      }
    }
    LinearSolverDense<DMatrixRMaj> solver =
        LinearSolverFactory_DDRM.qr(design.numRows, design.numCols);
    DMatrixRMaj weights = new DMatrixRMaj(taus.length, wanted.numCols);
    solver.setA(design.copy());
    solver.solve(wanted.copy(), weights);
    DMatrixRMaj miss =
        CommonOps_DDRM.subtract(CommonOps_DDRM.mult(design, weights, null), wanted, null);
    double error = CommonOps_DDRM.elementMaxAbs(miss) / CommonOps_DDRM.elementMaxAbs(wanted);
    if (error > 1e-7) {
      projector.warn(
          "the reactions are so fast that the step has a relative error of "
              + MessageText.rounded(error)
              + "; shorten dt");
    }
    return weights;
  }
}
