package org.dynamicgp.experiments.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.Text;

/** Words the warnings and notes of all combinations, so that each is said once. */
final class StudyRemarks {
  private static final int MOST_NAMED = 2;

  private StudyRemarks() {}

  /** Returns each remark once, with the combinations that it concerns unless those are all. */
  static List<String> of(List<StudyCurve> curves, Function<StudyCurve, List<String>> remarks) {
    Map<String, List<String>> concerned = new LinkedHashMap<>();
    for (StudyCurve curve : curves) {
      remarks.apply(curve).stream()
          .distinct()
          .forEach(
              remark ->
                  concerned
                      .computeIfAbsent(remark, unused -> new ArrayList<>())
                      .add(Combination.label(curve.settings())));
    }
    List<String> all = new ArrayList<>();
    concerned.forEach(
        (remark, labels) ->
            all.add(labels.size() == curves.size() ? remark : named(labels) + ": " + remark));
    return all;
  }

  private static String named(List<String> labels) {
    int others = labels.size() - MOST_NAMED;
    return labels.stream().limit(MOST_NAMED).collect(Collectors.joining("; "))
        + (others > 0 ? "; and " + Text.count(others, "other") : "");
  }

  /** Returns one warning of each kind, since many combinations would bury them in repeats. */
  static List<Warning> firstOfEachKind(List<StudyCurve> curves) {
    List<Warning> shown = new ArrayList<>();
    for (Warning.Kind kind :
        curves.stream()
            .flatMap(c -> c.warnings().stream())
            .map(Warning::kind)
            .distinct()
            .toList()) {
      List<String> all =
          of(
              curves,
              curve ->
                  Warning.messages(
                      curve.warnings().stream().filter(w -> w.kind().equals(kind)).toList()));
      String more =
          all.size() > 1 ? " (the report has " + (all.size() - 1) + " more like this)" : "";
      shown.add(kind.with(all.get(0) + more));
    }
    return shown;
  }
}
