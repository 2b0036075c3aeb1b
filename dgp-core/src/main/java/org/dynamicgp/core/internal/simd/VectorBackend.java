package org.dynamicgp.core.internal.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.dynamicgp.core.internal.algebra.ScalarBackend;
import org.dynamicgp.core.internal.algebra.Block;
import org.jspecify.annotations.Nullable;

/**
 * The algebra primitives on the processor's widest vectors. A run that is not a whole number of
 * vectors ends in one that overlaps its neighbour, and is computed before anything is stored.
 */
public final class VectorBackend extends ScalarBackend {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  /** From place n on: a round whose last n numbers are one, and the others zero. */
  private static final double[] TAIL = {0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1};

  private static final ThreadLocal<TiledProduct> PRODUCT =
      ThreadLocal.withInitial(TiledProduct::new);

  /** Fails where a fused multiply-add would be emulated, which is far slower than EJML. */
  public VectorBackend() {
    if (LANES > 8 || (LANES < 4 && !"aarch64".equals(System.getProperty("os.arch")))) {
      throw new UnsupportedOperationException("the kernels need AVX2, AVX-512 or NEON");
    }
  }

  @Override
  public boolean vectorised() {
    return true;
  }

  @Override
  public void multiplyAdd(
      double alpha, Block a, Block b, @Nullable Block start, Block c, boolean lower) {
    // The rows that would leave a tile mostly empty go to the flat kernel.
    int flat = c.rows <= 4 ? c.rows : c.rows % Tiles.HEIGHT;
    if (flat == 0 || (flat > 2 && flat < c.rows) || !FlatProduct.suits(alpha, a, b)) {
      PRODUCT.get().multiplyAdd(alpha, a, b, start, c, lower);
      return;
    }
    int tall = c.rows - flat;
    if (tall > 0) {
      PRODUCT.get().multiplyAdd(alpha, a, b, start, c.rows(0, tall), lower);
    }
    FlatProduct.multiplyAdd(
        a.rows(tall, flat), b, start == null ? null : start.rows(tall, flat), c.rows(tall, flat));
  }

  @Override
  public double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
    if (length < ROUND) {
      return super.dot(x, xFrom, y, yFrom, length);
    }
    double sum = lanes(x, xFrom, y, yFrom, length, 0);
    if (LANES == 2) {
      return (sum + lanes(x, xFrom, y, yFrom, length, 2))
          + (lanes(x, xFrom, y, yFrom, length, 4) + lanes(x, xFrom, y, yFrom, length, 6));
    }
    return LANES == 4 ? sum + lanes(x, xFrom, y, yFrom, length, 4) : sum;
  }

  private static double lanes(double[] x, int xFrom, double[] y, int yFrom, int length, int lane) {
    int p = xFrom + lane;
    int q = yFrom + lane;
    DoubleVector even = DoubleVector.zero(SPECIES);
    DoubleVector odd = even;
    int i = 0;
    for (; i <= length - 2 * ROUND; i += 2 * ROUND) {
      even = load(x, p + i).fma(load(y, q + i), even);
      odd = load(x, p + i + ROUND).fma(load(y, q + i + ROUND), odd);
    }
    if (i <= length - ROUND) {
      even = load(x, p + i).fma(load(y, q + i), even);
    }
    DoubleVector tail = load(x, p + length - ROUND).mul(load(TAIL, lane + (length & (ROUND - 1))));
    DoubleVector all = even.add(tail.fma(load(y, q + length - ROUND), odd));
    // reduceLanes may add in another order once compiled, and a seed must give the same bits.
    double sum = all.lane(0) + all.lane(1);
    if (LANES > 2) {
      sum += all.lane(2) + all.lane(3);
    }
    if (LANES > 4) {
      sum += (all.lane(4) + all.lane(5)) + (all.lane(6) + all.lane(7));
    }
    return sum;
  }

  @Override
  public void axpy(double alpha, double[] x, int xFrom, double[] y, int yFrom, int length) {
    int last = length - LANES;
    if (last < 0) {
      super.axpy(alpha, x, xFrom, y, yFrom, length);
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
      super.scale(alpha, x, xFrom, y, yFrom, length);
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
      super.add(x, xFrom, y, z, from, length);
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
      super.weigh(alpha, weights, x, y, z, from);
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
