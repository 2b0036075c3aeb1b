package org.dynamicgp.experiments.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import org.dynamicgp.core.Warning;
import org.dynamicgp.experiments.SensingPlan;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.Progress;
import org.dynamicgp.io.Variation;
import org.jspecify.annotations.Nullable;

/** What a {@link Study} has been told. */
final class StudySettings {
  final ModelFile model;
  final Function<ModelFile, SensingPlan> sensing;
  final List<Variation> varied = new ArrayList<>();
  final List<Variation> assumed = new ArrayList<>();
  int runs = Study.DEFAULT_RUNS;
  long seed = 1;
  int threads = Runtime.getRuntime().availableProcessors();
  OptionalInt resolution = OptionalInt.empty();
  @Nullable String component;
  Map<String, Double> covariates = Map.of();
  @Nullable Path inputs;
  boolean analysis = true;
  Progress progress = Progress.NONE;
  Consumer<Warning> warnings = unused -> {};

  StudySettings(ModelFile model, Function<ModelFile, SensingPlan> sensing) {
    this.model = model;
    this.sensing = sensing;
  }
}
