package org.dynamicgp.experiments.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.Warning;
import org.dynamicgp.experiments.SensingPlan;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.Outputs;
import org.dynamicgp.io.Progress;
import org.dynamicgp.io.Variation;

/**
 * A Monte Carlo study of a model file: it draws fields, estimates them from their readings, and
 * gives the errors for every combination of some values of the file's keys.
 *
 * <pre>{@code
 * List<StudyCurve> curves =
 *     new Study(model, file -> SensingPlan.random(file, 21, 5)).vary("basis.size=9,31").run();
 * }</pre>
 *
 * <p>Each setter changes this study and returns it. The numbers do not depend on the threads.
 */
public final class Study {
  /** The number of runs of each combination, unless another is set. */
  public static final int DEFAULT_RUNS = 200;

  private final StudySettings settings;

  /**
   * Starts a study with the seed 1, on all cores.
   *
   * @param sensing gives the steps and the sensors for each true model, whose domain or dt may vary
   */
  public Study(ModelFile model, Function<ModelFile, SensingPlan> sensing) {
    settings = new StudySettings(model, sensing);
  }

  /** Varies a key in both the true model and the filter's, as in {@code basis.size=8,16}. */
  public Study vary(String pathAndValues) {
    return add(Variation.parse("--vary", pathAndValues), settings.varied);
  }

  /** Varies a key in the filter's model alone. */
  public Study assume(String pathAndValues) {
    return add(Variation.parse("--assume", pathAndValues), settings.assumed);
  }

  private Study add(Variation variation, List<Variation> earlier) {
    earlier.forEach(variation::requireNotOverwriting);
    earlier.add(variation);
    return this;
  }

  /** Sets the number of runs of each combination. */
  public Study runs(int count) {
    settings.runs = Require.atLeast("the number of runs", count, 1);
    return this;
  }

  /** Sets the seed, from which run i of every combination gets the same random numbers. */
  public Study seed(long seed) {
    settings.seed = seed;
    return this;
  }

  /** Sets the most threads to use. */
  public Study threads(int count) {
    settings.threads = Require.atLeast("the number of threads", count, 1);
    return this;
  }

  /** Sets the size on each axis of the fine grid that holds the true field. */
  public Study resolution(int size) {
    settings.resolution = OptionalInt.of(size);
    return this;
  }

  /** Measures the error of this component, in place of the first. */
  public Study component(String name) {
    settings.component = name;
    return this;
  }

  /** Measures the error at these values of the covariates, in place of the sensors' means. */
  public Study covariates(Map<String, Double> values) {
    settings.covariates = Map.copyOf(values);
    return this;
  }

  /** Takes the model's known inputs and signals from a file. */
  public Study inputs(Path file) {
    settings.inputs = file;
    return this;
  }

  /** Leaves out the error analysis, which can take longer than the runs on several axes. */
  public Study withoutAnalysis() {
    settings.analysis = false;
    return this;
  }

  /** Tells listeners how far the study has come, and one warning of each kind. */
  public Study reportTo(Progress progress, Consumer<Warning> warnings) {
    settings.progress = progress;
    settings.warnings = warnings;
    return this;
  }

  /**
   * Returns a curve for each combination. The varied keys come before the assumed ones, and the
   * first changes slowest.
   *
   * @throws InputException before any run, if a path or a value is wrong in some combination
   */
  public List<StudyCurve> run() {
    return new StudyRunner(settings).run();
  }

  /**
   * Does the same, and writes the tables, figures and report of {@code dgp study} into a folder.
   * They appear when the caller commits the outputs.
   */
  public List<StudyCurve> run(Outputs outputs, Path folder) {
    StudyFiles files = new StudyFiles(outputs, folder);
    StudyRunner runner = new StudyRunner(settings);
    List<StudyCurve> curves = runner.run();
    files.write(settings, runner.truthOfEachCurve(), curves);
    return curves;
  }
}
