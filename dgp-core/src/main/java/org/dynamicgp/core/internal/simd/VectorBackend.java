package org.dynamicgp.core.internal.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.dynamicgp.core.internal.algebra.Backend;
import org.dynamicgp.core.internal.algebra.Block;

/** The algebra primitives on the processor's widest vectors. */
public final class VectorBackend implements Backend {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  private static final ThreadLocal<TiledProduct> PRODUCT =
      ThreadLocal.withInitial(TiledProduct::new);

  /** Fails where a fused multiply-add would be emulated, which is far slower than EJML. */
  public VectorBackend() {
    if (LANES < 4 && !"aarch64".equals(System.getProperty("os.arch"))) {
      throw new UnsupportedOperationException("the kernels need AVX2 or NEON");
    }
  }

  @Override
  public void multiplyAdd(double alpha, Block a, Block b, Block c, boolean lower) {
    PRODUCT.get().multiplyAdd(alpha, a, b, c, lower);
  }

  @Override
  public double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
    int i = 0;
    double sum = 0;
    if (length >= 2 * LANES) {
      DoubleVector even = DoubleVector.zero(SPECIES);
      DoubleVector odd = even;
      for (; i <= length - 2 * LANES; i += 2 * LANES) {
        even = load(x, xFrom + i).fma(load(y, yFrom + i), even);
        odd = load(x, xFrom + i + LANES).fma(load(y, yFrom + i + LANES), odd);
      }
      // reduceLanes may add in another order once compiled, and a seed must give the same bits.
      for (double lane : even.add(odd).toArray()) {
        sum += lane;
      }
    }
    for (; i < length; i++) {
      sum += x[xFrom + i] * y[yFrom + i];
    }
    return sum;
  }

  @Override
  public void axpy(double alpha, double[] x, int xFrom, double[] y, int yFrom, int length) {
    int i = 0;
    if (length >= LANES) {
      DoubleVector factor = DoubleVector.broadcast(SPECIES, alpha);
      for (; i <= length - LANES; i += LANES) {
        load(x, xFrom + i).fma(factor, load(y, yFrom + i)).intoArray(y, yFrom + i);
      }
    }
    for (; i < length; i++) {
      y[yFrom + i] += alpha * x[xFrom + i];
    }
  }

  static DoubleVector load(double[] array, int from) {
    return DoubleVector.fromArray(SPECIES, array, from);
  }
}
