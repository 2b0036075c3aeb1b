package org.dynamicgp.analysis.budget;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dynamicgp.analysis.internal.grid.FineGridModel;
import org.dynamicgp.analysis.internal.grid.FineGrids;
import org.dynamicgp.analysis.internal.grid.IgnoredResidual;
import org.dynamicgp.analysis.internal.grid.OrthonormalModel;
import org.dynamicgp.analysis.internal.grid.SensorMatrices;
import org.dynamicgp.analysis.internal.horizon.JointMoments;
import org.dynamicgp.analysis.internal.horizon.TransientMoments;
import org.dynamicgp.analysis.internal.matrix.RiccatiUpdate;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.operator.StateCovariance;
import org.ejml.data.DMatrixRMaj;

/**
 * The error of a model's filter step by step from the prior, with sensors that may move. It is
 * computed without sampling, includes the bias from the prior mean, and needs no steady state.
 *
 * <p>As in {@link SteadyAnalysis}, the filter is the paper's, known inputs are zero, and the work
 * on each fine grid is kept for further bases. Not safe for use by several threads.
 */
public final class HorizonAnalysis {
  /** The most steps, since the work and the result grow with them. */
  public static final int MOST_STEPS = 100_000;

  /** Steps times the cube of the grid's size, at which a longer horizon gets a smaller grid. */
  private static final double WORK = 6e10;

  /** The errors are differences of the field's moments, so those leave this share as round-off. */
  private static final double ROUND_OFF = 1e-10;

  private final Model model;
  private final List<List<Sensor>> schedule;
  private final List<Basis> grids;
  private final boolean white;
  private final Map<Basis, TransientMoments> fields = new HashMap<>();

  private HorizonAnalysis(Model model, List<List<Sensor>> schedule, int largestGrid) {
    this.model = model;
    this.schedule = schedule;
    List<StateCovariance> covariances = List.of(model.priorCovariance(), model.disturbance());
    grids = FineGrids.of(model, largestGrid, covariances);
    white = covariances.stream().anyMatch(covariance -> FineGridModel.white(model, covariance));
  }

  /** Prepares for the sensors that read at each step from 0; a step may have none. */
  public static HorizonAnalysis of(Model model, List<List<Sensor>> schedule) {
    model.requireFieldAlone("the error analysis");
    model.requireLinearDynamics(
        "the error can be known in advance only if it does not depend on the field; use study to"
            + " simulate it");
    model.requireFixedDynamics(
        "the error is followed with one transition that holds at every step; set the changing"
            + " coefficients to typical numbers");
    int steps = requireSteps(schedule.size());
    int largest = (int) Math.min(FineGrids.largest(), Math.cbrt(WORK / steps));
    return new HorizonAnalysis(model, schedule.stream().map(List::copyOf).toList(), largest);
  }

  private static int requireSteps(int steps) {
    if (steps < 1 || steps > MOST_STEPS) {
      throw new InputException(
          "the horizon is " + steps + " steps, but must be from 1 to " + MOST_STEPS);
    }
    return steps;
  }

  /**
   * Returns an analysis whose grids have up to about this many coefficients. The default is 1600,
   * and less for a horizon beyond 14 steps.
   */
  public HorizonAnalysis withLargestGrid(int coefficients) {
    return new HorizonAnalysis(model, schedule, FineGrids.requireLargest(coefficients));
  }

  /**
   * Returns what the user should know on any basis, such as a part of the model that is ignored.
   */
  public List<Warning> diagnostics() {
    return IgnoredResidual.warnings(model);
  }

  /** What the filter does at a step, whatever the field. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Gain(DMatrixRMaj rows, DMatrixRMaj gain, double[] reported) {}

  /**
   * For each step and component: the gap, the part outside the basis, and the exact DGP's error.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Terms(double[] values, double[] scales) implements GridRefinement.Figures {}

  /** Returns the budget of the filter on a basis. */
  public HorizonBudget budget(Basis basis) {
    return budget(new OrthonormalModel(model.project(basis)), GridRefinement.CONVERGED);
  }

