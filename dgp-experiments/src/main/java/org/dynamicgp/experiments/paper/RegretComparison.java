package org.dynamicgp.experiments.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dynamicgp.analysis.optimise.BayesianOptimisation;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.experiments.MonteCarlo;
import org.dynamicgp.experiments.Simulator;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;

/** Beyond the paper: the regret of following a maximum, against two forms of GP-UCB. */
final class RegretComparison implements Experiment {
  private static final String DGP = "DGP-UCB";
  private static final String TIME_VARYING = "time-varying GP-UCB";
  private static final String STATIC = "static GP-UCB";
  private static final List<String> METHODS = List.of(DGP, TIME_VARYING, STATIC);

  /** All settings are tried on a tenth of the runs, and so many of each method on all. */
  private static final int FINALISTS = 8;

  private static final List<Double> EPSILONS = List.of(0.003, 0.01, 0.03, 0.1, 0.15, 0.2, 0.3);
  private static final List<Double> LENGTHS = List.of(0.45, 0.6, 0.9);
  private static final List<Double> STATIC_NOISE_SDS = List.of(0.1, 0.3, 1.0, 3.0, 10.0);
  private static final List<Exploration> EXPLORATIONS =
      List.of(
          Exploration.of(0.5),
          Exploration.of(1),
          Exploration.of(1.25),
          Exploration.of(1.5),
          Exploration.of(2),
          Exploration.of(3),
          new Exploration("√(0.8 ln 4t)", step -> Math.sqrt(0.8 * Math.log(4.0 * step))));

  /** The number of sds in the bound, by step. */
  private record Exploration(String name, IntToDoubleFunction sds) {
    static Exploration of(double sds) {
      return new Exploration(Text.number(sds), step -> sds);
    }
  }

  /** A method with one choice of its settings. */
  private record Contender(
      String method, String settings, ProjectedModel model, Exploration exploration) {}

  /** A contender's regrets: the mean over the runs at each step, and over the steps of each run. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Regrets(Contender contender, double[] byStep, double[] byRun) {
    double mean() {
      return StatUtils.mean(byRun);
    }

    /** Returns a table's cell, which is empty after a single run. */
    Object standardError() {
      return byRun.length > 1 ? Math.sqrt(StatUtils.variance(byRun) / byRun.length) : "";
    }

