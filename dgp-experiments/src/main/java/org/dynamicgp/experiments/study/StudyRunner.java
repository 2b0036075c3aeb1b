package org.dynamicgp.experiments.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.experiments.MonteCarlo;
import org.dynamicgp.experiments.Quartiles;
import org.dynamicgp.experiments.study.SharedTruth.Track;
import org.dynamicgp.io.Variation;
import org.dynamicgp.io.internal.Names;

/** A study whose combinations have all been checked and prepared. */
final class StudyRunner {
  private final StudySettings settings;
  private final List<Combination> combinations;
  private final List<SharedTruth> truths = new ArrayList<>();
  private final Map<Combination, SharedTruth> truthOf = new HashMap<>();

  /** Refuses whatever is wrong in any combination. */
  StudyRunner(StudySettings settings) {
    this.settings = settings;
    combinations = Combination.all(settings.model, settings.varied, settings.assumed);
    requireKnownCovariates();
    Map<Object, List<Combination>> groups = new LinkedHashMap<>();
    for (Combination each : combinations) {
      groups
          .computeIfAbsent(Variation.statedProcess(each.truth()), key -> new ArrayList<>())
          .add(each);
    }
    for (List<Combination> group : groups.values()) {
      settings.progress.report("study: preparing", truths.size(), groups.size());
      SharedTruth truth = new SharedTruth(group, settings);
      // A run's errors are kept until the quartiles are taken, and those until they are written.
      double perStep = 16.0 * settings.runs * group.size() + 200.0 * combinations.size();
      Heap.requireHalf(
          perStep * truth.plan.steps() + 300.0 * settings.runs * group.size(),
          "the errors of " + Text.count(settings.runs, "run"),
          "choose fewer runs or steps");
      // Two steps project each model once for all threads, and show what its method refuses.
      truth.run(Math.min(2, truth.plan.steps()), MonteCarlo.stream(settings.seed, 0));
      truths.add(truth);
      group.forEach(each -> truthOf.put(each, truth));
    }
    settings.progress.report("study: preparing", truths.size(), groups.size());
  }

  private void requireKnownCovariates() {
    List<String> known =
        combinations.stream()
            .flatMap(each -> Stream.of(each.truth(), each.filter()))
            .flatMap(file -> file.model().covariates().stream())
            .distinct()
            .toList();
    settings.covariates.forEach(
        (name, value) -> {
          if (!known.contains(name)) {
            throw new InputException(
                known.isEmpty()
                    ? "the model has no covariates"
                    : Names.unknown("covariate", name, known));
          }
          Require.finite("the covariate " + name, value);
        });
  }

  /** Returns the simulation behind each curve. */
  List<SharedTruth> truthOfEachCurve() {
    return combinations.stream().map(truthOf::get).toList();
  }

  /** Returns the curves in the order of the combinations. */
  List<StudyCurve> run() {
    Map<Combination, StudyCurve> curves = new HashMap<>();
    long all = (long) settings.runs * combinations.size();
    for (SharedTruth truth : truths) {
      long before = (long) settings.runs * curves.size();
      int count = truth.filters.size();
      double fitting = Runtime.getRuntime().maxMemory() / 2.0 / truth.memory();
      List<List<Track>> runs =
          MonteCarlo.of(settings.runs, settings.seed)
              .withThreads((int) Math.max(1, Math.min(settings.threads, fitting)))
              .withProgress(
                  "study: runs",
                  (task, done, total) -> settings.progress.report(task, before + done * count, all))
              .run(random -> truth.run(truth.plan.steps(), random));
      SteadyPrediction prediction = new SteadyPrediction(truth, settings.analysis);
      List<Warning> ofTruth = truth.diagnostics();
      for (int k = 0; k < count; k++) {
        int filter = k;
        Combination combination = truth.filters.get(k).combination;
        List<Track> tracks = runs.stream().map(run -> run.get(filter)).toList();
        curves.put(
            combination,
            curve(combination, tracks, truth.plan.times(), prediction.of(combination), ofTruth));
      }
    }
    List<StudyCurve> ordered = combinations.stream().map(curves::get).toList();
    StudyRemarks.firstOfEachKind(ordered).forEach(settings.warnings);
    return ordered;
  }

  private static StudyCurve curve(
      Combination combination,
      List<Track> tracks,
      TimeGrid times,
      SteadyPrediction.Level predicted,
      List<Warning> ofTruth) {
    List<double[]> errors = tracks.stream().map(Track::errors).toList();
    List<StudyCurve.StepErrors> steps = new ArrayList<>();
    for (Quartiles quartiles : Quartiles.byStep(errors)) {
      int step = steps.size();
      steps.add(
          new StudyCurve.StepErrors(
              times.time(step),
              quartiles,
              Math.sqrt(meanSquare(errors.stream().mapToDouble(run -> run[step]).toArray())),
              tracks.stream().mapToDouble(run -> run.coverages()[step]).average().orElseThrow()));
    }
    // The steps of a run are correlated, so the standard error comes from the runs' own means.
    int from = steps.size() - Math.max(1, steps.size() / 4);
    double[] squares =
        errors.stream()
            .mapToDouble(run -> meanSquare(Arrays.copyOfRange(run, from, run.length)))
            .toArray();
    double mean = Arrays.stream(squares).average().orElseThrow();
    double spread =
        meanSquare(Arrays.stream(squares).map(x -> mean > 0 ? x / mean - 1 : 0).toArray());
    // The last run sees all that changing dynamics have added to their projection, but a front may
    // form in any run.
    List<Warning> ofFilter = new ArrayList<>(tracks.get(tracks.size() - 1).warnings());
    for (Track track : tracks) {
      track.warnings().stream()
          .filter(other -> ofFilter.stream().noneMatch(known -> known.kind().equals(other.kind())))
          .toList()
          .forEach(ofFilter::add);
    }
    return new StudyCurve(
        Collections.unmodifiableMap(combination.settings()),
        List.copyOf(steps),
        Math.sqrt(mean),
        squares.length == 1
            ? OptionalDouble.empty()
            : OptionalDouble.of(0.5 * Math.sqrt(mean) * Math.sqrt(spread / (squares.length - 1))),
        predicted.error(),
        List.copyOf(predicted.notes()),
        Warning.mostSeriousFirst(Stream.concat(ofTruth.stream(), ofFilter.stream()).toList()));
  }

  private static double meanSquare(double[] values) {
    return Arrays.stream(values).map(x -> x * x).average().orElseThrow();
  }
}
