package org.dynamicgp.experiments.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.Variation;

/**
 * One value of each variation, with the model that draws the field and the one that estimates it.
 *
 * @param settings the value under each column's name
 */
record Combination(Map<String, String> settings, ModelFile truth, ModelFile filter) {
  private static final int MOST = 1000;

  /** Returns all combinations, in which the first variation changes slowest. */
  static List<Combination> all(ModelFile model, List<Variation> varied, List<Variation> assumed) {
    double count =
        Stream.concat(varied.stream(), assumed.stream())
            .mapToDouble(variation -> variation.values().size())
            .reduce(1, (a, b) -> a * b);
    if (count > MOST) {
      throw new InputException("a study has at most " + MOST + " combinations; give fewer values");
    }
    List<Combination> all = new ArrayList<>();
    for (Map<Variation, String> ofTruth : choices(varied)) {
      Map<String, String> shared = new LinkedHashMap<>();
      ofTruth.forEach((variation, value) -> shared.put(variation.path(), value));
      ModelFile truth = named(shared, () -> Variation.apply(model, ofTruth));
      for (Map<Variation, String> ofFilter : choices(assumed)) {
        Map<String, String> settings = new LinkedHashMap<>(shared);
        ofFilter.forEach((variation, value) -> settings.put(column(variation, varied), value));
        ModelFile filter =
            ofFilter.isEmpty() ? truth : named(settings, () -> Variation.apply(truth, ofFilter));
        all.add(new Combination(settings, truth, filter));
      }
    }
    return all;
  }

  /** Returns the name of an assumed variation's column, which is its path unless that is taken. */
  static String column(Variation assumed, List<Variation> varied) {
    boolean taken = varied.stream().anyMatch(other -> other.path().equals(assumed.path()));
    return (taken ? "assumed " : "") + assumed.path();
  }

  private static List<Map<Variation, String>> choices(List<Variation> variations) {
    List<Map<Variation, String>> choices = List.of(Map.of());
    for (Variation variation : variations) {
      List<Map<Variation, String>> longer = new ArrayList<>();
      for (Map<Variation, String> earlier : choices) {
        for (String value : variation.values()) {
          Map<Variation, String> choice = new LinkedHashMap<>(earlier);
          choice.put(variation, value);
          longer.add(choice);
        }
      }
      choices = longer;
    }
    return choices;
  }

  /** Returns settings as in {@code basis.size = 8, dt = 0.1}. */
  static String label(Map<String, String> settings) {
    return settings.entrySet().stream()
        .map(setting -> setting.getKey() + " = " + setting.getValue())
        .collect(Collectors.joining(", "));
  }

  private static <T> T named(Map<String, String> settings, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      if (settings.isEmpty()) {
        throw e;
      }
      throw new InputException(e.getMessage() + " (with " + label(settings) + ")", e);
    }
  }

  /** Runs work on the true model. A complaint gets its line, and the settings that led to it. */
  <T> T onTruth(Supplier<T> work) {
    return named(settings, () -> truth.locate(work));
  }

  /** Does the same for the filter's model. */
  <T> T onFilter(Supplier<T> work) {
    return named(settings, () -> filter.locate(work));
  }

  /** Returns whether the filter assumes the model that is true. */
  boolean isMatched() {
    return Variation.statedProcess(truth).equals(Variation.statedProcess(filter));
  }
}
