package org.dynamicgp.core.operator;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.KroneckerSandwich;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.algebra.Scratch;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A transition that acts along each axis in turn. */
final class KroneckerTransition extends Transition {
  /** Up to this size one dense product is faster than many small ones. */
  private static final int SMALL = 80;

  /** So many numbers at a time go through the later axes, to stay in the cache. */
  private static final int CHUNK = 16_384;

  private static final Scratch BETWEEN = new Scratch();

  private final List<DMatrixRMaj> factors;
  private final int size;
  private final KroneckerSandwich sandwich;

  KroneckerTransition(List<DMatrixRMaj> factors) {
    this.factors = factors;
    sandwich = new KroneckerSandwich(factors);
    size = factors.stream().mapToInt(DMatrixRMaj::getNumRows).reduce(1, Math::multiplyExact);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Structure structure() {
    return Structure.KRONECKER;
  }

  @Override
  public List<DMatrixRMaj> factors() {
    return factors.stream().map(DMatrixRMaj::copy).toList();
  }

  @Override
  void multiply(MatrixView x, MatrixView out) {
    int count = factors.get(0).numRows;
    int slab = size / count * x.columns;
    if (slab == 0) {
      return;
    }
    MatrixView slabs = out.reshape(count, slab);
    Dense.multiply(MatrixView.of(factors.get(0)), x.reshape(count, slab), slabs);
    int step = Math.max(1, CHUNK / slab);
    for (int i = 0; i < count; i += step) {
      MatrixView chunk = slabs.rows(i, Math.min(step, count - i));
      int length = chunk.rows * slab;
      int after = slab;
      for (DMatrixRMaj factor : factors.subList(1, factors.size())) {
        after /= factor.numRows;
        MatrixView between = BETWEEN.take(length / after, after);
        System.arraycopy(chunk.data, chunk.offset, between.data, 0, length);
        Matrices.alongAxis(MatrixView.of(factor), between, chunk.reshape(length / after, after));
      }
    }
  }

  @Override
  void sandwich(DMatrixRMaj p, DMatrixRMaj q, DMatrixRMaj out) {
    if (size <= SMALL) {
      dense().sandwich(p, q, out);
    } else {
      sandwich.apply(p, q, out);
    }
  }

  @Override
  public Transition squared() {
    return new KroneckerTransition(factors.stream().map(a -> Dense.multiply(a, a)).toList());
  }

  @Override
  Transition times(double factor) {
    List<DMatrixRMaj> scaled = new ArrayList<>(factors);
    scaled.set(0, factors.get(0).copy());
    CommonOps_DDRM.scale(factor, scaled.get(0));
    return new KroneckerTransition(scaled);
  }

  @Override
  Transition transpose() {
    return new KroneckerTransition(
        factors.stream().map(a -> CommonOps_DDRM.transpose(a, null)).toList());
  }
}
