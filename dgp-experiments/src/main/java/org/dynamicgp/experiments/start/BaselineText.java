package org.dynamicgp.experiments.start;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.io.ReadingsSurvey;

/** Writes the regression of a draft as the keys covariates, signals and baseline. */
record BaselineText(Findings found, Draft draft) {
  void addTo(CommentedYaml yaml) {
    ReadingsSurvey survey = found.record().survey;
    if (!survey.covariates().isEmpty()) {
      yaml.entry(
          "Numbers that each sensor has, and that a point of a map needs too.",
          "covariates: [" + String.join(", ", survey.covariates()) + "]");
    }
    yaml.entry(
        "Unknown numbers and cycles, which the filter estimates together with the field.",
        "signals:");
    Set<String> taken = new HashSet<>();
    Stream.concat(survey.axes().stream(), survey.covariates().stream())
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
        yaml.item(signal.why(), name + ": {" + signal.keys() + "}");
        yaml.free("signals." + name + ".", signal.free());
        names.add(name);
      }
      terms.add(term(names, regressor));
    }
    yaml.entry(
        "Each variable is centred and scaled, so its slope is the effect of a typical difference.",
        "baseline: \"" + String.join(" + ", terms) + "\"");
  }

  private List<Draft.SignalEntry> signals(int index, Regression.Coefficient coefficient) {
    String variable = coefficient.regressor().variable();
    List<Draft.SignalEntry> signals = new ArrayList<>();
    double sd = index == 0 ? found.sd() : 0.5 * Math.max(found.sd(), Math.abs(coefficient.mean()));
    double unit = RoundNumbers.decade(0.1 * sd);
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
                : "How the readings change with " + variable + ".",
            List.of()));
    if (index == 0 && found.regression().rise != 0) {
      signals.add(trend(found.regression().rise));
    }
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
              index == 0 ? "The mean follows this cycle." : "That slope follows this cycle.",
              List.of()));
    }
    draft.extras(Draft.SignalEntry.class).stream()
        .filter(signal -> signal.coefficient() == index)
        .forEach(signals::add);
    return signals;
  }

  /** A random walk follows a trend, and unlike a straight line also follows when that turns. */
  private Draft.SignalEntry trend(double rise) {
    double duration = found.record().stepCount() * found.dt();
    return new Draft.SignalEntry(
        0,
        "trend",
        "type: random-walk, sd: "
            + Text.number(0.5 * Math.abs(rise), 2)
            + ", variance: "
            + RoundNumbers.number(0.1 * rise * rise / duration),
        "The mean "
            + (rise > 0 ? "rises" : "falls")
            + " by about "
            + Text.number(Math.abs(rise), 2)
            + " over the record.",
        List.of("variance"));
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
}
