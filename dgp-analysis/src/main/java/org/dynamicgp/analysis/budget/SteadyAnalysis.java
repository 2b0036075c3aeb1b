package org.dynamicgp.analysis.budget;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.dynamicgp.analysis.internal.grid.ComponentSums;
import org.dynamicgp.analysis.internal.grid.FineGridModel;
import org.dynamicgp.analysis.internal.grid.FineGrids;
import org.dynamicgp.analysis.internal.grid.IgnoredResidual;
import org.dynamicgp.analysis.internal.grid.OrthonormalModel;
import org.dynamicgp.analysis.internal.grid.SensorMatrices;
import org.dynamicgp.analysis.internal.matrix.Eigenvalues;
import org.dynamicgp.analysis.internal.stationary.ErrorDynamics;
import org.dynamicgp.analysis.internal.stationary.StationaryField;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.model.Model;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The steady error of a model's filter with fixed sensors, computed without sampling.
 *
 * <pre>{@code
 * SteadyAnalysis analysis = SteadyAnalysis.of(model, sensors);
 * Split split = analysis.budget(BasisType.FOURIER.on(domain, 9)).split();
 * }</pre>
 *
 * <p>The true field lives on a fine grid, which is refined until the figures stand still. The work
 * on each grid is kept, so further bases cost little. The filter is the paper's, which ignores the
 * field outside its basis, and known inputs are taken as zero. Not safe for use by several threads.
 */
public final class SteadyAnalysis {

  /** A mode that loses less than this share in a step hardly decays. */
  private static final double SLOW = 1e-6;

  private final Model model;
  private final List<Sensor> sensors;

  private final List<Basis> grids;
  private final boolean white;
  private final Map<Basis, StationaryField> fields = new HashMap<>();
  private @Nullable GridRefinement<GridRefinement.Plain> exact;

  private SteadyAnalysis(Model model, List<Sensor> sensors, int largestGrid) {
    this.model = model;
    this.sensors = List.copyOf(sensors);

    grids = FineGrids.of(model, largestGrid, List.of(model.disturbance()));
    // Now, so that a sensor that does not fit the model is not blamed on a fine grid.
    SensorMatrices.rows(model, grids.get(0), sensors);
    white = FineGridModel.white(model, model.disturbance());
  }

  /** Prepares for sensors that read once in every step. */
  public static SteadyAnalysis of(Model model, List<Sensor> sensors) {
    model.requireFieldAlone("the error analysis");
    model.requireLinearDynamics(
        "a steady state exists only if the error does not depend on the field; use study to"
            + " simulate the error");
    model.requireFixedDynamics(
        "a steady state exists only if every step has the same transition; set the changing"
            + " coefficients to typical numbers");
    return new SteadyAnalysis(model, sensors, FineGrids.largest());
  }

  /** Returns an analysis whose grids have up to about this many coefficients, in place of 1600. */
  public SteadyAnalysis withLargestGrid(int coefficients) {
    return new SteadyAnalysis(model, sensors, FineGrids.requireLargest(coefficients));
  }

  /**
   * Returns what the user should know on any basis, such as a part of the model that is ignored.
   */
  public List<Warning> diagnostics() {
    return IgnoredResidual.warnings(model);
  }

  /** Returns the steady error of the exact DGP, over all components; empty if it has none. */
  public OptionalDouble exactTotal() {
    return Split.known(
        IntStream.range(0, model.components().size()).mapToDouble(exact()::value).sum());
  }

  private GridRefinement<GridRefinement.Plain> exact() {
    if (exact == null) {
      double[] moduli = white ? new double[1] : field(grids.get(0)).moduli();
      // Where many modes hardly decay, the Riccati equation takes every doubling that it may. It
      // also diverges so unevenly that a figure is worth nothing unless it has converged.
      boolean slow = moduli[moduli.length / 4] > 1 - SLOW;
      int used =
          white ? 0 : slow && grids.size() > 3 ? Math.max(3, grids.size() - 2) : grids.size();
      exact =
          new GridRefinement<>(
              grids.subList(0, used),
              0,
              model.components().size(),
              GridRefinement.CONVERGED,
              grid -> new GridRefinement.Plain(field(grid).exactError(), 0));
      if (slow) {
        exact.dropUnconverged();
      }
    }
    return exact;
  }

  private StationaryField field(Basis grid) {
    return fields.computeIfAbsent(
        grid, unused -> new StationaryField(new FineGridModel(model, grid, sensors), sensors));
  }

  /** Returns the budget of the filter on a basis. */
  public SteadyBudget budget(Basis basis) {
    OrthonormalFilter filter = new OrthonormalFilter(model.project(basis), sensors);
    Optional<ErrorDynamics> loop = filter.errorDynamics();
    double[] reported = filter.noiseLimited();
    GridRefinement<SteadyTerms> terms = terms(filter, loop, reported, GridRefinement.CONVERGED);
    List<String> notes = new ArrayList<>(filter.notes());
    notes.addAll(reasons(filter, terms));
    notes.addAll(terms.notes("the error"));
    notes.addAll(exact().notes("the exact DGP's error"));
    return new SteadyBudget(
        filter.summary(),
        splits(reported, terms),
        loop.flatMap(found -> overconfidence(found, filter.state.orElseThrow().filtered(), terms)),
        white ? Accuracy.EXACT : terms.accuracy().and(exact().accuracy()),
        notes.stream().distinct().toList());
  }

