package org.dynamicgp.experiments.start;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the shift in whole pixels at which pictures are most correlated with their successors. It
 * searches widely at a low resolution, and then near the best shift at each higher one. Missing
 * pixels are left out of every sum.
 */
final class CrossCorrelation {
  /** The wide search is on pictures of at most this many pixels. */
  private static final int COARSEST = 48 * 48;

  /** It reaches this share of the picture in each direction. */
  private static final double REACH = 0.25;

  private static final int REFINING_REACH = 2;

  /** A shift, in pixels along each axis. */
  record Shift(int i, int j) {}

  private record Trial(Shift shift, double correlation) {}

  private CrossCorrelation() {}

  /** Returns the best shift for pictures whose values have a mean of about zero. */
  static Shift peak(List<Raster.Pair> pairs) {
    Raster first = pairs.get(0).before();
    if (first.values.length <= COARSEST) {
      return best(
          pairs, new Shift(0, 0), (int) (REACH * first.width), (int) (REACH * first.height));
    }
    Shift coarse = peak(pairs.stream().map(Raster.Pair::halved).toList());
    return best(pairs, new Shift(2 * coarse.i, 2 * coarse.j), REFINING_REACH, REFINING_REACH);
  }

  private static Shift best(List<Raster.Pair> pairs, Shift centre, int reachI, int reachJ) {
    return IntStream.rangeClosed(-reachI, reachI)
        .boxed()
        .flatMap(
            i ->
                IntStream.rangeClosed(-reachJ, reachJ)
                    .mapToObj(j -> new Shift(centre.i + i, centre.j + j)))
        .toList()
        .parallelStream()
        .map(shift -> new Trial(shift, correlation(pairs, shift)))
        .filter(trial -> trial.correlation > 0)
        .max(
            Comparator.comparingDouble(Trial::correlation)
                .thenComparingDouble(trial -> -Math.hypot(trial.shift.i, trial.shift.j)))
        .map(Trial::shift)
        .orElse(centre);
  }

  private static double correlation(List<Raster.Pair> pairs, Shift shift) {
    double products = 0;
    double squaresBefore = 0;
    double squaresAfter = 0;
    for (Raster.Pair pair : pairs) {
      for (int i = 0; i < pair.after().width; i++) {
        for (int j = 0; j < pair.after().height; j++) {
          double before = pair.before().get(i - shift.i, j - shift.j);
          double after = pair.after().get(i, j);
          if (!Double.isNaN(before + after)) {
            products += before * after;
            squaresBefore += before * before;
            squaresAfter += after * after;
          }
        }
      }
    }
    return products / (Math.sqrt(squaresBefore) * Math.sqrt(squaresAfter));
  }
}
