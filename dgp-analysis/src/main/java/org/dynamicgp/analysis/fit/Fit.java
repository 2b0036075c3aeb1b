package org.dynamicgp.analysis.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.Watch;

/**
 * The maximum-likelihood values of a model's parameters, with their uncertainty. Immutable.
 *
 * <pre>{@code
 * Fit fit = Fit.of(series, basis, free -> Model.on(rod).dt(0.1)
 *     .dynamics(Heat.of(free.nonNegative("diffusivity", 0.1)))
 *     .priorCovariance(SquaredExponential.of(1, 0.2))
 *     .noise(Noise.white(free.nonNegative("noise", 1))).build());
 * double diffusivity = fit.parameter("diffusivity").value();
 * }</pre>
 *
 * <p>The search is local, and needs no scales. It runs trials on the calling thread's fork-join
 * pool, by default on all cores, and its result does not depend on their number.
 */
public final class Fit {
  /** The most trials that run side by side, however little memory each takes. */
  private static final int MOST_AT_ONCE = 1 << 16;

  /**
   * A fit is made at most this often, if its result changes which readings are rejected, or its
   * plan.
   */
  private static final int MOST_ROUNDS = 5;

  /**
   * Hears how the search is going. Calls come one at a time, from any thread. To stop the fit,
   * throw.
   */
  @FunctionalInterface
  public interface Listener {
    /** Reports the number of trials so far, and the highest log-likelihood among them. */
    void evaluated(int evaluations, double logLikelihood);
  }

  private final Model model;
  private final List<FittedParameter> parameters;
  private final double logLikelihood;
  private final boolean converged;
  private final int evaluations;
  private final List<Warning> warnings;
  private final List<Warning> checks;

  private Fit(ModelFamily family, double[] start, LikelihoodObjective likelihood) {
    MultiStartSearch.Result result = MultiStartSearch.from(start, family.names(), likelihood);
    ObservedInformation observed = result.observed();
    parameters = result.parameters();
    model = family.at(observed.trial().values());
    logLikelihood = observed.trial().logLikelihood();
    List<String> obstacles = observed.maximum().obstacles();
    converged = observed.converged() && obstacles.stream().allMatch(String::isEmpty);
    evaluations = likelihood.evaluations();
    warnings = warnings(parameters, observed.converged(), obstacles);
    checks = List.of();
  }

  /** Completes a search with what a run through all readings has found. */
  private Fit(Fit search, double logLikelihood, List<Warning> checks) {
    model = search.model;
    parameters = search.parameters;
    converged = search.converged;
    evaluations = search.evaluations;
    warnings = search.warnings;
    this.logLikelihood = logLikelihood;
    this.checks = List.copyOf(checks);
  }

  /**
   * Fits a model to readings, with the likelihood of any method.
   *
   * @param model builds the model from the free parameters that it asks for. It is called many
   *     times, from several threads. Where the model is invalid, it may throw, as the library's own
   *     checks do, and the search goes elsewhere.
   * @throws InputException if the model is invalid at the starting values
   */
  public static Fit of(Series series, Method method, Function<Unknowns, Model> model) {
    return of(series, method, model, (evaluations, logLikelihood) -> {});
  }

  /** Fits a model to readings, and reports on the way. */
  public static Fit of(
      Series series, Method method, Function<Unknowns, Model> model, Listener listener) {
    ModelFamily family = new ModelFamily(model);
    boolean costly = !family.first().signals().isEmpty() || !family.first().offsets().isEmpty();
    ReadingSample sample = new ReadingSample(series);
    Method.FitPlan plan = method.planFit(family.first(), sample.readings());
    double[] start = family.start();
    // Models are comparable only on the same readings, so a search never rejects any itself.
    Series used = series.screened(family.first(), method);
    for (int round = 1; ; round++) {
      double atOnce =
          Math.min(
              MOST_AT_ONCE,
              Runtime.getRuntime().maxMemory() / plan.method().memory(family.first()));
      FilterLikelihood likelihood =
          new FilterLikelihood(family, plan.method(), sample.of(used, plan));
      Fit fit =
          new Fit(
              family,
              start,
              new LikelihoodObjective(
                  family.ranges(), likelihood, costly, (int) Math.max(1, atOnce), listener));
      Series next = series.screened(fit.model, method);
      boolean planned = plan.suits().test(fit.model);
      if (round == MOST_ROUNDS || (planned && haveSameValues(used, next))) {
        Estimator whole = method.start(fit.model);
        List<Warning> checks = new ArrayList<>();
        series.filter(whole, Watch.warnings(checks::add));
        sample.warning(plan).ifPresent(checks::add);
        return new Fit(
            fit, plan.method().equals(method) ? fit.logLikelihood : whole.logLikelihood(), checks);
      }
      if (!planned) {
        plan = method.planFit(fit.model, sample.readings());
        start = fit.parameters.stream().mapToDouble(FittedParameter::value).toArray();
      }
      used = next;
    }
  }

