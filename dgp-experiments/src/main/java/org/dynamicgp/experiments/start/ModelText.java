package org.dynamicgp.experiments.start;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Transform;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.io.ReadingsSurvey;

/** Writes a draft as a model file, with a comment on each choice. */
final class ModelText {
  private static final Map<String, String> UNITS =
      Map.of(
          "ms",
          "millisecond",
          "s",
          "second",
          "min",
          "minute",
          "h",
          "hour",
          "d",
          "day",
          "mo",
          "month",
          "y",
          "year");

  private final Findings found;
  private final Draft draft;
  private final StationRecord record;
  private final CommentedYaml yaml;

  private ModelText(Findings found, Draft draft) {
    this.found = found;
    this.draft = draft;
    record = found.record();
    yaml =
        new CommentedYaml(
            "Start values from the statistics of "
                + Text.count(record.size(), "reading")
                + " at "
                + Text.count(record.sensors.size(), "place")
                + ". Refine them with dgp fit.");
  }

  static String of(Findings found, Draft draft) {
    ModelText model = new ModelText(found, draft);
    model.spaceAndTime();
    addTransform(model.yaml, found.transform(), found.record().values);
    model.field();
    model.noise();
    new BaselineText(found, draft).addTo(model.yaml);
    model.offsets();
    return model.yaml.finish();
  }

  private void spaceAndTime() {

    Discretisation grid = Discretisation.of(found, draft.dynamics());
    addDomainAndStep(
        yaml,
        grid.hasInflow()
            ? "The domain reaches well beyond the sensors, most of all upwind, because the field"
                + " that enters it starts at zero."
            : "The domain holds the sensors, with a margin.",
        grid.domain(),
        record.survey);
    if (isContinuous()) {
      yaml.entry(
          "Readings fall between the steps, so the disturbance is a rate.", "timing: continuous");
    }
    yaml.entry(
        "The basis is as large as the sensors support and a quick fit allows. The residual accounts"
            + " for finer detail.",
        "basis: {type: cosine, size: " + Arrays.toString(grid.sizes()) + "}\nresidual: model");
  }

  static void addDomainAndStep(CommentedYaml yaml, String why, Box domain, ReadingsSurvey survey) {
    yaml.entry(
        why,
        domain.axes().stream()
            .map(
                axis ->
                    axis.name()
                        + ": ["
                        + Text.number(axis.lower())
                        + ", "
                        + Text.number(axis.upper())
                        + "]")
            .collect(Collectors.joining(", ", "domain: {", "}")));
    if (survey.geographic()) {
      yaml.entry("The axes are degrees, and every length below is in km.", "geometry: geographic");
    }
    yaml.entry(
        "A step is the usual time between readings"
            + survey
                .timeUnit()
                .map(
                    unit -> ", and every rate below is per " + UNITS.getOrDefault(unit, unit) + ".")
                .orElse("."),
        "dt: "
            + survey.dtText()
            + survey.timeUnit().map(unit -> "\ntime-unit: " + unit).orElse(""));
  }

  static void addTransform(CommentedYaml yaml, Transform transform, double[] values) {
    if (!transform.isNone()) {
      yaml.entry(
          "The readings have a skewness of "
              + Text.number(TransformChoice.skewness(values), 2)
              + ", and are more nearly Gaussian after this transform. The numbers below are on its"
              + " scale.",
          "transform: {type: "
              + transform.type()
              + ", shift: "
              + Text.number(transform.shift())
              + "}");
    }
  }

  private boolean isContinuous() {
    return record.irregular && draft.dynamics().hasContinuousTime();
  }

  private void field() {
    DynamicsStart dynamics = draft.dynamics();
    Variogram space = found.space();
    Variogram fresh = space.withLengthsTimes(draft.lengthFactor());
    yaml.entry(
        dynamics.why(), "dynamics: {type: " + dynamics.type() + ", " + dynamics.keys() + "}");
    yaml.free("", dynamics.free());
    double added =
        draft.scale()
            * space.variance()
            * (isContinuous() ? dynamics.loss() : -Math.expm1(-dynamics.loss() * found.dt()));
    // Without offsets, a slow field must also hold what the sensors' means differ by.
    boolean holdsMeans = record.isFixed() && !draft.hasConstantOffsets();
    double atStart = space.variance() + (holdsMeans ? found.regression().varianceOfMeans() : 0);
    String prior = "{" + space.keys(atStart) + "}";
    String disturbance = "{" + fresh.keys(added) + "}";
    String path = "disturbance";
    double squared = dynamics.frequency() * dynamics.frequency();
    if (squared > 0) {
      // The disturbance is a force, which changes the velocity and holds both forms of energy.
      prior = "[" + prior + ", {" + space.keys(squared * atStart) + "}]";
      disturbance = "[{type: zero}, {" + fresh.keys(2 * squared * added) + "}]";
      path = "disturbance.1";
    }
    yaml.entry("This covariance fits the variogram best.", "prior:\n  covariance: " + prior);
    yaml.entry(
        "The disturbance restores the variance that the dynamics take away.",
        "disturbance: " + disturbance);
    yaml.free("", List.of(path));
  }

  private void noise() {
    double taken =
        draft.extras(Draft.OffsetEntry.class).stream()
            .mapToDouble(Draft.OffsetEntry::shareOfNoise)
            .sum();
    yaml.entry(
        record.needsNoise
            ? "The noise is what a reading shares with no neighbour, as the variogram's nugget"
                + " shows."
            : "This noise is for further readings, because all present ones have their own sd.",
        "noise: {variance: "
            + RoundNumbers.number(
                (1 - taken) * draft.scale() * draft.noiseFactor() * found.space().nugget())
            + "}");
    yaml.free("", record.needsNoise ? List.of("noise") : List.of());
  }

  private void offsets() {
    List<Draft.OffsetEntry> entries = draft.extras(Draft.OffsetEntry.class);
    if (!entries.isEmpty()) {
      yaml.entry(
          "What single stations add to the field. A map leaves it out, unless estimate has"
              + " --offsets.",
          "offsets:");
    }
    for (int k = 0; k < entries.size(); k++) {
      yaml.item(entries.get(k).why(), "- {" + entries.get(k).keys() + "}");
      yaml.free("offsets." + k + ".", entries.get(k).free());
    }
  }
}
