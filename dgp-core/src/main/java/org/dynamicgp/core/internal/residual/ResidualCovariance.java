package org.dynamicgp.core.internal.residual;

import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.algebra.Dense;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The residual's covariance at one time, R = Σ cₖ Qₖ⊥, as weights on its model's shapes. The
 * weights follow the variance that the dynamics leave in the residual. Immutable.
 */
final class ResidualCovariance {
  /** The shapes of each component: those of the prior, of the disturbance, and a neutral one. */
  static final int KINDS = 3;

  private static final int PRIOR = 0;
  private static final int DISTURBANCE = 1;
  private static final int NEUTRAL = 2;

  /** A shape takes at most this multiple of what it would hold if nothing moved. */
  private static final double STRETCH = 2;

  /** The time since the prior, in units of dt. */
  final double elapsed;

  final double[] weights;

  /** For each component, what short steps have left of the variance, less what whole ones would. */
  final double[] deficits;

  private final ResidualModel model;

  ResidualCovariance(ResidualModel model, double elapsed, double[] weights, double[] deficits) {
    this.model = model;
    this.elapsed = elapsed;
    this.weights = weights;
    this.deficits = deficits;
  }

  /** Returns the mixture of the prior. */
  static ResidualCovariance first(ResidualModel model) {
    double[] weights = new double[model.shapes.size()];
    for (int i = 0; i < model.components; i++) {
      weights[KINDS * i + PRIOR] = fresh(model.prior, i) > 0 ? 1 : 0;
    }
    return new ResidualCovariance(model, 0, weights, new double[model.components]);
  }

  private static double fresh(ResidualMoments ageing, int component) {
    return ageing.at(0)[ResidualMoments.index(ResidualMoments.Moment.VARIANCE, component)];
  }

  private double moment(ResidualMoments.Moment moment, int component, double time) {
    int index = ResidualMoments.index(moment, component);
    return model.prior.at(time)[index] + model.disturbance.sum(time)[index];
  }

  /**
   * Returns the ρ of r′ = ρ r + w over a whole step, for a component's residual at a fixed place.
   */
  double persistence(int component) {
    double variance = moment(ResidualMoments.Moment.VARIANCE, component, elapsed);
    double lagged = moment(ResidualMoments.Moment.LAGGED, component, elapsed);
    if (!(variance > 0 && lagged > 0)) {
      return 0;
    }
    double regression = lagged / variance;
    double cosines =
        regression * (lagged / moment(ResidualMoments.Moment.NEXT, component, elapsed));
    // A residual that drifts or oscillates turns by an angle θ at each step, and is forgotten after
    // about 1/θ steps. The regression cos θ alone would keep it for 1/θ².
    return regression / (1 + 0.5 * Math.sqrt(Math.max(0, 1 - 1e-12 - cosines)));
  }

  /** Returns the mixture a share of dt later. Its weights are at least ρ² times these. */
  ResidualCovariance next(double share) {
    double[] next = new double[weights.length];
    double[] nextDeficits = new double[deficits.length];
    for (int i = 0; i < model.components; i++) {
      nextDeficits[i] = deficit(i, share);
      System.arraycopy(next(i, share, nextDeficits[i]), 0, next, KINDS * i, KINDS);
    }
    return new ResidualCovariance(model, elapsed + share, next, nextDeficits);
  }

