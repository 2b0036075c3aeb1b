package org.dynamicgp.experiments.start;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;

/**
 * The domain, the basis and the method for pictures. The basis has a bin for each pixel if that is
 * affordable. Otherwise the field is smooth over many pixels, and gets hats some pixels apart.
 *
 * @param stride the number of pixels from one function to the next
 */
record PictureBasis(PictureRecord record, int stride) {
  /** The halo that the tiled method chooses is about this many length scales, or sds of blur. */
  private static final double HALO = 2.6;

  /** The widest halo that is worth its time, in bins and in hats. */
  private static final double WIDEST_IN_BINS = 14;

  private static final double WIDEST_IN_HATS = 8;

  /** With a narrower halo, a coarser basis would lose the field. */
  private static final double NARROWEST = 5;

  /** The bytes that tiles may take if gaps give each a covariance of its own. */
  private static final double MEMORY = 5e8;

  /** With more than this share of the pixels missing, few tiles are alike. */
  private static final double FEW_GAPS = 0.01;

  /** The dense method is quick up to this many functions, and as many readings in a frame. */
  private static final int MOST_DENSE = 1600;

  static PictureBasis of(
      PictureRecord record, Variogram disturbance, PictureStep step, double missingShare) {
    double[] pixel = record.pixelLengths();
    double halo =
        HALO
            * Math.sqrt(
                IntStream.range(0, 2)
                    .mapToDouble(
                        k -> Math.hypot(disturbance.lengths()[k] / pixel[k], step.blur()[k]))
                    .reduce(1, (a, b) -> a * b));
    int coarsest = Math.min(record.axes().get(0).count(), record.axes().get(1).count()) / 8;
    int stride = 1;
    while (record.pixels() > MOST_DENSE
        && stride < coarsest
        && halo / stride > NARROWEST
        && (halo / stride > (stride == 1 ? WIDEST_IN_BINS : WIDEST_IN_HATS)
            || (missingShare > FEW_GAPS
                && bytes(record.pixels() / (stride * stride), halo / stride) > MEMORY))) {
      stride++;
    }
    return new PictureBasis(record, stride);
  }

  /** Returns the memory of tiles that each keep a triangle of their window's covariance. */
  private static double bytes(double functions, double halo) {
    double core = Math.max(8, halo);
    return functions / (core * core) * Math.pow(core + 2 * halo, 4) * Double.BYTES / 2;
  }

  boolean isTiled() {
    return record.pixels() > MOST_DENSE;
  }

  String type() {
    return stride == 1 ? "bins" : "hat";
  }

  List<Integer> sizes() {
    return record.axes().stream().map(axis -> cells(axis) + (stride == 1 ? 0 : 1)).toList();
  }

  private int cells(PixelAxis axis) {
    return (axis.count() + stride - 1) / stride;
  }

  /** Returns the pixels' region, widened to whole cells, which lets the tiles share their work. */
  Box domain() {
    List<Axis> axes = new ArrayList<>();
    for (int k = 0; k < 2; k++) {
      PixelAxis pixels = record.axes().get(k);
      double lower = tidy(pixels.edge(0), pixels);
      double upper = tidy(pixels.edge(stride * cells(pixels)), pixels);
      if (record.survey().geographic()) {
        lower = k == 0 ? lower : Math.max(-90, lower);
        upper = Math.min(k == 0 ? lower + 360 : 90, upper);
      }
      axes.add(new Axis(record.survey().axes().get(k), lower, upper));
    }
    return new Box(axes);
  }

  /** Removes the digits of a coordinate that are far below the size of a pixel. */
  private static double tidy(double x, PixelAxis pixels) {
    double unit = 1e-6 * RoundNumbers.decade(pixels.spacing());
    return RoundNumbers.rounded(unit * Math.rint(x / unit), 15) + 0.0;
  }

  /**
   * Returns the variance of a field that the basis cannot hold. Between two hats, that is on
   * average about half of what interpolation misses midway.
   */
  double missedVariance(Variogram field) {
    if (stride == 1) {
      return 0;
    }
    double[] origin = new double[2];
    double[] pixel = record.pixelLengths();
    double[] next = {stride * pixel[0], stride * pixel[1]};
    double[] midway = {next[0] / 2, next[1] / 2};
    Covariance correlation = Variogram.correlation(field.smoothness(), field.lengths());
    return field.variance()
        * (1.5 - 2 * correlation.value(origin, midway) + 0.5 * correlation.value(origin, next))
        / 2;
  }
}
