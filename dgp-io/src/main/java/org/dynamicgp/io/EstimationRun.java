package org.dynamicgp.io;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.series.Inputs;
import org.dynamicgp.core.series.Run;
import org.dynamicgp.core.series.SavedRun;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.Watch;
import org.dynamicgp.io.internal.Links;
import org.dynamicgp.io.internal.output.StateFile;
import org.dynamicgp.io.internal.output.TablePrefix;
import org.jspecify.annotations.Nullable;

/** Carries out an {@link Estimation}: it opens the files, and filters or smooths the readings. */
final class EstimationRun {
  private final Estimation job;
  private final ModelFile model;
  private final Output table;
  private final Outputs outputs;

  EstimationRun(Estimation job, Output table, Outputs outputs) {
    this.job = job;
    this.model = job.model;
    this.table = table;
    this.outputs = outputs;
  }

  void filter() {
    // The state that is resumed may be replaced, but by a state alone.
    Stream.of(job.saveTo, job.resumeFrom)
        .filter(Objects::nonNull)
        .map(Links::identity)
        .distinct()
        .forEach(outputs::reserve);
    // The estimator comes first, so that a fault of the model is reported before any reading is
    // awaited.
    SavedRun saved = job.resumeFrom == null ? null : resumed(job.resumeFrom);
    List<TablePrefix> unfinished =
        job.resumeFrom == null
            ? List.of()
            : StateFile.recover(job.resumeFrom, requireNonNull(saved));
    List<Output> tables = job.signals == null ? List.of(table) : List.of(table, job.signals);
    StateFile state = job.saveTo == null ? null : new StateFile(job.saveTo);
    Estimator prior = saved == null ? job.method.start(model.model()) : null;
    try (FrameSource source = open(saved)) {
      Inputs inputs = inputValues(source, saved);
      EstimateReports reports = reports(source, saved);
      tables.forEach(each -> unfinished.forEach(each::continueAfter));
      Run run =
          saved == null
              ? new Run(requireNonNull(prior), source.start, inputs, watches(reports))
              : Run.resume(saved, inputs, watches(reports));
      job.limit.ifPresent(run::rejecting);
      Checkpoints checkpoints = new Checkpoints(run, source.format, tables, state);
      // A file can be read again, so its state must not pass rows that are not yet in place.
      source.drive(
          run,
          checkpoints,
          source.series == null || table.isStream(),
          job.warnings,
          job.whileWaiting);
      if (saved != null && job.resumeFrom != null) {
        aboutFiles(reports.passed(run, saved.time(), job.resumeFrom));
      }
      reports.draw();
      checkpoints.finish(outputs);
    }
  }

  void smooth() {
    try (FrameSource source = open(null)) {
      Series series = requireNonNull(source.series).withInputs(inputValues(source, null));
      EstimateReports reports = reports(source, null);
      (job.limit.isPresent() ? series.rejecting(job.limit.getAsDouble()) : series)
          .smooth(model.model(), job.method, watches(reports).toArray(Watch[]::new));
      reports.draw();
      outputs.commit();
    }
  }

  private List<Watch> watches(EstimateReports reports) {
    return Stream.concat(reports.watches.stream(), Stream.of(Watch.warnings(job.warnings)))
        .toList();
  }

  private void aboutFiles(List<String> messages) {
    messages.forEach(message -> job.warnings.accept(Warning.Kind.DATA_FILE.with(message)));
  }

  private Inputs inputValues(FrameSource source, @Nullable SavedRun saved) {
    return InputsFile.read(
        job.inputsFile,
        model,
        job.options,
        source.format,
        saved == null ? source.start : saved.time(),
        this::aboutFiles);
  }

  private EstimateReports reports(FrameSource source, @Nullable SavedRun saved) {
    List<Point> points =
        job.reported.read(source, saved == null ? source.start : saved.time(), job.warnings);
    EstimateReports reports = new EstimateReports(table, job, source, points);
    reports.addProgress(job.progress, job.smooth ? "smooth" : "estimate");
    if (job.signals != null) {
      reports.addSignals(job.signals);
    }
    if (job.plot != null) {
      reports.addPlot(job.plot, job.plotOptions, saved);
    }
    return reports;
  }

  private FrameSource open(@Nullable SavedRun saved) {
    ReadOptions reading =
        saved == null
            ? job.options
            : job.options.resuming(saved.start(), saved.time(), StateFile.label(saved));
    return job.isLive()
        ? FrameSource.live(job.readingsFiles.get(0), model, reading)
        : FrameSource.whole(job.readingsFiles, model, reading, job.warnings);
  }

  private SavedRun resumed(Path file) {
    SavedRun saved = StateFile.read(file, model.model(), job.method);
    TimeFormat format =
        job.options
            .resuming(saved.start(), saved.time(), StateFile.label(saved))
            .blankFormat(model);
    if (model.times().startFor(format.codec).orElse(saved.start()) != saved.start()) {
      throw new InputException(file + ": the state belongs to another model: they differ in start");
    }
    return saved;
  }
}