    void addTo(ResultTable grid, String field) {
      grid.add(
          field,
          contender.method,
          contender.settings,
          contender.exploration.name,
          byRun.length,
          mean(),
          standardError());
    }
  }

  @Override
  public String name() {
    return "regret";
  }

  @Override
  public boolean isSlow() {
    return true;
  }

  @Override
  public Outcome run(Settings settings) {
    int runs = settings.runs().orElse(300);
    ResultTable curves = new ResultTable("field", "method", "t", "regret");
    ResultTable grid =
        new ResultTable(
            "field", "method", "model", "exploration", "runs", "regret", "standard_error");
    ResultTable measured =
        new ResultTable(
            "Field", "Method", "Mean regret", "Standard error", "Model", "Sds in bound");
    List<Panel> panels = new ArrayList<>();
    double[] t = IntStream.range(0, RingField.STEPS).asDoubleStream().toArray();
    for (double velocity : new double[] {0.01, 0}) {
      String field = velocity == 0 ? "at rest" : "moving";
      Model truth = RingField.model(velocity);
      List<Regrets> trials = compare(truth, contenders(truth), (runs + 9) / 10, settings);
      List<Contender> finalists =
          METHODS.stream()
              .flatMap(method -> ranked(trials, method).limit(FINALISTS).map(Regrets::contender))
              .toList();
      List<Regrets> finals = compare(truth, finalists, runs, settings);
      Stream.concat(trials.stream(), finals.stream()).forEach(each -> each.addTo(grid, field));
      Panel panel =
          new Panel(
              velocity == 0 ? "Field at rest" : "Moving field",
              "time step t",
              "mean regret",
              ExperimentPanels.WIDTH,
              ExperimentPanels.HEIGHT);
      for (String method : METHODS) {
        Regrets best = ranked(finals, method).findFirst().orElseThrow();
        panel.line(method, t, best.byStep, Palette.series(METHODS.indexOf(method)));
        IntStream.range(0, t.length)
            .forEach(step -> curves.add(field, method, step, best.byStep[step]));
        Contender one = best.contender;
        measured.add(
            field, method, best.mean(), best.standardError(), one.settings, one.exploration.name);
      }
      panels.add(panel);
    }
    Panel.shareVerticalRange(panels);
    return new Outcome(
        new Figure(List.of(panels)), Map.of("", curves, "-grid", grid), account(runs, measured));
  }

  private static Stream<Regrets> ranked(List<Regrets> all, String method) {
    return all.stream()
        .filter(each -> each.contender.method.equals(method))
        .sorted(Comparator.comparingDouble(Regrets::mean));
  }

  /** Lets every contender search the same histories of a field. */
  private List<Regrets> compare(
      Model truth, List<Contender> contenders, int runs, Settings settings) {
    Simulator simulator = RingField.simulator(truth);
    List<List<double[]>> results =
        MonteCarlo.of(runs, settings.seed())
            .withThreads(settings.threads())
            .withProgress(name(), settings.progress())
            .run(
                random -> {
                  RingField field = new RingField(simulator, random);
                  return contenders.stream()
                      .map(each -> field.regrets(each.model, each.exploration.sds))
                      .toList();
                });
    List<Regrets> all = new ArrayList<>();
    for (Contender contender : contenders) {
      List<double[]> own = results.stream().map(run -> run.get(all.size())).toList();
      double[] byStep = new double[RingField.STEPS];
      Arrays.setAll(byStep, step -> own.stream().mapToDouble(run -> run[step]).sum() / runs);
      all.add(new Regrets(contender, byStep, own.stream().mapToDouble(StatUtils::mean).toArray()));
    }
    return all;
  }

  private static List<Contender> contenders(Model truth) {
    List<Contender> all = new ArrayList<>();
    all.add(
        new Contender(
            DGP,
            "the true model",
            truth.project(RingField.BASIS),
            Exploration.of(BayesianOptimisation.DEFAULT_EXPLORATION)));
    for (double length : LENGTHS) {
      String scale = "length scale " + Text.number(length) + ", ";
      for (double epsilon : EPSILONS) {
        Model model = RingField.forgetting(epsilon, length, RingField.NOISE_SD);
        all.addAll(rivals(TIME_VARYING, scale + "ε = " + Text.number(epsilon), model));
      }
      for (double sd : STATIC_NOISE_SDS) {
        Model model = RingField.forgetting(0, length, sd);
        all.addAll(rivals(STATIC, scale + "noise sd " + Text.number(sd), model));
      }
    }
    return all;
  }

  private static List<Contender> rivals(String method, String settings, Model model) {
    ProjectedModel projected = model.project(RingField.BASIS);
    return EXPLORATIONS.stream()
        .map(each -> new Contender(method, settings, projected, each))
        .toList();
  }

  private static Account account(int runs, ResultTable measured) {
    return new Account(
        "Following a maximum",
        "A field on a ring is read once in each step, where its upper confidence bound is highest."
            + " The regret is by how much the field there falls short of its maximum. The curves"
            + " are means over "
            + Text.count(runs, "run")
            + ", with the same fields and the same noise for all methods.",
        "The paper leaves Bayesian optimisation of an evolving function as future work.",
        "DGP-UCB knows the dynamics, and has its default settings. Time-varying GP-UCB (Bogunovic,"
            + " Scarlett and Cevher, 2016) forgets old readings at a rate ε, and static GP-UCB"
            + " never does. Each rival tries all settings of the grids below on a tenth of the"
            + " runs, and its best "
            + FINALISTS
            + " on all runs. The best of those is shown, and regret-grid.csv has the others."
            + " Knowing the flow pays when the field moves. At rest, forgetting is all that is"
            + " needed.",
        measured,
        new ResultTable("Quantity", "Our value", "Reason")
            .add(
                "Velocity, diffusivity, decay",
                "0.01 or 0, 0.00001, 0.005",
                "The field goes round in 100 steps, and changes its shape about as slowly.")
            .add(
                "Prior", "periodic, variance 1, length scale 0.6", "A field has about three peaks.")
            .add("Disturbance", "1% of the prior", "It makes up for the decay.")
            .add("Readings", "sd 0.1, at one of 200 sites", "The noise is one step's disturbance.")
            .add(
                "Rivals' sds in the bound",
                EXPLORATIONS.stream().map(Exploration::name).collect(Collectors.joining(", ")),
                "Constants, and a bound that widens with the step t.")
            .add(
                "Rivals' length scales", list(LENGTHS), "The true one, a shorter and a longer one.")
            .add("Rates ε", list(EPSILONS), "The true rate at rest is 0.01.")
            .add(
                "Static GP-UCB's noise sds",
                list(STATIC_NOISE_SDS),
                "It can take the field's changes for noise."));
  }

  private static String list(List<Double> values) {
    return values.stream().map(Text::number).collect(Collectors.joining(", "));
  }
}
