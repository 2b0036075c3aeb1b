package org.dynamicgp.experiments.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Transform;
import org.dynamicgp.io.ReadingsSurvey;

/** Writes a draft as a model file, with a comment on each choice. */
final class ModelText {
  private static final int WIDTH = 100;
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
  private final StringBuilder text = new StringBuilder();
  private final List<String> free = new ArrayList<>();

  private ModelText(Findings found, Draft draft) {
    this.found = found;
    this.draft = draft;
    record = found.record();
  }

  static String of(Findings found, Draft draft) {
    ModelText model = new ModelText(found, draft);
    model.frame();
    model.field();
    model.baseline();
    model.offsets();
    model.entry("What dgp fit adjusts.", "free: [" + String.join(", ", model.free) + "]");
    return model.text.toString();
  }

  private void frame() {
    ReadingsSurvey survey = record.survey;
    Discretisation grid = Discretisation.of(found, draft.dynamics());
    comment(
        "",
        "Start values from the statistics of "
            + Text.count(record.size(), "reading")
            + " at "
            + Text.count(record.sensors.size(), "place")
            + ". Refine them with dgp fit.");
    entry(
        grid.hasInflow()
            ? "The domain reaches well beyond the sensors, most of all upwind, because the field"
                + " that enters it starts at zero."
            : "The domain holds the sensors, with a margin.",
        grid.domain().axes().stream()
            .map(
                axis ->
                    name(axis.name())
                        + ": ["
                        + Text.number(axis.lower())
                        + ", "
                        + Text.number(axis.upper())
                        + "]")
            .collect(Collectors.joining(", ", "domain: {", "}")));
    if (survey.geographic()) {
      entry("The axes are degrees, and every length below is in km.", "geometry: geographic");
    }
    entry(
        "A step is the usual time between readings"
            + (survey
                .timeUnit()
                .map(
                    unit -> ", and every rate below is per " + UNITS.getOrDefault(unit, unit) + ".")
                .orElse(".")),
        "dt: "
            + survey.dtText()
            + survey.timeUnit().map(unit -> "\ntime-unit: " + unit).orElse(""));
    if (isContinuous()) {
      entry("Readings fall between the steps, so the disturbance is a rate.", "timing: continuous");
    }
    entry(
        "The basis is as large as the sensors support and a quick fit allows. The residual accounts"
            + " for finer detail.",
        "basis: {type: cosine, size: " + Arrays.toString(grid.sizes()) + "}\nresidual: model");
    Transform transform = found.transform();
    if (!transform.isNone()) {
      entry(
          "The readings have a skewness of "
              + Text.number(TransformChoice.skewness(record.values), 2)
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
    Variogram fresh = space.withLengthsTimes(draft.ofLength());
    entry(dynamics.why(), "dynamics: {type: " + dynamics.type() + ", " + dynamics.keys() + "}");
    free.addAll(dynamics.free());
    double added =
        draft.scale()
            * space.variance()
            * (isContinuous() ? dynamics.loss() : -Math.expm1(-dynamics.loss() * found.dt()));
    // A slow field also holds what the sensors' means differ by.
    double atStart =
        space.variance() + (record.isFixed() ? found.regression().varianceOfMeans() : 0);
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
    entry("This covariance fits the variogram best.", "prior:\n  covariance: " + prior);
    entry(
        "The disturbance restores the variance that the dynamics take away.",
        "disturbance: " + disturbance);
    free.add(path);
    double taken =
        draft.extras(Draft.OffsetEntry.class).stream()
            .mapToDouble(Draft.OffsetEntry::ofNoise)
            .sum();
    entry(
        record.needsNoise
            ? "The noise is what a reading shares with no neighbour, as the variogram's nugget"
                + " shows."
            : "This noise is for further readings, because all present ones have their own sd.",
        "noise: {variance: "
            + number((1 - taken) * draft.scale() * draft.ofNugget() * space.nugget())
            + "}");
    free.addAll(record.needsNoise ? List.of("noise") : List.of());
  }

  private void baseline() {
    if (!record.survey.covariates().isEmpty()) {
      entry(
          "Numbers that each sensor has, and that a point of a map needs too.",
          "covariates: [" + String.join(", ", record.survey.covariates()) + "]");
    }
    entry(
        "Unknown numbers and cycles, which the filter estimates together with the field.",
        "signals:");
    Set<String> taken = new HashSet<>();
    Stream.concat(record.survey.axes().stream(), record.survey.covariates().stream())
        .forEach(name -> taken.add(name.toLowerCase(Locale.ROOT)));
    List<String> terms = new ArrayList<>();
    for (Regression.Coefficient coefficient : found.regression().coefficients) {
      Regression.Regressor regressor = coefficient.regressor();
      List<String> names = new ArrayList<>();
      for (Draft.SignalEntry signal : signals(terms.size(), coefficient)) {
        String stem =
            (regressor.variable().isEmpty() ? "" : regressor.variable() + "_") + signal.role();
        String name = stem;
        for (int number = 2; !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
          name = stem + number;
        }
        comment("  ", signal.why());
        text.append("  ").append(name).append(": {").append(signal.keys()).append("}\n");
        for (String key : signal.free()) {
          free.add("signals." + name + "." + key);
        }
        names.add(name);
      }
      terms.add(term(names, regressor));
    }
    entry(
        "Each variable is centred and scaled, so its slope is the effect of a typical difference.",
        "baseline: \"" + String.join(" + ", terms) + "\"");
  }

  private List<Draft.SignalEntry> signals(int index, Regression.Coefficient coefficient) {
    String variable = coefficient.regressor().variable();
    List<Draft.SignalEntry> signals = new ArrayList<>();
    double sd = index == 0 ? found.sd() : 0.5 * Math.max(found.sd(), Math.abs(coefficient.mean()));
    double unit = decade(0.1 * sd);
    signals.add(
        new Draft.SignalEntry(
            index,
            index == 0 ? "level" : "slope",
            "type: constant, mean: "
                + Text.number(unit * Math.rint(coefficient.mean() / unit), 12)
                + ", sd: "
                + Text.number(sd, 2),
            index == 0
                ? "The mean of the readings."
                : "The trend of the readings in " + variable + ".",
            List.of()));
    for (int s = 0; s < coefficient.seasons().size(); s++) {
      Season season = coefficient.seasons().get(s);
      signals.add(
          new Draft.SignalEntry(
              index,
              "season",
              "type: seasonal, period: "
                  + Text.number(season.period() * found.dt(), 7)
                  + ", harmonics: "
                  + season.harmonics()
                  + ", sd: "
                  + Text.number(coefficient.amplitudes()[s], 2),
              index == 0 ? "The mean follows this cycle." : "That trend follows this cycle.",
              List.of()));
    }
    draft.extras(Draft.SignalEntry.class).stream()
        .filter(signal -> signal.coefficient() == index)
        .forEach(signals::add);
    return signals;
  }

  private static String term(List<String> signals, Regression.Regressor regressor) {
    String sum = String.join(" + ", signals);
    if (regressor.variable().isEmpty()) {
      return sum;
    }
    String centred =
        regressor.centre() == 0
            ? regressor.variable()
            : "("
                + regressor.variable()
                + (regressor.centre() > 0 ? " - " : " + ")
                + Text.number(Math.abs(regressor.centre()))
                + ")";
    return (signals.size() > 1 ? "(" + sum + ")" : sum)
        + "*"
        + centred
        + (regressor.scale() == 1 ? "" : "/" + Text.number(regressor.scale()));
  }

  private void offsets() {
    List<Draft.OffsetEntry> entries = draft.extras(Draft.OffsetEntry.class);
    if (!entries.isEmpty()) {
      entry(
          "What single stations add to the field. A map leaves it out, unless estimate has"
              + " --offsets.",
          "offsets:");
    }
    for (int k = 0; k < entries.size(); k++) {
      comment("  ", entries.get(k).why());
      text.append("  - {").append(entries.get(k).keys()).append("}\n");
      for (String key : entries.get(k).free()) {
        free.add("offsets." + k + "." + key);
      }
    }
  }

  private void entry(String why, String lines) {
    text.append('\n');
    comment("", why);
    text.append(lines).append('\n');
  }

  private void comment(String indent, String sentences) {
    StringBuilder line = new StringBuilder(indent + "#");
    for (String word : sentences.split(" ", -1)) {
      if (line.length() + 1 + word.length() > WIDTH) {
        text.append(line).append('\n');
        line = new StringBuilder(indent + "#");
      }
      line.append(' ').append(word);
    }
    text.append(line).append('\n');
  }

  /** Returns a name as YAML takes it for text. */
  private static String name(String name) {
    return name.matches("\\p{L}[\\p{L}\\p{N}_]*") ? name : "'" + name.replace("'", "''") + "'";
  }

  /** Returns a start value, which needs few digits. */
  static String number(double value) {
    return Text.number(value, 3);
  }

  static String list(double[] values) {
    return Arrays.stream(values)
        .mapToObj(ModelText::number)
        .collect(Collectors.joining(", ", "[", "]"));
  }

  static double rounded(double value, int digits) {
    return Double.parseDouble(Text.number(value, digits));
  }

  /** Returns the highest power of ten that is not above a positive number. */
  static double decade(double value) {
    return Math.pow(10, Math.floor(Math.log10(value)));
  }
}
