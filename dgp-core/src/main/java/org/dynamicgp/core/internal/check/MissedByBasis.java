package org.dynamicgp.core.internal.check;

import java.util.List;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.model.Residual;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.space.Axis;
import org.jspecify.annotations.Nullable;

/**
 * What a basis misses at single places: the ends of an axis, for sines and Fourier functions, and
 * the sharp edges of a prior mean. The filter knows nothing of it, so a good reading there may seem
 * far off.
 */
final class MissedByBasis {
  private final Model model;

  /** Null if the estimator has no basis, or allows for what that misses. */
  private final @Nullable ProjectedModel projected;

  private final List<AxisBasis> axes;

  MissedByBasis(Estimator estimator) {
    model = estimator.model();
    projected =
        estimator instanceof Filter filter && model.residual() == Residual.IGNORE
            ? filter.projected()
            : null;
    axes = projected == null ? List.of() : projected.basis().factors();
  }

  /**
   * Returns its mean square for a sensor, with the prior's part if no step has yet smoothed that.
   */
  double variance(Sensor sensor, boolean atStart) {
    double sum = 0;
    if (atStart && projected != null && sensor.isPointwise()) {
      double held =
          sensor.read(model, projected.basis(), projected.priorMean())
              - sensor.read(model, projected.basis(), new double[projected.size()]);
      sum = Math.pow(sensor.read(model.domain(), model.priorMean()) - held, 2);
    }
    for (int k = 0; k < axes.size() && sensor.isPointwise(); k++) {
      BasisType type = axes.get(k).type().orElse(BasisType.HAT);
      if (type == BasisType.SINE || type == BasisType.FOURIER) {
        sum +=
            along(k, type, sensor, model.disturbance())
                + (atStart ? along(k, type, sensor, model.priorCovariance()) : 0);
      }
    }
    return sum;
  }

  private double along(int k, BasisType type, Sensor sensor, StateCovariance covariance) {
    Axis axis = axes.get(k).axis();
    double[] near = sensor.position();
    double[] far = sensor.position();
    double x = near[k];
    boolean lower = x - axis.lower() < axis.upper() - x;
    near[k] = lower ? axis.lower() : axis.upper();
    far[k] = lower ? axis.upper() : axis.lower();
    int c = sensor.component();
    // At the end, sines miss the whole value, and Fourier functions half of its jump to the other
    // end.
    double own = covariance.value(c, near, c, near);
    double missed =
        type == BasisType.SINE
            ? own
            : (own + covariance.value(c, far, c, far) - 2 * covariance.value(c, near, c, far)) / 4;
    // The ripples of a sine integral fall as 2 / (π² d), at d times the basis's resolution from the
    // end.
    double fall =
        Math.PI * Math.PI / 2 * Math.abs(x - near[k]) * axes.get(k).size() / axis.length();
    return Math.max(0, missed) / (1 + fall * fall);
  }
}