  /** Shares out the next variance of one component among its shapes. */
  private double[] next(int component, double share, double deficit) {
    double time = elapsed + share;
    double prior = fresh(model.prior, component);
    double disturbance = fresh(model.disturbance, component);
    double total = moment(ResidualMoments.Moment.VARIANCE, component, time) + deficit * disturbance;
    if (!Double.isFinite(total)) {
      throw new InputException(
          "the dynamics make the field outside the basis grow until it overflows; use residual:"
              + " ignore");
    }
    double kept = Math.pow(persistence(component), 2 * share);
    double[] next = new double[KINDS];
    Arrays.setAll(next, kind -> kept * weights[KINDS * component + kind]);
    next[DISTURBANCE] += disturbance > 0 ? share : 0;
    double neutral = next[NEUTRAL] > 0 ? next[NEUTRAL] * model.neutralVariance() : 0;
    double displaced = Math.max(neutral, moment(ResidualMoments.Moment.DISPLACED, component, time));
    double own =
        model.prior.at(time)[ResidualMoments.index(ResidualMoments.Moment.VARIANCE, component)];
    double left = total - next[PRIOR] * prior - next[DISTURBANCE] * disturbance - displaced;
    left -= raise(next, PRIOR, prior, Math.min(STRETCH, own / prior), left);
    left -= raise(next, DISTURBANCE, disturbance, STRETCH * time, left);
    // The rest has moved, or comes from a boundary, from another component or from growth.
    left += displaced - neutral - 1e-6 * total;
    if (left > 0) {
      neutral += left;
      next[NEUTRAL] = neutral / model.neutralVariance();
    }
    next[PRIOR] = next[PRIOR] * prior > 1e-16 * total ? next[PRIOR] : 0;
    next[NEUTRAL] = neutral > 1e-16 * total ? next[NEUTRAL] : 0;
    return next;
  }

  /**
   * Raises a weight towards a limit, and returns how much of the variance that is left it takes.
   */
  private static double raise(
      double[] weights, int kind, double variance, double limit, double left) {
    double more = variance > 0 ? Math.max(0, Math.min(left / variance, limit - weights[kind])) : 0;
    weights[kind] += more;
    return more * variance;
  }

  /** A short step adds its share of the disturbance, while the old residual decays at its rate. */
  private double deficit(int component, double share) {
    if (share == 1 && deficits[component] == 0) {
      return 0;
    }
    double variance = moment(ResidualMoments.Moment.VARIANCE, component, elapsed);
    double rate =
        variance > 0
            ? Math.min(1, moment(ResidualMoments.Moment.NEXT, component, elapsed) / variance)
            : 1;
    double kept = Math.pow(rate, share);
    return kept * deficits[component] + (rate < 1 - 1e-9 ? share - (1 - kept) / (1 - rate) : 0);
  }

  /**
   * Adds to the coefficients' disturbance what a share of a step moves from the residual to them.
   */
  void addLeak(double share, DMatrixRMaj disturbance) {
    double rho = 0;
    for (int i = 0; i < model.components; i++) {
      rho = Math.max(rho, Math.min(1 - 1e-6, persistence(i)));
    }
    // The leak repeats while the residual persists: 1 + 2 Σ ρʲ is the variance that its sum gains.
    double factor = share * (1 + 2 * rho * (1 - Math.pow(rho, elapsed)) / (1 - rho));
    model.prior.addLeak(factor, model.prior.at(elapsed), disturbance);
    model.disturbance.addLeak(factor, model.disturbance.sum(elapsed), disturbance);
  }

  /** Returns the shapes that have weight and that these sites read. */
  List<ComplementCovariance> shapes(ResidualSites sites) {
    return model.shapes.stream()
        .filter(shape -> weights[shape.index] > 0 && sites.reads(shape.component))
        .toList();
  }

  /** Returns R between two sets of sites, with a row for each of the first. */
  DMatrixRMaj covariance(ResidualSites first, ResidualSites second) {
    DMatrixRMaj sum = new DMatrixRMaj(first.size(), second.size());
    for (ComplementCovariance shape : shapes(first)) {
      if (second.reads(shape.component)) {
        CommonOps_DDRM.addEquals(
            sum,
            weights[shape.index],
            first.equals(second) ? first.among(shape) : first.with(second, shape));
      }
    }
    return sum;
  }

  /** Returns the diagonal of R. */
  double[] variances(ResidualSites sites) {
    double[] sum = new double[sites.size()];
    shapes(sites)
        .forEach(
            shape ->
                Dense.axpy(weights[shape.index], sites.variances(shape), 0, sum, 0, sum.length));
    return sum;
  }

  /** Returns for each site the size of the terms that cancel in R, which sets its round-off. */
  double[] scales(ResidualSites sites) {
    double[] sum = new double[sites.size()];
    for (ComplementCovariance shape : shapes(sites)) {
      Arrays.setAll(
          sum,
          i -> sum[i] + weights[shape.index] * shape.whole(sites.list.get(i), sites.list.get(i)));
    }
    return sum;
  }
}