  /**
   * Returns whether the total error on a basis is within a fraction, such as 0.05, of the exact
   * DGP's. It is not if either is missing. This refines only as far as the answer needs.
   */
  public boolean meets(Basis basis, double fraction) {
    OrthonormalFilter filter = new OrthonormalFilter(model.project(basis), sensors);
    Optional<ErrorDynamics> loop = filter.errorDynamics();
    double[] reported = filter.noiseLimited();
    return loop.isPresent()
        && SizeSearch.isWithin(
            fraction,
            goal -> {
              GridRefinement<SteadyTerms> terms = terms(filter, loop, reported, goal);
              return new SizeSearch.Trial(Split.sum(splits(reported, terms)), terms.accuracy());
            });
  }

  /** Returns what the paper's equations give as printed; empty if the filter has no steady gain. */
  public Optional<PrintedEquations> asPrinted(Basis basis) {
    OrthonormalFilter filter = new OrthonormalFilter(model.project(basis), sensors);
    return filter.state.map(
        state -> {
          OrthonormalModel orthonormal = filter.orthonormal;
          ErrorDynamics loop = ErrorDynamics.asPrinted(orthonormal, filter.rows, state);
          Optional<DMatrixRMaj> psi =
              loop.lyapunov(
                  Algebra.sum(
                      Algebra.sandwich(state.gain(), filter.noise), orthonormal.disturbance));
          double[] reported =
              psi.map(orthonormal::traces)
                  .orElseGet(() -> ComponentSums.unknown(orthonormal.components));
          GridRefinement<SteadyTerms> terms =
              terms(filter, psi.map(stable -> loop), reported, GridRefinement.CONVERGED);
          double norm = Eigenvalues.norm(loop.closedLoop);
          return new PrintedEquations(
              Eigenvalues.radius(loop.closedLoop),
              norm,
              Split.sum(splits(reported, terms)),
              Split.known(extra(terms, SteadyTerms.Extra.SOURCE_NORM) / (1 - norm * norm)));
        });
  }

  private GridRefinement<SteadyTerms> terms(
      OrthonormalFilter filter, Optional<ErrorDynamics> loop, double[] reported, double goal) {
    OrthonormalModel orthonormal = filter.orthonormal;
    return new GridRefinement<>(
        white ? List.of() : grids,
        GridRefinement.firstSize(orthonormal.projected.basis(), goal),
        SteadyTerms.count(orthonormal.components),
        goal,
        grid -> {
          Optional<StationaryField.Field> field =
              field(grid).field(orthonormal, filter.nonDecaying);
          return new SteadyTerms(
              orthonormal,
              reported,
              field,
              field.flatMap(found -> loop.flatMap(errors -> errors.gap(found.processes()))));
        });
  }

  private List<Split> splits(double[] reported, GridRefinement<SteadyTerms> terms) {
    int count = reported.length;
    return IntStream.range(0, count)
        .mapToObj(
            c -> Split.of(reported[c], terms.value(c), terms.value(count + c), exact().value(c)))
        .toList();
  }

  private double extra(GridRefinement<SteadyTerms> terms, SteadyTerms.Extra extra) {
    return terms.value(SteadyTerms.index(model.components().size(), extra));
  }

  private Optional<Overconfidence> overconfidence(
      ErrorDynamics loop, DMatrixRMaj reported, GridRefinement<SteadyTerms> terms) {
    double gap = IntStream.range(0, model.components().size()).mapToDouble(terms::value).sum();
    double leakage = extra(terms, SteadyTerms.Extra.LEAKAGE);
    double norm = extra(terms, SteadyTerms.Extra.NORM);
    double source = extra(terms, SteadyTerms.Extra.SOURCE_NORM);
    if (Double.isNaN(gap + leakage + norm + source)) {
      return Optional.empty();
    }
    double contraction = 1 - Math.pow(Eigenvalues.norm(loop.closedLoop), 2);
    return loop.lyapunov(Algebra.identity(reported.numRows))
        .map(
            h ->
                new Overconfidence(
                    leakage,
                    gap - leakage,
                    norm,
                    source * Eigenvalues.symmetricNorm(h),
                    Split.known(contraction > 0 ? source / contraction : Double.NaN),
                    new ErrorMoments(
                        loop.orthonormal,
                        reported,
                        terms.finest().flatMap(SteadyTerms::gap).orElseThrow())));
  }

  /** Says which terms do not exist, and why. */
  private List<String> reasons(OrthonormalFilter filter, GridRefinement<SteadyTerms> terms) {
    if (white) {
      return List.of(
          "The disturbance holds white noise, so the field has no finite value at a point and no"
              + " finite norm. Only what the filter reports exists.");
    }
    List<String> reasons = new ArrayList<>();
    SteadyTerms finest = terms.finest().orElse(null);
    if (finest != null && finest.field().isEmpty()) {
      reasons.add(
          "The truncation gap, the out-of-subspace error and the total do not exist: the field has"
              + " a mode that does not decay and that the basis does not hold.");
    } else if (finest != null && finest.gap().isEmpty() && filter.state.isPresent()) {
      reasons.add(
          "The truncation gap and the total do not exist: the filter's gain for an undisturbed mode"
              + " falls to zero, so it never forgets an error.");
    } else if (finest != null && finest.gap().isPresent() && finest.field().get().modesAside()) {
      reasons.add(
          "The field's own steady variance does not exist, because a mode does not decay. The basis"
              + " holds every such mode, so the error terms do exist.");
    }
    if (exact().finest().filter(errors -> Double.isNaN(errors.values()[0])).isPresent()) {
      reasons.add(
          "The exact DGP's steady error does not exist: the sensors miss, or all but miss, modes"
              + " that do not decay.");
    }
    return reasons;
  }
}
