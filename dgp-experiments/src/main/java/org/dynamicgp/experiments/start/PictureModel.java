package org.dynamicgp.experiments.start;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Transform;

/** Finds a model of pictures that drift, and writes it with a comment on each choice. */
final class PictureModel {
  /** The dynamics for which pictures have start values. */
  static final String DYNAMICS = "advection-diffusion";

  /** The noise is at least this share of the disturbance, so that no pixel counts as exact. */
  private static final double LEAST_NOISE = 0.002;

  private final PictureRecord record;
  private final double[] values;
  private final Transform transform;
  private final double level;
  private final Variogram field;
  private final PictureStep step;
  private final Variogram disturbance;
  private final PictureBasis basis;
  private final CommentedYaml yaml;

  private PictureModel(PictureRecord record) {
    this.record = record;
    values = record.values();
    if (Arrays.stream(values).allMatch(value -> value == values[0])) {
      throw new InputException("the pictures do not vary, so there is no field to estimate");
    }
    transform = TransformChoice.bySkewness(values);
    level = Arrays.stream(values).map(transform::apply).average().orElseThrow();
    List<Raster.Pair> anomalies =
        record.pairs().stream().map(pair -> pair.map(y -> transform.apply(y) - level)).toList();
    field =
        PictureVariogram.of(
            record,
            anomalies.stream().<PictureVariogram.Pixels>map(pair -> pair.after()::get).toList());
    double[] pixel = record.pixelLengths();
    step =
        PictureStep.of(
            anomalies,
            new double[] {pixel[0] / field.lengths()[0], pixel[1] / field.lengths()[1]},
            field.nugget());
    disturbance = PictureVariogram.of(record, step.residuals(anomalies));
    double missingShare = 1 - values.length / (2 * record.pixels() * anomalies.size());
    basis = PictureBasis.of(record, disturbance, step, missingShare);
    yaml =
        new CommentedYaml(
            ("Start values from " + Text.count(anomalies.size(), "pair") + " of frames of ")
                + (record.axes().get(0).count() + " by " + record.axes().get(1).count())
                + " pixels. Refine them with dgp fit.");
  }

  /** Returns the text of the model file. */
  static String text(PictureRecord record) {
    PictureModel model = new PictureModel(record);
    model.spaceAndTime();
    ModelText.addTransform(model.yaml, model.transform, model.values);
    model.dynamics();
    model.covariances();
    return model.yaml.finish();
  }

  private void spaceAndTime() {
    ModelText.addDomainAndStep(
        yaml, "The domain covers the pixels.", basis.domain(), record.survey());
    yaml.entry(
        basis.stride() == 1
            ? "There is a bin for each pixel."
            : ("The field is smooth over many pixels, so the hats are " + basis.stride())
                + " pixels apart. A finer basis takes much more time and memory.",
        "basis: {type: " + basis.type() + ", size: " + basis.sizes() + "}");
    if (basis.isTiled()) {
      yaml.entry("The pictures are too large for one dense covariance.", "method: tiled");
    }
  }

  private void dynamics() {
    double dt = record.survey().dt();
    double[] pixel = record.pixelLengths();
    IntToDoubleFunction diffusivity = k -> Math.pow(step.blur()[k] * pixel[k], 2) / (2 * dt);
    double[] shift = Arrays.stream(step.shift()).map(x -> Math.rint(100 * x) / 100 + 0.0).toArray();
    yaml.entry(
        ("A frame is most like the one before it if that is moved by " + RoundNumbers.list(shift))
            + " pixels, blurred and faded.",
        ("dynamics:\n  type: " + DYNAMICS)
            + "\n  velocity: "
            + RoundNumbers.list(new double[] {shift[0] * pixel[0] / dt, shift[1] * pixel[1] / dt})
            + ("\n  diffusivity: " + field.perAxis(diffusivity))
            + ("\n  decay: " + RoundNumbers.number(-Math.log(step.gain()) / dt)));
    yaml.free("", List.of("dynamics"));
  }

  private void covariances() {
    // The level needs the digits that are large beside the field's sd.
    double digits = 3 + Math.log10(Math.max(1, Math.abs(level) / Math.sqrt(field.variance())));
    yaml.entry(
        "The mean of the pixels. The field fades towards it, and enters the domain with it.",
        "baseline: " + Text.number(level, (int) Math.min(15, Math.ceil(digits))));
    yaml.entry(
        "This covariance fits the variogram of the frames best.",
        "prior:\n  covariance: {" + field.keys(field.variance()) + "}");
    yaml.entry(
        "This one fits what the dynamics leave unexplained of the next frame.",
        "disturbance: {" + disturbance.keys(disturbance.variance()) + "}");
    double noise =
        Math.min(field.nugget(), disturbance.nugget()) + basis.missedVariance(disturbance);
    yaml.entry(
        "The noise is what a pixel shares with no neighbour"
            + (basis.stride() == 1 ? "." : ", and the detail between the hats."),
        "noise: {variance: "
            + RoundNumbers.number(Math.max(noise, LEAST_NOISE * disturbance.variance()))
            + "}");
    yaml.free("", List.of("disturbance", "noise"));
  }
}