  private static boolean haveSameValues(Series first, Series second) {
    return first.equals(second)
        || IntStream.range(0, first.frames().size())
            .allMatch(i -> values(first.frames().get(i)).equals(values(second.frames().get(i))));
  }

  private static List<Double> values(Frame frame) {
    return frame.readings().stream().map(Reading::value).toList();
  }

  /** Fits a model with the dense method on a basis. */
  public static Fit of(Series series, Basis basis, Function<Unknowns, Model> model) {
    return of(series, Method.dense(basis), model);
  }

  /** Fits a model with the dense method on a basis, and reports on the way. */
  public static Fit of(
      Series series, Basis basis, Function<Unknowns, Model> model, Listener listener) {
    return of(series, Method.dense(basis), model, listener);
  }

  private static List<Warning> warnings(
      List<FittedParameter> parameters, boolean converged, List<String> obstacles) {
    List<Warning> warnings = new ArrayList<>();
    if (!converged) {
      warnings.add(
          Warning.Kind.NOT_CONVERGED.with(
              "the search did not converge; the result is the best point found, and its standard"
                  + " errors are rough"));
    }
    List<String> undetermined = new ArrayList<>();
    for (int j = 0; j < parameters.size(); j++) {
      FittedParameter parameter = parameters.get(j);
      String where = parameter.name() + " ends at " + Text.number(parameter.value(), 6);
      if (parameter.status() == FittedParameter.Status.UNDETERMINED) {
        undetermined.add(parameter.name());
      } else if (parameter.status() == FittedParameter.Status.ON_BOUND) {
        warnings.add(Warning.Kind.ON_BOUND.with(where + ", on a bound of its range"));
      }
      if (!obstacles.get(j).isEmpty()) {
        warnings.add(
            Warning.Kind.ON_BOUND.with(
                where + ", because the model is invalid just beyond: " + obstacles.get(j)));
      }
    }
    if (!undetermined.isEmpty()) {
      warnings.add(
          Warning.Kind.UNDETERMINED.with(
              "the data do not determine "
                  + String.join(", ", undetermined)
                  + ": very different values fit about as well; free fewer parameters, or add"
                  + " readings"));
    }
    return List.copyOf(warnings);
  }

  /** Returns the model at the fitted values. */
  public Model model() {
    return model;
  }

  /** Returns the parameters, in the order in which they were first asked for. */
  public List<FittedParameter> parameters() {
    return parameters;
  }

  /** Returns the parameter of a name. */
  public FittedParameter parameter(String name) {
    List<String> names = parameters.stream().map(FittedParameter::name).toList();
    if (!names.contains(name)) {
      throw new InputException("there is no parameter '" + name + "' among " + names);
    }
    return parameters.get(names.indexOf(name));
  }

  /** Returns the log-likelihood of the readings at the fitted values. */
  public double logLikelihood() {
    return logLikelihood;
  }

  /** Returns whether the search ended at a maximum. If not, the values are the best it found. */
  public boolean converged() {
    return converged;
  }

  /** Returns how often the likelihood was computed, standard errors included. */
  public int evaluations() {
    return evaluations;
  }

  /**
   * Returns what the user should know about the search, and what the checks say about the fitted
   * model and the readings, the most serious first.
   */
  public List<Warning> diagnostics() {
    return Warning.mostSeriousFirst(Stream.concat(checks.stream(), warnings.stream()).toList());
  }

  /** Returns the messages about the search alone, such as a parameter that ends on a bound. */
  public List<String> warnings() {
    return Warning.messages(warnings);
  }

  /** Returns a report: a line on the search, and a table of the parameters. */
  @Override
  public String toString() {
    return FitTable.of(this);
  }
}
