package org.dynamicgp.analysis.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.core.series.Frame;

/**
 * A division of the sensors into groups, of which a cross-validation holds out one at a time. A
 * sensor is known by its name, or else by its position, so all its components go together.
 */
public final class Folds {
  /** Orders sensors by name, and those without one by position. */
  static final Comparator<Sensor> ORDER =
      Comparator.comparing(Sensor::name)
          .thenComparing(
              (a, b) -> a.name().isEmpty() ? Arrays.compare(a.position(), b.position()) : 0);

  /** A sensor and its entry in a tree take about this much memory. */
  private static final int BYTES_PER_SENSOR = 300;

  /** Gives each of some sensors, which are in order, the label of its fold. */
  private final Function<List<Sensor>, List<String>> labels;

  private Folds(Function<List<Sensor>, List<String>> labels) {
    this.labels = labels;
  }

  /**
   * Deals the sensors into this many folds, whose sizes differ by at most one. The same sensors
   * always get the same folds, in whatever order their readings come.
   */
  public static Folds dealt(int count) {
    Require.atLeast("the number of folds", count, 2);
    return new Folds(
        sensors -> {
          if (count > sensors.size()) {
            throw new InputException(
                (count + " folds need as many sensors, but the readings come from ")
                    + (sensors.size() > 1 ? sensors.size() + "; ask for fewer" : "only one"));
          }
          List<String> deck = new ArrayList<>();
          IntStream.range(0, sensors.size()).forEach(i -> deck.add(String.valueOf(i % count)));
          // Dealing in order would hold out whole rows of a grid.
          Collections.shuffle(deck, new Random(1));
          return deck;
        });
  }

  /** Puts sensors with the same label into one fold. It is asked once for each sensor. */
  public static Folds by(Function<Sensor, String> label) {
    return new Folds(sensors -> sensors.stream().map(label).toList());
  }

  /** Returns, for each fold of the sensors that have a reading, the test of belonging to it. */
  List<Predicate<Sensor>> divide(List<Frame> frames) {
    Map<Sensor, String> foldOf = new TreeMap<>(ORDER);
    for (Frame frame : frames) {
      Reading.present(frame.readings()).forEach(each -> foldOf.putIfAbsent(each.sensor(), ""));
      Heap.requireHalf(
          (double) BYTES_PER_SENSOR * foldOf.size(), "the folds' sensors", "use --holdout");
    }
    List<Sensor> sensors = List.copyOf(foldOf.keySet());
    List<String> given = labels.apply(sensors);
    IntStream.range(0, sensors.size()).forEach(i -> foldOf.put(sensors.get(i), given.get(i)));
    List<String> folds = given.stream().distinct().toList();
    if (folds.size() < 2) {
      throw new InputException(
          "all sensors that have readings are in one fold, so none is left to predict them from;"
              + " a cross-validation needs two folds or more");
    }
    return folds.stream()
        .<Predicate<Sensor>>map(fold -> sensor -> fold.equals(foldOf.get(sensor)))
        .toList();
  }
}
