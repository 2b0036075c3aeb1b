package org.dynamicgp.analysis.place;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.filter.Sensor;

/** New sensors, and the error that they leave. */
record SensorDesign(List<Sensor> sensors, double error) {
  /** Symmetric problems are full of ties, and round-off must not decide those. */
  private static final double TIE = 1e-7;

  /** Returns the first of the best among some sets of sensors, which it tries on all cores. */
  static SensorDesign best(
      List<List<Sensor>> trials, DesignCriterion criterion, EvaluationBudget budget) {
    budget.spend(trials.size());
    List<SensorDesign> designs =
        trials.parallelStream()
            .map(trial -> new SensorDesign(trial, criterion.error(trial)))
            .toList();
    return designs.stream().reduce(SensorDesign::orBetter).orElseThrow();
  }

  boolean beats(SensorDesign other) {
    return error < (1 - TIE) * other.error;
  }

  SensorDesign orBetter(SensorDesign other) {
    return other.beats(this) ? other : this;
  }

  /** Returns the sensors with one replaced, or with one more if the slot is past the last. */
  List<Sensor> with(int slot, Sensor sensor) {
    List<Sensor> changed = new ArrayList<>(sensors);
    if (slot == sensors.size()) {
      changed.add(sensor);
    } else {
      changed.set(slot, sensor);
    }
    return changed;
  }
}
