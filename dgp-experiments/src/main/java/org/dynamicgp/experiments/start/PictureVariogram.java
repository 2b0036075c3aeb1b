package org.dynamicgp.experiments.start;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;

/** Fits a {@link Variogram} to pictures, on square patches of pixels at several spacings. */
final class PictureVariogram {
  private static final int SIDE = 6;
  private static final int FITTED_PIXELS = 6000;
  private static final int[] STRIDES = {1, 2, 1, 4};

  /** The variance needs more pixels than the shape, above all if it rains on a few. */
  private static final int SUMMED_PIXELS = 40_000;

  /** The shortest length scale, in pixels. */
  private static final double SHORTEST = 0.5;

  /** A picture whose pixels are computed on demand. It has NaN for missing ones, and outside. */
  interface Pixels {
    double get(int i, int j);
  }

  private final PictureRecord record;
  private final List<Pixels> pictures;
  private final double[] lengths;
  private final Random random = new Random(1);

  private PictureVariogram(PictureRecord record, List<Pixels> pictures) {
    this.record = record;
    this.pictures = pictures;
    lengths = record.pixelLengths();
  }

  /** Returns the variogram of pictures on a record's grid, whose values have a mean of zero. */
  static Variogram of(PictureRecord record, List<Pixels> pictures) {
    return new PictureVariogram(record, pictures).fit();
  }

  private Variogram fit() {
    List<Variogram.Patch> patches = new ArrayList<>();
    int pixels = 0;
    for (int tries = 0; tries < FITTED_PIXELS && pixels < FITTED_PIXELS; tries++) {
      Variogram.Patch patch = patch(STRIDES[tries % STRIDES.length]);
      // Equal values, as in a dry region, say nothing of the shape.
      if (DoubleStream.of(patch.values()).distinct().count() > 1) {
        patches.add(patch);
        pixels += patch.values().length;
      }
    }
    double meanSquare = meanSquare();
    if (patches.isEmpty() || !(meanSquare > 0)) {
      throw new InputException(
          "the pictures hardly vary from pixel to pixel, so there is no field to estimate");
    }
    int side = Math.max(count(0), count(1));
    Variogram shape =
        Variogram.of(
            patches,
            new double[] {side * lengths[0], side * lengths[1]},
            SHORTEST / side,
            Math.abs(lengths[0] / lengths[1] - 1) < 0.01 || record.survey().geographic());
    return shape.times(meanSquare / meanSquare(patches));
  }

  private int count(int axis) {
    return record.axes().get(axis).count();
  }

  private Pixels anyPicture() {
    return pictures.get(random.nextInt(pictures.size()));
  }

  private Variogram.Patch patch(int stride) {
    Pixels picture = anyPicture();
    int firstI = random.nextInt(count(0)) - stride * SIDE / 2;
    int firstJ = random.nextInt(count(1)) - stride * SIDE / 2;
    List<double[]> places = new ArrayList<>();
    DoubleStream.Builder values = DoubleStream.builder();
    for (int k = 0; k < SIDE * SIDE; k++) {
      int i = stride * (k / SIDE);
      int j = stride * (k % SIDE);
      double value = picture.get(firstI + i, firstJ + j);
      if (!Double.isNaN(value)) {
        places.add(new double[] {i * lengths[0], j * lengths[1]});
        values.add(value);
      }
    }
    return new Variogram.Patch(places, values.build().toArray());
  }

  private double meanSquare() {
    return meanSquare(
        IntStream.range(0, SUMMED_PIXELS)
            .mapToDouble(
                k -> anyPicture().get(random.nextInt(count(0)), random.nextInt(count(1)))));
  }

  private static double meanSquare(List<Variogram.Patch> patches) {
    return meanSquare(patches.stream().flatMapToDouble(patch -> DoubleStream.of(patch.values())));
  }

  private static double meanSquare(DoubleStream values) {
    return values.filter(value -> !Double.isNaN(value)).map(v -> v * v).average().orElse(0);
  }
}
