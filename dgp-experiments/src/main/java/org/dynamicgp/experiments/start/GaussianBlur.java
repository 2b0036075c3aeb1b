package org.dynamicgp.experiments.start;

import java.util.stream.IntStream;

/**
 * A Gaussian mean of the pixels around a point that need not be a pixel's centre. The weights of
 * missing pixels go to the others, which is called normalised convolution.
 */
final class GaussianBlur {
  /** With a smaller sd, in pixels, the centre of the weights would stick to the nearest pixel. */
  static final double NARROWEST = 0.6;

  private final Weights alongI;
  private final Weights alongJ;

  /**
   * A weighted mean.
   *
   * @param noiseShare the share of the variance of independent noise that it keeps
   */
  record Mean(double value, double noiseShare) {}

  private static final class Weights {
    final int first;
    final double[] values;

    Weights(double offset, double sd) {
      first = (int) Math.floor(offset - 3.5 * sd);
      values =
          IntStream.rangeClosed(first, (int) Math.ceil(offset + 3.5 * sd))
              .mapToDouble(k -> Math.exp(-0.5 * Math.pow((k - offset) / sd, 2)))
              .toArray();
    }
  }

  /** Takes the offset of the point from a pixel and the sd, both in pixels along each axis. */
  GaussianBlur(double[] offset, double[] sds) {
    alongI = new Weights(offset[0], sds[0]);
    alongJ = new Weights(offset[1], sds[1]);
  }

  /** Returns the mean at the offset from a pixel, which is NaN if no pixel is near. */
  Mean at(Raster raster, int i, int j) {
    double sum = 0;
    double total = 0;
    double squares = 0;
    for (int a = 0; a < alongI.values.length; a++) {
      for (int b = 0; b < alongJ.values.length; b++) {
        double value = raster.get(i + alongI.first + a, j + alongJ.first + b);
        if (!Double.isNaN(value)) {
          double weight = alongI.values[a] * alongJ.values[b];
          sum += weight * value;
          total += weight;
          squares += weight * weight;
        }
      }
    }
    return new Mean(sum / total, squares / (total * total));
  }
}
