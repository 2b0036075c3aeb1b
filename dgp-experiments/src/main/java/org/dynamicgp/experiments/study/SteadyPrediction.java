package org.dynamicgp.experiments.study;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.dynamicgp.analysis.budget.Split;
import org.dynamicgp.analysis.budget.SteadyAnalysis;
import org.dynamicgp.analysis.budget.SteadyBudget;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.Residual;
import org.dynamicgp.io.ModelFile;
import org.jspecify.annotations.Nullable;

/** Asks the error analysis for the steady errors of the filters that share a true model. */
final class SteadyPrediction {
  private final SharedTruth truth;
  private final boolean wanted;
  private @Nullable SteadyAnalysis analysis;

  /** A root mean square error with what it leaves out, or the reason why there is none. */
  record Level(OptionalDouble error, List<String> notes) {
    static Level none(String reason) {
      return new Level(OptionalDouble.empty(), List.of("There is no prediction: " + reason + "."));
    }
  }

  SteadyPrediction(SharedTruth truth, boolean wanted) {
    this.truth = truth;
    this.wanted = wanted;
  }

  Level of(Combination combination) {
    List<Sensor> sensors = truth.plan.fixedSensors().orElse(null);
    ModelFile filter = combination.filter();
    boolean exact = filter.method().name().equals(Method.exact().name());
    if (filter.model().dynamics().nonlinearEquation().isPresent()) {
      return Level.none("under nonlinear dynamics the error depends on the field");
    }
    if (sensors == null) {
      return Level.none("a steady state needs sensors that stay in place");
    }
    if (!wanted) {
      return Level.none("the error analysis was turned off");
    }
    if (!combination.isMatched()) {
      return Level.none("the error analysis covers only a filter that assumes the true model");
    }
    if (!exact && filter.model().residual() != Residual.IGNORE) {
      return Level.none("the error analysis covers the dense filter only with 'residual: ignore'");
    }
    SteadyBudget budget;
    try {
      if (analysis == null) {
        analysis =
            SteadyAnalysis.of(
                filter.model().toBuilder().residual(Residual.IGNORE).build(), sensors);
      }
      budget = analysis.budget(filter.basis());
    } catch (InputException beyondTheAnalysis) {
      return Level.none(String.valueOf(beyondTheAnalysis.getMessage()));
    }
    Split split = budget.components().get(truth.component);
    OptionalDouble squared = exact ? split.exactTotal() : split.total();
    List<String> notes = new ArrayList<>();
    if (squared.isEmpty()) {
      notes.addAll(Level.none("the error analysis finds no steady error").notes);
    } else if (!exact && !filter.model().inputs().isEmpty()) {
      notes.add(
          "The prediction takes the known inputs as zero. What they put outside the basis adds to"
              + " the simulated error.");
    }
    if (squared.isEmpty() || !budget.accuracy().converged()) {
      notes.addAll(budget.notes());
    }
    return new Level(squared.stream().map(Math::sqrt).findAny(), notes);
  }
}
