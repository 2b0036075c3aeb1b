package org.dynamicgp.experiments;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.ejml.data.DMatrixRMaj;

/**
 * Draws zero-mean Gaussian vectors whose covariance is a Kronecker product.
 *
 * <p>The numerical rank of a smooth covariance depends on round-off, and so on the processor. A
 * draw therefore takes just one number from the generator, and derives from it a normal variate for
 * each direction. A seed then gives the same vector on every processor, except in the directions
 * that hold only round-off.
 */
final class KroneckerGaussianSampler {
  private final List<DMatrixRMaj> roots;

  /** For each combination of directions, its number if every factor had full rank. */
  private final long[] directions;

  KroneckerGaussianSampler(List<DMatrixRMaj> covariances) {
    roots = covariances.stream().map(covariance -> new SquareRoot(covariance).factor()).toList();
    LongStream numbers = LongStream.of(0);
    for (DMatrixRMaj root : roots) {
      numbers =
          numbers.flatMap(
              outer -> LongStream.range(0, root.numCols).map(k -> outer * root.numRows + k));
    }
    directions = numbers.toArray();
  }

  double[] draw(RandomGenerator random) {
    long seed = random.nextLong();
    if (directions.length == 0) {
      return new double
          [roots.stream().mapToInt(DMatrixRMaj::getNumRows).reduce(1, (a, b) -> a * b)];
    }
    DMatrixRMaj normals =
        Matrices.build(
            directions.length,
            1,
            (i, j) -> new SplittableRandom(seed + directions[i]).nextGaussian());
    return Matrices.kroneckerTimes(roots, normals).data;
  }
}