  /**
   * Returns whether the mean total error on a basis is within a fraction, such as 0.05, of the
   * exact DGP's. It is not if either is missing. This refines only as far as the answer needs.
   */
  public boolean meets(Basis basis, double fraction) {
    OrthonormalModel orthonormal = new OrthonormalModel(model.project(basis));
    return SizeSearch.isWithin(
        fraction,
        goal -> {
          HorizonBudget budget = budget(orthonormal, goal);
          return new SizeSearch.Trial(budget.mean(), budget.accuracy());
        });
  }

  private HorizonBudget budget(OrthonormalModel orthonormal, double goal) {
    List<Gain> gains = gains(orthonormal);
    int count = orthonormal.components;
    GridRefinement<Terms> terms =
        new GridRefinement<>(
            white ? List.of() : grids,
            GridRefinement.firstSize(orthonormal.projected.basis(), goal),
            3 * count * gains.size(),
            goal,
            grid -> terms(orthonormal, gains, grid));
    List<List<Split>> steps = new ArrayList<>();
    for (Gain gain : gains) {
      List<Split> components = new ArrayList<>();
      for (int c = 0; c < count; c++) {
        int at = 3 * (steps.size() * count + c);
        components.add(
            Split.of(gain.reported[c], terms.value(at), terms.value(at + 1), terms.value(at + 2)));
      }
      steps.add(List.copyOf(components));
    }
    List<String> notes = new ArrayList<>(orthonormal.notes());
    notes.addAll(terms.notes("the error"));
    if (white) {
      notes.add(
          "The model holds white noise, so the field has no finite value at a point and no finite"
              + " norm. Only what the filter reports exists.");
    } else if (terms.finest().filter(finest -> !Matrices.finite(finest.values)).isPresent()) {
      notes.add(
          "At some steps the field is so much larger than the error that round-off hides the error."
              + " Those figures are left out.");
    }
    return new HorizonBudget(
        List.copyOf(steps), white ? Accuracy.EXACT : terms.accuracy(), List.copyOf(notes));
  }

  private List<Gain> gains(OrthonormalModel orthonormal) {
    List<Gain> gains = new ArrayList<>();
    DMatrixRMaj covariance = orthonormal.prior();
    for (List<Sensor> sensors : schedule) {
      DMatrixRMaj rows = orthonormal.rows(sensors);
      RiccatiUpdate update =
          RiccatiUpdate.of(covariance, rows, SensorMatrices.noise(model, sensors));
      gains.add(new Gain(rows, update.gain(), orthonormal.traces(update.covariance())));
      covariance =
          Algebra.sum(orthonormal.step.propagate(update.covariance()), orthonormal.disturbance);
    }
    return gains;
  }

  private Terms terms(OrthonormalModel orthonormal, List<Gain> gains, Basis grid) {
    TransientMoments truth =
        fields.computeIfAbsent(grid, unused -> new TransientMoments(model, grid, schedule));
    JointMoments joint = new JointMoments(orthonormal, truth);
    double[] values = new double[3 * orthonormal.components * gains.size()];
    double[] scales = new double[values.length];
    for (int t = 0, at = 0; t < gains.size(); t++) {
      Gain gain = gains.get(t);
      TransientMoments.Step step = truth.steps.get(t);
      if (t > 0) {
        joint.predict();
      }
      joint.update(step, gain.rows, gain.gain);
      JointMoments.Errors errors = joint.errors(step);
      for (int c = 0; c < orthonormal.components; c++, at += 3) {
        double total = errors.inside()[c] + errors.outside()[c];
        boolean resolved = total >= ROUND_OFF * step.squaredNorm()[c];
        values[at] = resolved ? errors.inside()[c] - gain.reported[c] : Double.NaN;
        values[at + 1] = resolved ? errors.outside()[c] : Double.NaN;
        values[at + 2] = step.exactError()[c];
        Arrays.fill(scales, at, at + 2, total);
        scales[at + 2] = Math.abs(values[at + 2]);
      }
    }
    return new Terms(values, scales);
  }
}
