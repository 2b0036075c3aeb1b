package org.dynamicgp.core.internal.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.dynamicgp.core.internal.algebra.Backend;
import org.dynamicgp.core.internal.algebra.Block;
import org.jspecify.annotations.Nullable;

/**
 * The algebra primitives on the processor's widest vectors. A run that is not a whole number of
 * vectors ends in one that overlaps its neighbour, and is computed before anything is stored.
 */
public final class VectorBackend implements Backend {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  private static final ThreadLocal<TiledProduct> PRODUCT =
      ThreadLocal.withInitial(TiledProduct::new);

  /** Fails where a fused multiply-add would be emulated, which is far slower than EJML. */
  public VectorBackend() {
    if (LANES > 8 || (LANES < 4 && !"aarch64".equals(System.getProperty("os.arch")))) {
      throw new UnsupportedOperationException("the kernels need AVX2, AVX-512 or NEON");
    }
  }

  @Override
  public void multiplyAdd(
      double alpha, Block a, Block b, @Nullable Block start, Block c, boolean lower) {
    PRODUCT.get().multiplyAdd(alpha, a, b, start, c, lower);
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
      if (i <= length - LANES) {
        even = load(x, xFrom + i).fma(load(y, yFrom + i), even);
        i += LANES;
      }
      // reduceLanes may add in another order once compiled, and a seed must give the same bits.
      DoubleVector all = even.add(odd);
      sum = all.lane(0) + all.lane(1);
      if (LANES > 2) {
        sum += all.lane(2) + all.lane(3);
      }
      if (LANES > 4) {
        sum += (all.lane(4) + all.lane(5)) + (all.lane(6) + all.lane(7));
      }
    }
    double tail = 0;
    for (; i < length; i++) {
      tail += x[xFrom + i] * y[yFrom + i];
    }
    return sum + tail;
  }

  @Override
  public void axpy(double alpha, double[] x, int xFrom, double[] y, int yFrom, int length) {
    int last = length - LANES;
    if (last < 0) {
      for (int i = 0; i < length; i++) {
        y[yFrom + i] = Math.fma(alpha, x[xFrom + i], y[yFrom + i]);
      }
      return;
    }
    DoubleVector factor = DoubleVector.broadcast(SPECIES, alpha);
    DoubleVector end = load(x, xFrom + last).fma(factor, load(y, yFrom + last));
    for (int i = 0; i < last; i += LANES) {
      load(x, xFrom + i).fma(factor, load(y, yFrom + i)).intoArray(y, yFrom + i);
    }
    end.intoArray(y, yFrom + last);
  }

  @Override
  public void scale(double alpha, double[] x, int xFrom, double[] y, int yFrom, int length) {
    int last = length - LANES;
    if (last < 0) {
      Backend.super.scale(alpha, x, xFrom, y, yFrom, length);
      return;
    }
    DoubleVector end = load(x, xFrom + last).mul(alpha);
    for (int i = 0; i < last; i += LANES) {
      load(x, xFrom + i).mul(alpha).intoArray(y, yFrom + i);
    }
    end.intoArray(y, yFrom + last);
  }

  @Override
  public void add(double[] x, int xFrom, double[] y, double[] z, int from, int length) {
    if (length < LANES) {
      Backend.super.add(x, xFrom, y, z, from, length);
      return;
    }
    for (int next = 0; next < length; next += LANES) {
      int i = Math.min(next, length - LANES);
      load(x, xFrom + i).add(load(y, from + i)).intoArray(z, from + i);
    }
  }

  @Override
  public void weigh(double alpha, double[] weights, double[] x, double[] y, double[] z, int from) {
    int last = weights.length - LANES;
    if (last < 0) {
      Backend.super.weigh(alpha, weights, x, y, z, from);
      return;
    }
    for (int next = 0; next < weights.length; next += LANES) {
      int i = Math.min(next, last);
      load(weights, i).mul(alpha).fma(load(x, from + i), load(y, from + i)).intoArray(z, from + i);
    }
  }

  private static DoubleVector load(double[] array, int from) {
    return DoubleVector.fromArray(SPECIES, array, from);
  }
}
