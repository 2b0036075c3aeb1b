package org.dynamicgp.experiments.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Stage;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ModelChecks;
import org.dynamicgp.core.series.Inputs;
import org.dynamicgp.core.time.TimeStep;
import org.dynamicgp.experiments.Placement;
import org.dynamicgp.experiments.QuadratureSimulator;
import org.dynamicgp.experiments.SensingPlan;
import org.dynamicgp.experiments.Truth;
import org.dynamicgp.io.InputsFile;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.ReadOptions;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.ReportedQuantity;

/** The combinations that have one true model. In a run they all see one field and its readings. */
final class SharedTruth {
  final SensingPlan plan;
  final int component;

  /** The values that the baseline's covariates have wherever the error is measured. */
  final Map<String, Double> covariates = new HashMap<>();

  final List<StudiedFilter> filters = new ArrayList<>();
  private final Combination first;
  private final Inputs inputs;
  private final QuadratureSimulator simulator;

  /** What one filter achieved in one run, by step. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Track(double[] errors, double[] coverages, List<Warning> warnings) {}

  /** Checks the combinations against the sensors and the inputs, and prepares the simulation. */
  SharedTruth(List<Combination> combinations, StudySettings settings) {
    first = combinations.get(0);
    ModelFile truth = first.truth();
    plan = first.onTruth(() -> settings.sensing.apply(truth));
    component = first.onTruth(() -> component(truth.model(), settings));
    inputs = first.onTruth(() -> inputs(truth, settings, true));
    List<Inputs> assumedInputs = new ArrayList<>();
    for (Combination each : combinations) {
      assumedInputs.add(
          each.onFilter(
              () -> {
                requireComparable(truth, each.filter());
                addCovariates(truth.model(), settings);
                addCovariates(each.filter().model(), settings);
                return inputs(each.filter(), settings, false);
              }));
    }
    simulator =
        first.onTruth(
            () ->
                new QuadratureSimulator(
                    truth.model(),
                    combinations.stream().map(each -> each.filter().basis()).toList(),
                    settings.resolution,
                    component,
                    covariates));
    for (Combination each : combinations) {
      filters.add(new StudiedFilter(each, assumedInputs.get(filters.size()), simulator));
    }
  }

  private static int component(Model model, StudySettings settings) {
    String name = settings.component;
    if (name != null && !model.components().contains(name)) {
      throw new InputException(Names.unknown("component", name, model.components()));
    }
    return name == null ? 0 : model.components().indexOf(name);
  }

  private Inputs inputs(ModelFile model, StudySettings settings, boolean isTruth) {
    // A filter may be unaware of what drives the true field.
    if (!isTruth && model.model().inputs().isEmpty() && model.signals().isEmpty()) {
      return Inputs.NONE;
    }
    return InputsFile.read(
        settings.inputs,
        model,
        ReadOptions.none(),
        plan.format(),
        plan.times().start(),
        messages -> messages.stream().map(Warning.Kind.DATA_FILE::with).forEach(settings.warnings));
  }

  private void requireComparable(ModelFile truth, ModelFile filter) {
    if (filter.model().dt() != truth.model().dt() || !filter.start().equals(truth.start())) {
      throw new InputException(
          "the filter must take the steps of the true field; change dt, start and time-unit with"
              + " --vary, not --assume");
    }
    if (!filter.domain().names().equals(truth.domain().names())
        || !truth.domain().grid(2).stream().allMatch(filter.domain()::contains)) {
      throw new InputException(
          "the filter's domain must contain that of the true field, " + truth.domain());
    }
    if (component >= filter.model().components().size()) {
      throw new InputException(
          "the filter's model has no component " + truth.model().components().get(component));
    }
  }

  private void addCovariates(Model model, StudySettings settings) {
    for (String name : ReportedQuantity.FIELD.covariates(model)) {
      double typical =
          plan.listed().stream()
              .map(sensor -> sensor.covariates().get(name))
              .filter(value -> value != null)
              .mapToDouble(value -> value)
              .average()
              .orElseThrow(() -> new InputException("no sensor has the covariate " + name));
      covariates.put(name, settings.covariates.getOrDefault(name, typical));
    }
  }

  /** Returns the name of the component whose error is measured, if the model has several. */
  Optional<String> componentName() {
    List<String> all = first.truth().model().components();
    return all.size() > 1 ? Optional.of(all.get(component)) : Optional.empty();
  }

  /** Returns about how many bytes the estimators of one run take. */
  double memory() {
    return filters.stream()
        .map(filter -> filter.combination.filter())
        .mapToDouble(file -> file.method().memory(file.model()))
        .sum();
  }

  /** Draws one field for some steps, and returns the track of each filter. */
  List<Track> run(int steps, RandomGenerator random) {
    // With a generator each, other sensors or other noise leave the rest of a run as it is.
    RandomGenerator ofField = new SplittableRandom(random.nextLong());
    RandomGenerator ofPlaces = new SplittableRandom(random.nextLong());
    RandomGenerator ofNoise = new SplittableRandom(random.nextLong());
    Placement placement = plan.placement();
    Truth truth = first.onTruth(() -> simulator.start(stepTo(1, inputs), ofField));
    List<Estimator> estimators =
        filters.stream().map(filter -> filter.combination.onFilter(filter::start)).toList();
    double[][] errors = new double[filters.size()][steps];
    double[][] coverages = new double[filters.size()][steps];
    for (int next = 0; next < steps; next++) {
      int step = next;
      double[] field =
          first.onTruth(
              () -> {
                if (step > 0) {
                  truth.advance(stepTo(step, inputs));
                }
                return simulator.values(truth);
              });
      List<Reading> readings = first.onTruth(() -> truth.read(placement.next(ofPlaces), ofNoise));
      double draw = random.nextDouble();
      for (int k = 0; k < filters.size(); k++) {
        StudiedFilter filter = filters.get(k);
        Estimator estimator = estimators.get(k);
        StudiedFilter.Comparison found =
            filter.combination.onFilter(
                () -> {
                  stage(step, filter.inputs, readings).advance(estimator);
                  return filter.compare(estimator.estimate(), field, draw);
                });
        errors[k][step] = found.error();
        coverages[k][step] = found.coverage();
      }
    }
    List<Track> tracks = new ArrayList<>();
    for (Estimator estimator : estimators) {
      int k = tracks.size();
      tracks.add(new Track(errors[k], coverages[k], estimator.diagnostics()));
    }
    return tracks;
  }

  private TimeStep stepTo(int step, Inputs values) {
    return plan.times().step(plan.times().time(step - 1), plan.times().time(step), values);
  }

  private Stage stage(int step, Inputs values, List<Reading> readings) {
    return step == 0
        ? Stage.first(stepTo(1, values), readings)
        : Stage.of(stepTo(step, values), readings);
  }

  /** Returns what the user should know about the true model and its simulation. */
  List<Warning> diagnostics() {
    return Stream.of(
            first.truth().diagnostics(),
            ModelChecks.of(first.truth().model()).warnings(),
            simulator.diagnostics())
        .flatMap(List::stream)
        .toList();
  }
}
