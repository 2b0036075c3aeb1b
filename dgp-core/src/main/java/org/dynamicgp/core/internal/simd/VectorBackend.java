package org.dynamicgp.core.internal.simd;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.algebra.ScalarBackend;
import org.jspecify.annotations.Nullable;

/**
 * The algebra primitives on the processor's widest vectors. A run that is not a whole number of
 * vectors ends in one that overlaps its neighbour, and is computed before anything is stored. No
 * method takes or returns a vector, as that is an allocation wherever it is not inlined.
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
      double alpha, MatrixView a, MatrixView b, @Nullable MatrixView start, MatrixView c) {
    PRODUCT.get().multiplyAdd(alpha, a, b, start, c);
  }

  @Override
  public double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
    if (length < ROUND) {
      return super.dot(x, xFrom, y, yFrom, length);
    }
    if (LANES == 4) {
      return bothHalves(x, xFrom, y, yFrom, length);
    }
    double sum = lanes(x, xFrom, y, yFrom, length, 0);
    if (LANES == 2) {
      return (sum + lanes(x, xFrom, y, yFrom, length, 2))
          + (lanes(x, xFrom, y, yFrom, length, 4) + lanes(x, xFrom, y, yFrom, length, 6));
    }
    return sum;
  }

  /** Sums all lanes of the rounds in one pass, for vectors that hold half of a round. */
  private static double bothHalves(double[] x, int p, double[] y, int q, int length) {
    DoubleVector even = DoubleVector.zero(SPECIES);
    DoubleVector odd = even;
    DoubleVector upperEven = even;
    DoubleVector upperOdd = even;
    int i = 0;
    for (; i <= length - 2 * ROUND; i += 2 * ROUND) {
      even = fromArray(SPECIES, x, p + i).fma(fromArray(SPECIES, y, q + i), even);
      upperEven = fromArray(SPECIES, x, p + i + 4).fma(fromArray(SPECIES, y, q + i + 4), upperEven);
      odd = fromArray(SPECIES, x, p + i + 8).fma(fromArray(SPECIES, y, q + i + 8), odd);
      upperOdd = fromArray(SPECIES, x, p + i + 12).fma(fromArray(SPECIES, y, q + i + 12), upperOdd);
    }
    if (i <= length - ROUND) {
      even = fromArray(SPECIES, x, p + i).fma(fromArray(SPECIES, y, q + i), even);
      upperEven = fromArray(SPECIES, x, p + i + 4).fma(fromArray(SPECIES, y, q + i + 4), upperEven);
    }
    int last = length - ROUND;
    int mask = length & (ROUND - 1);
    DoubleVector lower =
        even.add(
            fromArray(SPECIES, x, p + last)
                .mul(fromArray(SPECIES, TAIL, mask))
                .fma(fromArray(SPECIES, y, q + last), odd));
    DoubleVector upper =
        upperEven.add(
            fromArray(SPECIES, x, p + last + 4)
                .mul(fromArray(SPECIES, TAIL, mask + 4))
                .fma(fromArray(SPECIES, y, q + last + 4), upperOdd));
    return ((lower.lane(0) + lower.lane(1)) + (lower.lane(2) + lower.lane(3)))
        + ((upper.lane(0) + upper.lane(1)) + (upper.lane(2) + upper.lane(3)));
  }

  private static double lanes(double[] x, int xFrom, double[] y, int yFrom, int length, int lane) {
    int p = xFrom + lane;
    int q = yFrom + lane;
    DoubleVector even = DoubleVector.zero(SPECIES);
    DoubleVector odd = even;
    int i = 0;
    for (; i <= length - 2 * ROUND; i += 2 * ROUND) {
      even = fromArray(SPECIES, x, p + i).fma(fromArray(SPECIES, y, q + i), even);
      odd = fromArray(SPECIES, x, p + i + ROUND).fma(fromArray(SPECIES, y, q + i + ROUND), odd);
    }
    if (i <= length - ROUND) {
      even = fromArray(SPECIES, x, p + i).fma(fromArray(SPECIES, y, q + i), even);
    }
    DoubleVector tail =
        fromArray(SPECIES, x, p + length - ROUND)
            .mul(fromArray(SPECIES, TAIL, lane + (length & (ROUND - 1))));
    DoubleVector all = even.add(tail.fma(fromArray(SPECIES, y, q + length - ROUND), odd));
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
    // This tests the length and not the last index, because Java 17's compiler may merge a test of
    // the index with the bounds check below, and then throw where it should have returned.
    if (length < LANES) {
      super.axpy(alpha, x, xFrom, y, yFrom, length);
      return;
    }
    int last = length - LANES;
    DoubleVector factor = DoubleVector.broadcast(SPECIES, alpha);
    DoubleVector end =
        fromArray(SPECIES, x, xFrom + last).fma(factor, fromArray(SPECIES, y, yFrom + last));
    for (int i = 0; i < last; i += LANES) {
      fromArray(SPECIES, x, xFrom + i)
          .fma(factor, fromArray(SPECIES, y, yFrom + i))
          .intoArray(y, yFrom + i);
    }
    end.intoArray(y, yFrom + last);
  }

  @Override
  public void scale(double alpha, double[] x, int xFrom, double[] y, int yFrom, int length) {
    if (length < LANES) {
      super.scale(alpha, x, xFrom, y, yFrom, length);
      return;
    }
    int last = length - LANES;
    DoubleVector end = fromArray(SPECIES, x, xFrom + last).mul(alpha);
    for (int i = 0; i < last; i += LANES) {
      fromArray(SPECIES, x, xFrom + i).mul(alpha).intoArray(y, yFrom + i);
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
      fromArray(SPECIES, x, xFrom + i).add(fromArray(SPECIES, y, from + i)).intoArray(z, from + i);
    }
  }

  @Override
  public void weigh(
      double alpha,
      double[] weights,
      int first,
      double[] x,
      double[] y,
      double[] z,
      int from,
      int length) {
    if (length < LANES) {
      super.weigh(alpha, weights, first, x, y, z, from, length);
      return;
    }
    int last = length - LANES;
    DoubleVector end =
        fromArray(SPECIES, weights, first + last)
            .mul(alpha)
            .fma(fromArray(SPECIES, x, from + last), fromArray(SPECIES, y, from + last));
    for (int i = 0; i < last; i += LANES) {
      fromArray(SPECIES, weights, first + i)
          .mul(alpha)
          .fma(fromArray(SPECIES, x, from + i), fromArray(SPECIES, y, from + i))
          .intoArray(z, from + i);
    }
    end.intoArray(z, from + last);
  }
}
