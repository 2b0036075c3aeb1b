package org.dynamicgp.core.operator.internal.kernel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.dynamicgp.core.operator.Kernel;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;

/**
 * Pairs of points at which a kernel on a box shows its shape: some anywhere, and the others at all
 * distances from its peak. The same seed gives the same pairs.
 */
public final class KernelSamples {
  private static final int ANCHORS = 6;

  /** The nearest pairs are this share of an axis away from the peak. */
  private static final double NEAREST = 3e-5;

  /**
   * A target, a source, and on each axis the square root of the share of it that the pair stands
   * for.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Pair(double[] x, double[] s, double[] weights) {}

  private KernelSamples() {}

  static List<Pair> of(Kernel kernel, Box box, int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Pair> pairs = new ArrayList<>();
    for (int anchor = 0; anchor < ANCHORS; anchor++) {
      double[] target = anywhere(box, random);
      double[] peak = peak(kernel, box, target);
      for (int i = 0; i < count / ANCHORS; i++) {
        double[] x = i % 3 == 0 ? target : anywhere(box, random);
        double[] s = anywhere(box, random);
        double[] weights = new double[x.length];
        for (int a = 0; a < x.length; a++) {
          Axis axis = box.axis(a);
          double share = Math.pow(NEAREST, random.nextDouble());
          double ridge = x[a] + (peak[a] - target[a]);
          double near = ridge + share * axis.length() * random.nextDouble(-1, 1);
          s[a] = i % 3 < 2 && axis.contains(near) ? near : s[a];
          // The density of all the samples at this distance is about 1 + 0.1 / distance.
          double distance = Math.max(NEAREST, Math.abs(s[a] - ridge) / axis.length());
          weights[a] = Math.sqrt(distance / (distance + 0.1));
        }
        pairs.add(new Pair(x, s, weights));
      }
    }
    return pairs;
  }

  private static double[] anywhere(Box box, SplittableRandom random) {
    return box.axes().stream().mapToDouble(axis -> axis.at(random.nextDouble())).toArray();
  }

  /** Returns the source that a target draws on most: the best on a grid, improved axis by axis. */
  private static double[] peak(Kernel kernel, Box box, double[] x) {
    Comparator<double[]> height = Comparator.comparingDouble(s -> height(kernel, x, s));
    double[] best = x;
    // A narrow Gaussian underflows everywhere on the coarse grid.
    for (int count = 13; count < 60 && (count == 13 || height(kernel, x, best) == 0); count *= 2) {
      best = Stream.concat(Stream.of(best), box.grid(count).stream()).max(height).orElseThrow();
    }
    for (double share = 0.1; share > NEAREST; share *= 0.8) {
      for (int move = 0; move < 2 * x.length; move++) {
        double[] next = best.clone();
        next[move / 2] += (move % 2 == 0 ? share : -share) * box.axis(move / 2).length();
        best = box.contains(next) && height.compare(next, best) > 0 ? next : best;
      }
    }
    return best;
  }

  private static double height(Kernel kernel, double[] x, double[] s) {
    return Math.abs(kernel.value(x, s));
  }
}
