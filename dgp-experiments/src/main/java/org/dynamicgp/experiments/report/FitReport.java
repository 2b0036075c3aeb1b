package org.dynamicgp.experiments.report;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dynamicgp.analysis.fit.Fit;
import org.dynamicgp.analysis.score.Evaluation;
import org.dynamicgp.analysis.score.PlainMethod;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.io.FreeNumbers;
import org.dynamicgp.io.ModelFile;

/** A model file with some of its numbers fitted to readings. */
public final class FitReport {
  private static final String HEADING = "# Maximum-likelihood fit: ";

  /** The comments of an earlier fit, which the new ones replace. */
  private static final Pattern EARLIER =
      Pattern.compile("(?m)(?:^\\R)?^" + HEADING + ".*\\R(?:#   .*\\R)*+");

  private final Fit fit;
  private final ModelFile fitted;
  private final List<Warning> warnings;

  private FitReport(Fit fit, ModelFile fitted, List<Warning> losses) {
    this.fit = fit;
    this.fitted = fitted;
    warnings =
        Warning.mostSeriousFirst(
            Stream.concat(fit.diagnostics().stream(), losses.stream()).toList());
  }

  /**
   * Fits the free numbers of a model file, starting from the values that it gives.
   *
   * @param status hears a line on the search's progress after each trial
   */
  public static FitReport of(FreeNumbers free, Series series, Consumer<String> status) {
    return of(free, free.with((path, given, range) -> given).method(), series, status);
  }

  /** Does the same with another method than the file's. */
  public static FitReport of(
      FreeNumbers free, Method method, Series series, Consumer<String> status) {
    Fit fit =
        Fit.of(
            series,
            method,
            values -> free.with(values::in).model(),
            (evaluations, best) ->
                status.accept(
                    "fitting: "
                        + evaluations
                        + " evaluations, log-likelihood "
                        + Text.number(best, 8)));
    ModelFile fitted = free.with((path, given, range) -> fit.parameter(path).value());
    List<Warning> losses =
        Evaluation.on(fit.model(), method, series)
            .baselines(PlainMethod.PERSISTENCE)
            .runDetailed()
            .diagnostics();
    return new FitReport(fit, fitted, losses);
  }

  /** Returns the fit, whose parameters are named by their paths. */
  public Fit fit() {
    return fit;
  }

  /** Returns what the user should know about the fit and the fitted model. */
  public List<String> warnings() {
    return Warning.messages(warnings);
  }

  /**
   * Returns the same with their kinds: those of the fit, and one if the fitted model loses to
   * persistence one step ahead.
   */
  public List<Warning> diagnostics() {
    return warnings;
  }

  /** Returns the fitted model file, with the fit's report in comments at its end. */
  public String text() {
    String model = EARLIER.matcher(fitted.text()).replaceAll("");
    return Stream.concat(
            fit.toString().lines(), warnings().stream().map(line -> "warning: " + line))
        // YAML ends a comment at any of these.
        .map(line -> line.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " "))
        .collect(Collectors.joining("\n#   ", model + "\n" + HEADING, "\n"));
  }
}
