package org.dynamicgp.experiments.paper;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.dynamicgp.analysis.steady.Lyapunov;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Probe;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.experiments.MonteCarlo;
import org.dynamicgp.experiments.Simulator;
import org.dynamicgp.experiments.Truth;
import org.dynamicgp.io.chart.Panel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The errors of the filter on {@link SteadyExample}, measured on simulated fields in their steady
 * state.
 */
final class SteadySimulation {
  static final List<Integer> SIZES = List.of(3, 9, 31);

  private static final int NODES = 161;
  private static final int CELLS = 320;
  private static final int SETTLING = 40;
  private static final int MEASURED = 40;
  private static final int EVERY = 4;

  private final int runs;

  /** For each run and size: the squared error inside the basis, and outside it. */
  private final List<double[][]> results;

  /** The mean over the runs, and its standard error; zero for a single run. */
  record Mean(double value, double standardError) {
    @Override
    public String toString() {
      return String.format(Locale.ROOT, "%.4f ± %.4f", value, standardError);
    }
  }

  /** A filter's model, with its orthonormal functions at the centres of the cells. */
  private record Candidate(ProjectedModel model, DMatrixRMaj functions) {}

  SteadySimulation(String name, Settings settings) {
    Model model = SteadyExample.MODEL;
    Basis hats = BasisType.HAT.on(SteadyExample.DOMAIN, NODES);
    List<Sensor> centres =
        Arrays.stream(SteadyExample.DOMAIN.axis(0).centres(CELLS)).mapToObj(Sensor::at).toList();
    Simulator simulator = new Simulator(settled(model, hats), hats);
    Probe probe = new Probe(model, hats, centres);
    List<Candidate> candidates =
        SIZES.stream()
            .map(SteadyExample::fourier)
            .map(
                basis ->
                    new Candidate(
                        model.project(basis),
                        CommonOps_DDRM.transpose(new Probe(model, basis, centres).matrix(), null)))
            .toList();
    runs = settings.runs().orElse(400);
    results =
        MonteCarlo.of(runs, settings.seed())
            .withThreads(settings.threads())
            .withProgress(name, settings.progress())
            .run(random -> run(simulator.start(random), probe, candidates, random));
  }

  /**
   * The slowest mode takes hundreds of steps to settle, so each field starts in the steady state.
   */
  private static Model settled(Model model, Basis grid) {
    ProjectedModel fine = model.project(grid);
    DMatrixRMaj steady =
        Lyapunov.solve(fine.transition().toMatrix(), fine.disturbance()).orElseThrow();
    return Model.on(model.domain())
        .dt(model.dt())
        .dynamics(model.dynamics())
        .priorCovariance(StateCovariance.separable(grid, steady))
        .disturbance(model.disturbance())
        .noise(model.noise())
        .build();
  }

  private static double[][] run(
      Truth truth, Probe probe, List<Candidate> candidates, RandomGenerator random) {
    List<Filter> filters =
        candidates.stream().map(candidate -> new Filter(candidate.model)).toList();
    double[][] errors = new double[filters.size()][2];
    for (int step = 0; step < SETTLING + MEASURED; step++) {
      List<Reading> readings = truth.read(SteadyExample.SENSORS, random);
      filters.forEach(filter -> filter.update(readings));
      if (step >= SETTLING && step % EVERY == 0) {
        double[] values = probe.read(truth.coefficients());
        for (int k = 0; k < errors.length; k++) {
          measure(
              values,
              candidates.get(k).functions,
              filters.get(k).estimate().coefficients(),
              errors[k]);
        }
      }
      filters.forEach(filter -> filter.predict());
      truth.advance();
    }
    return errors;
  }

  private static void measure(
      double[] values, DMatrixRMaj functions, double[] estimate, double[] errors) {
    double width = SteadyExample.DOMAIN.axis(0).length() / CELLS;
    double share = EVERY / (double) MEASURED;
    double[] sums = Dense.multiply(functions, values);
    errors[1] += share * width * Dense.dot(values, 0, values, 0, CELLS);
    for (int m = 0; m < sums.length; m++) {
      errors[0] += share * Math.pow(width * sums[m] - estimate[m], 2);
      errors[1] -= share * Math.pow(width * sums[m], 2);
    }
  }

  int runs() {
    return runs;
  }

  Mean inside(int size) {
    return mean(size, errors -> errors[0]);
  }

  Mean outside(int size) {
    return mean(size, errors -> errors[1]);
  }

  Mean total(int size) {
    return mean(size, errors -> errors[0] + errors[1]);
  }

  private Mean mean(int size, ToDoubleFunction<double[]> term) {
    double[] values =
        results.stream().map(run -> run[SIZES.indexOf(size)]).mapToDouble(term).toArray();
    double mean = Arrays.stream(values).average().orElseThrow();
    double squares = Arrays.stream(values).map(value -> Math.pow(value - mean, 2)).sum();
    return new Mean(mean, Math.sqrt(squares / runs / Math.max(1, runs - 1)));
  }

  /** Draws a term at each simulated size. */
  static void draw(Panel panel, IntFunction<Mean> term) {
    panel.dots(
        "simulated",
        SteadyExample.axis(SIZES),
        SIZES.stream().mapToDouble(size -> term.apply(size).value).toArray());
  }

  Experiment.ResultTable chosen() {
    return SteadyExample.chosen()
        .add(
            "Simulation",
            runs + " runs on " + NODES + " hats",
            "Each field starts in its steady state. The filter settles for "
                + SETTLING
                + " steps, and is measured over "
                + MEASURED
                + " more.");
  }
}
