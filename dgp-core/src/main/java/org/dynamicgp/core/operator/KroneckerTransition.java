package org.dynamicgp.core.operator;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A transition that acts along each axis in turn. */
final class KroneckerTransition extends Transition {
  private final List<DMatrixRMaj> factors;

  KroneckerTransition(List<DMatrixRMaj> factors) {
    this.factors = factors;
  }

  @Override
  public int size() {
    return factors.stream().mapToInt(DMatrixRMaj::getNumRows).reduce(1, Math::multiplyExact);
  }

  @Override
  public Structure structure() {
    return Structure.KRONECKER;
  }

  @Override
  public DMatrixRMaj apply(DMatrixRMaj x) {
    return Matrices.kroneckerTimes(factors, x);
  }

  @Override
  Transition times(double factor) {
    List<DMatrixRMaj> scaled = new ArrayList<>(factors);
    scaled.set(0, factors.get(0).copy());
    CommonOps_DDRM.scale(factor, scaled.get(0));
    return new KroneckerTransition(scaled);
  }
}
