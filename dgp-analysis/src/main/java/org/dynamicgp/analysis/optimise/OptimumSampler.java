package org.dynamicgp.analysis.optimise;

import static org.dynamicgp.analysis.optimise.SignedMarginals.largest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.filter.SensorSet;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.dynamicgp.core.model.Transform;
import org.ejml.data.DMatrixRMaj;

/** Finds the distribution of the optimum, by drawing the field jointly where that may lie. */
final class OptimumSampler {
  private static final int DRAWS = 4000;
  private static final int DRAWS_AT_ONCE = 250;

  /** The most sites in a draw, whose covariance is factored. */
  private static final int MOST_SITES = 2000;

  /** The spacing is halved for as long as the optimum can lie at fewer sites than this. */
  private static final int FEW_SITES = 200;

  /** A site is out of contention if its upper bound at this many sds is below a lower bound. */
  private static final double SDS = 3.5;

  /** By how many sds a peak must stand out from the pass to a better one, to count as a rival. */
  private static final double PROMINENCE = 0.5;

  private final Posterior posterior;
  private final Goal goal;
  private final SearchSpace space;
  private final SignedMarginals coarse;
  private List<Sensor> sites;
  private int level;

  OptimumSampler(Posterior posterior, Goal goal, SearchSpace space) {
    this.posterior = posterior;
    this.goal = goal;
    this.space = space;
    coarse = SignedMarginals.of(posterior, space.sites(), goal);
    sites = contenders(space.sites(), coarse);
    while (level < space.levels() && sites.size() < FEW_SITES) {
      int finer = ++level;
      List<Sensor> near =
          sites.stream().flatMap(site -> space.around(site, finer).stream()).distinct().toList();
      sites = contenders(near, SignedMarginals.of(posterior, near, goal));
    }
  }

  /** Returns the sites that may be the best. Of too many, it takes the likeliest and a sample. */
  private static List<Sensor> contenders(List<Sensor> sites, SignedMarginals marginals) {
    double assured = largest(marginals.bounds(-SDS));
    double[] upper = marginals.bounds(SDS);
    List<Integer> kept = new ArrayList<>(SignedMarginals.descending(upper));
    kept.removeIf(site -> upper[site] < assured);
    if (kept.size() > MOST_SITES) {
      // The best tenth stays only if it stands out, or a level field would be sampled in one part.
      double bar = upper[kept.get(MOST_SITES / 10)] + marginals.tolerance();
      Collections.sort(kept);
      Collections.shuffle(kept, new Random(0));
      kept.sort(Comparator.comparing(site -> upper[site] <= bar));
    }
    return SensorSet.of(kept.stream().limit(MOST_SITES).sorted().map(sites::get).toList());
  }

  Optimum optimum(Transform transform) {
    double[] means = SignedMarginals.of(posterior, sites, goal).means();
    DMatrixRMaj root = new SquareRoot(posterior.covariance(sites, sites)).factor();
    RandomGenerator random = new SplittableRandom(0);
    double tolerance = coarse.tolerance();
    int[] winners = new int[DRAWS];
    double[] values = new double[DRAWS];
    double[] field = new double[means.length];
    for (int from = 0; from < DRAWS; from += DRAWS_AT_ONCE) {
      DMatrixRMaj deviations = deviations(root, random);
      for (int row = 0; row < DRAWS_AT_ONCE; row++) {
        System.arraycopy(means, 0, field, 0, field.length);
        Dense.axpy(1, deviations.data, row * field.length, field, 0, field.length);
        winners[from + row] = winner(field, tolerance, random);
        values[from + row] = field[winners[from + row]];
      }
    }
    double median = StatUtils.percentile(values, 50);
    double[] signed = Arrays.stream(values).map(value -> goal.sign() * value).toArray();
    return new Optimum(
        quantile(signed, 0.5, transform),
        new Optimum.Interval(
            quantile(signed, (1 - Optimum.LEVEL) / 2, transform),
            quantile(signed, (1 + Optimum.LEVEL) / 2, transform)),
        peaks(winners, means, median),
        IntStream.of(winners).mapToObj(sites::get).toList());
  }

  /** Returns the best site of a draw. Tied ones, such as ends held at one value, share by lot. */
  private static int winner(double[] field, double tolerance, RandomGenerator random) {
    double enough = largest(field) - tolerance;
    int[] tied = IntStream.range(0, field.length).filter(i -> field[i] >= enough).toArray();
    return tied[(int) (random.nextDouble() * tied.length)];
  }

  /** Returns a draw in each row. */
  private static DMatrixRMaj deviations(DMatrixRMaj root, RandomGenerator random) {
    if (root.numCols == 0) {
      return new DMatrixRMaj(DRAWS_AT_ONCE, root.numRows);
    }
    // Each direction has its own numbers, so one that round-off adds changes no other's.
    RandomGenerator source = new SplittableRandom(random.nextLong());
    DMatrixRMaj normal = new DMatrixRMaj(root.numCols, DRAWS_AT_ONCE);
    Arrays.setAll(normal.data, i -> source.nextGaussian());
    return Dense.multiply(MatrixView.of(normal).transpose(), MatrixView.of(root).transpose());
  }

  private static double quantile(double[] values, double share, Transform transform) {
    double quantile = transform.invert(StatUtils.percentile(values, 100 * share));
    if (!Double.isFinite(quantile)) {
      throw new InputException(
          "the optimum is too large to give in the readings' unit. The baseline and all variances"
              + " are on the scale of the transform, so lower them");
    }
    return quantile;
  }

  /**
   * Groups the draws by the peaks of (mean − optimum) / sd, which rises with a site's chance of
   * reaching the optimum's value. An unexplored region is thus a peak, however level its mean is.
   */
  private List<Optimum.Peak> peaks(int[] winners, double[] means, double optimum) {
    double[] gaps = Arrays.stream(coarse.means()).map(mean -> mean - optimum).toArray();
    double size = largest(Arrays.stream(gaps).map(Math::abs).toArray()) + largest(coarse.sds());
    double leastSd = Math.max(1e-8 * size, Double.MIN_NORMAL);
    double[] heights = new double[gaps.length];
    Arrays.setAll(heights, i -> gaps[i] / Math.max(leastSd, coarse.sds()[i]));
    int[] basins = Watershed.basins(space, heights, PROMINENCE);
    Map<Integer, List<Sensor>> drawn = new LinkedHashMap<>();
    double[] winnersMeans = IntStream.of(winners).mapToDouble(site -> means[site]).toArray();
    for (int draw : SignedMarginals.descending(winnersMeans)) {
      Sensor site = sites.get(winners[draw]);
      drawn.computeIfAbsent(basins[space.nearest(site)], unused -> new ArrayList<>()).add(site);
    }
    return drawn.values().stream()
        .sorted(Comparator.comparingInt(group -> -group.size()))
        .map(group -> space.peak((double) group.size() / DRAWS, group, level))
        .toList();
  }
}
