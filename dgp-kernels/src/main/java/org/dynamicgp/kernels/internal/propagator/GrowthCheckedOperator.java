package org.dynamicgp.kernels.internal.propagator;

import java.util.List;
import java.util.Locale;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Shift;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Wraps an operator under which no field grows. If its projection on a basis has modes that do
 * grow, this warns of them and names the remedy.
 */
public record GrowthCheckedOperator(Operator operator, String remedy) implements Operator {
  /** Above this size the check would take longer than the projection. */
  private static final int LARGEST = 600;

  private static final int SQUARINGS = 13;

  @Override
  public List<Shift> shifts() {
    return operator.shifts();
  }

  @Override
  public int components() {
    return operator.components();
  }

  @Override
  public Transition project(Projector projector) {
    Transition transition = operator.project(projector);
    if (transition.structure() == Transition.Structure.DENSE && transition.size() <= LARGEST) {
      double rate = growthRate(transition);
      if (rate > 5e-4) {
        projector.warn(
            String.format(
                Locale.ROOT,
                "on this basis some modes grow by %.2g%% a step, which the true field does not; %s",
                100 * Math.expm1(rate),
                remedy));
      }
    }
    return transition;
  }

  /** Returns the logarithm of the spectral radius, as log(‖A²ⁿ‖ / ‖Aⁿ‖) / n for a large n. */
  private static double growthRate(Transition transition) {
    DMatrixRMaj power = transition.toMatrix();
    double logNorm = 0;
    double rate = 0;
    for (int k = 0; k <= SQUARINGS; k++) {
      double norm = CommonOps_DDRM.elementMaxAbs(power);
      if (norm == 0) {
        return Double.NEGATIVE_INFINITY;
      }
      rate = (logNorm + Math.log(norm)) / Math.pow(2, k - 1);
      logNorm = 2 * logNorm + Math.log(norm);
      if (k < SQUARINGS) {
        CommonOps_DDRM.divide(power, norm);
        power = Transition.of(power).apply(power);
      }
    }
    return rate;
  }
}
