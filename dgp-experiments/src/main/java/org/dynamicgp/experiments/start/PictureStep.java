package org.dynamicgp.experiments.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.dynamicgp.core.InputException;

/**
 * How one picture becomes the next: it is shifted, blurred and scaled, which is a step of
 * advection-diffusion with decay. The three are found by least squares on a sample of pixels.
 *
 * @param shift in pixels along each axis
 * @param blur the sd of the Gaussian blur, likewise
 */
@SuppressWarnings("ArrayRecordComponent")
record PictureStep(double[] shift, double[] blur, double gain) {
  private static final int SAMPLE = 12_000;
  private static final int FEWEST = 100;

  /** Both pictures are first blurred by this sd in pixels, so that the step's own can be small. */
  private static final double COMMON_BLUR = 0.8;

  /** The limits of the blur in pixels, and of the gain, keep a fit's start off its bounds. */
  private static final double LEAST_BLUR = 0.1;

  private static final double MOST_BLUR = 8;
  private static final double LEAST_GAIN = 0.05;
  private static final double MOST_GAIN = 0.999;

  /** A pixel of a later picture with its blurred value, and the picture before. */
  private record Target(Raster before, int i, int j, double value) {}

  /** A step, and the logarithm of the share of the variance that it leaves. */
  private record Trial(PictureStep step, double logUnexplained) {}

  /**
   * Fits pictures whose values have a mean of about zero.
   *
   * @param pixel the lengths of a pixel's sides, in units in which the field spreads equally
   * @param noise the variance of each pixel's noise
   */
  static PictureStep of(List<Raster.Pair> pairs, double[] pixel, double noise) {
    CrossCorrelation.Shift whole = CrossCorrelation.peak(pairs);
    List<Target> targets = targets(pairs, whole);
    double shorter = Math.min(pixel[0], pixel[1]);
    Function<double[], Trial> trial =
        x -> {
          double blur = Math.max(LEAST_BLUR, Math.min(MOST_BLUR, Math.abs(1 + x[2])));
          return trial(
              targets,
              new double[] {whole.i() + x[0], whole.j() + x[1]},
              Arrays.stream(pixel).map(side -> blur * shorter / side).toArray(),
              noise);
        };
    return trial.apply(
            NelderMead.maximise(x -> -trial.apply(x).logUnexplained, new double[3], 1e-5))
        .step;
  }

  private static List<Target> targets(List<Raster.Pair> pairs, CrossCorrelation.Shift shift) {
    GaussianBlur common = new GaussianBlur(new double[2], new double[] {COMMON_BLUR, COMMON_BLUR});
    Random random = new Random(1);
    List<Target> targets = new ArrayList<>();
    for (int tries = 0; tries < 100 * SAMPLE && targets.size() < SAMPLE; tries++) {
      Raster.Pair pair = pairs.get(tries % pairs.size());
      int i = random.nextInt(pair.after().width);
      int j = random.nextInt(pair.after().height);
      if (!Double.isNaN(pair.after().get(i, j) + pair.before().get(i - shift.i(), j - shift.j()))) {
        targets.add(new Target(pair.before(), i, j, common.at(pair.after(), i, j).value()));
      }
    }
    if (targets.size() < FEWEST) {
      throw new InputException(
          "successive frames have too few pixels in common to show how the pictures change");
    }
    return targets;
  }

  /**
   * The noise of the earlier picture is taken out of its sum of squares. It would otherwise pass
   * for blur and decay, which both suppress it.
   */
  private static Trial trial(List<Target> targets, double[] shift, double[] blur, double noise) {
    GaussianBlur source =
        upwind(shift, Arrays.stream(blur).map(sd -> Math.hypot(sd, COMMON_BLUR)).toArray());
    double products = 0;
    double squares = 0;
    double ofNoise = 0;
    double total = 0;
    for (Target target : targets) {
      GaussianBlur.Mean mean = source.at(target.before, target.i, target.j);
      total += target.value * target.value;
      if (!Double.isNaN(mean.value())) {
        products += mean.value() * target.value;
        squares += mean.value() * mean.value();
        ofNoise += noise * mean.noiseShare();
      }
    }
    squares -= Math.min(ofNoise, squares / 2);
    double gain = squares > 0 ? products / squares : 0;
    gain = Math.max(LEAST_GAIN, Math.min(MOST_GAIN, gain));
    double left = 1 - gain * (2 * products - gain * squares) / total;
    return new Trial(new PictureStep(shift, blur, gain), Math.log(Math.max(1e-12, left)));
  }

  private static GaussianBlur upwind(double[] shift, double[] sds) {
    return new GaussianBlur(new double[] {-shift[0], -shift[1]}, sds);
  }

  /** Returns what this step leaves unexplained of the later picture of each pair. */
  List<PictureVariogram.Pixels> residuals(List<Raster.Pair> pairs) {
    GaussianBlur source =
        upwind(
            shift, Arrays.stream(blur).map(sd -> Math.max(sd, GaussianBlur.NARROWEST)).toArray());
    return pairs.stream()
        .<PictureVariogram.Pixels>map(
            pair ->
                (i, j) ->
                    Double.isNaN(
                            pair.before()
                                .get(
                                    (int) Math.round(i - shift[0]), (int) Math.round(j - shift[1])))
                        ? Double.NaN
                        : pair.after().get(i, j) - gain * source.at(pair.before(), i, j).value())
        .toList();
  }
}
