package org.dynamicgp.core.internal.residual;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;

/**
 * Some sites, with each shape's covariances among them and with the sites that they last met. Fixed
 * sensors so pay for those once. Threads may share it.
 */
public final class ResidualSites {
  final List<ResidualSite> list;
  private final Map<ComplementCovariance, DMatrixRMaj> among = new HashMap<>();
  private final Map<ComplementCovariance, double[]> variances = new HashMap<>();
  private final Map<ComplementCovariance, DMatrixRMaj> crossed = new HashMap<>();
  private List<ResidualSite> met = List.of();

  ResidualSites(List<ResidualSite> list) {
    this.list = list;
  }

  int size() {
    return list.size();
  }

  /** Returns whether any site reads a component. */
  boolean reads(int component) {
    return list.stream().anyMatch(site -> site.reads(component));
  }

  /** Returns a shape's covariances among the sites. Do not change them. */
  synchronized DMatrixRMaj among(ComplementCovariance shape) {
    return among.computeIfAbsent(shape, unused -> shape.between(list, list, true));
  }

  /** Returns a shape's variance at each site. Do not change them. */
  synchronized double[] variances(ComplementCovariance shape) {
    return variances.computeIfAbsent(shape, unused -> shape.variances(list));
  }

  /**
   * Returns a shape's covariances with other sites, in a row for each of these. Do not change them.
   */
  synchronized DMatrixRMaj with(ResidualSites others, ComplementCovariance shape) {
    if (!others.list.equals(met)) {
      met = others.list;
      crossed.clear();
    }
    return crossed.computeIfAbsent(shape, unused -> shape.between(list, others.list, false));
  }
}
