package org.dynamicgp.core.internal.tiled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.statespace.StepCache;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.PartException;
import org.dynamicgp.core.model.Projection;
import org.dynamicgp.core.model.Residual;
import org.dynamicgp.core.model.Transform;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.operator.Transport;
import org.dynamicgp.core.operator.internal.covariance.MissedVariance;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;

/**
 * A model on a local basis, projected in pieces, so that no matrix has a row and a column for each
 * coefficient. Threads may share it.
 */
public final class TiledModel {
  private static final String USER = "the tiled method";

  /** On so many functions for each axis, any step is cheap, and shows its structure. */
  private static final int FEW = 4;

  private static final double ROUND_OFF = 1e-9;

  /** A disturbance below this share of both the prior and the noise takes long to show. */
  private static final double FAINT = 0.01;

  public final Model model;
  public final Basis basis;
  public final double[] priorMean;
  public final DMatrixRMaj inputShapes;

  final List<CellAxis> axes;

  private final Projection projection;

  /** What a few cells in a corner miss of the covariances. */
  private final List<Warning> smallBasis;

  /** The steps that were last asked for, by their dynamics and their length. */
  private final StepCache<LocalTransition> steps = new StepCache<>();

  /** Refuses, with the reason, a model or a basis that tiles cannot take. */
  public TiledModel(Model model, Basis basis) {
    this.model = model;
    this.basis = basis;
    requireLocal(model, basis);
    axes =
        IntStream.range(0, basis.factors().size())
            .mapToObj(a -> new CellAxis(basis.factors().get(a), model.isPeriodic(a)))
            .toList();
    projection = new Projection(model, basis);
    priorMean = projection.priorMean();
    inputShapes = projection.inputShapes();
    Projection corner =
        new Projection(
            model,
            Basis.product(
                axes.stream()
                    .map(axis -> axis.first(Math.min(axis.size(), FEW + 2)))
                    .toArray(AxisBasis[]::new)));
    smallBasis =
        corner
            .part("basis", on -> new MissedVariance(model.components(), on))
            .check(
                "disturbance",
                model.disturbance(),
                corner.covariance("disturbance", separable("disturbance", model.disturbance())))
            .check(
                "prior",
                model.priorCovariance(),
                corner.covariance(
                    "prior.covariance", separable("prior.covariance", model.priorCovariance())))
            .warnings("");
  }

  private StateCovariance separable(String part, StateCovariance covariance) {
    refuse(
        covariance.sources().isEmpty()
            || covariance.sources().stream()
                .anyMatch(source -> source.covariance().terms((Box) model.domain()).isEmpty()),
        part,
        USER
            + " needs a covariance that is a sum of products over the axes, as all but a formula"
            + " are");
    return covariance;
  }

  private static void requireLocal(Model model, Basis basis) {
    if (!basis.domain().equals(model.domain())) {
      throw new InputException(
          "the basis is on " + basis.domain() + ", but the model on " + model.domain());
    }
    refuse(
        basis.factors().size() < 2,
        "method",
        USER + " is for two and three axes; on one, the dense method holds thousands of functions");
    refuse(
        !basis.isLocal(),
        "basis.type",
        USER + " needs functions that each cover a small patch; use bins or hat");
    model.requireLinearDynamics(
        USER + " moves its tiles by a flow that is known in advance; use the dense method");
    refuse(
        model.components().size() > 1,
        "dynamics",
        USER + " moves its tiles with one flow, so it takes a state of one component");
    refuse(
        model.residual() == Residual.MODEL,
        "residual",
        USER + " has no room for the field outside its basis; use a larger basis");
    refuse(
        model.noise() instanceof Noise.Correlated,
        "noise",
        USER + " takes each reading on its own, so it needs independent noise");
    // A transform acts on each reading alone.
    model.toBuilder().transform(Transform.NONE).build().requireFieldAlone(USER);
    try {
      Heap.require(
          basis.size() * 400.0
              + basis.factors().stream()
                  .mapToDouble(axis -> 80.0 * axis.size() * axis.size())
                  .sum(),
          basis.size() + " coefficients",
          "choose a smaller size");
    } catch (InputException e) {
      throw new PartException("basis", e);
    }
  }

  private static void refuse(boolean applies, String part, String reason) {
    if (applies) {
      throw new PartException(part, new InputException(reason));
    }
  }

  /** Returns the prior, on tiles that suit the first step. */
  public TiledState prior(TileShape asked, TimeStep first) {
    LocalTransition step = step(model.dynamics().during(first), model.dt());
    double[] centre = ((Box) model.domain()).centres(1).get(0);
    double atFirst = model.priorCovariance().value(0, centre, 0, centre);
    double renewed = model.disturbance().value(0, centre, 0, centre);
    double noise = model.noise().covariance(List.of(centre)).get(0);
    List<Double> ofPrior = TileShape.needed(axes, model.priorCovariance(), step);
    List<Double> ofDisturbance = TileShape.needed(axes, model.disturbance(), step);
    // Readings soon leave nothing of the prior but what the disturbance renews, unless that is
    // faint.
    List<Double> needed =
        renewed > FAINT * Math.min(atFirst, noise)
            ? ofDisturbance
            : IntStream.range(0, axes.size())
                .mapToObj(a -> Math.max(ofPrior.get(a), ofDisturbance.get(a)))
                .toList();
    Tiling tiling =
        new Tiling(
            this,
            asked.completed(axes, needed, atFirst > renewed ? ofPrior : needed, step.isUniform()),
            needed);
    TileLattice lattice = new TileLattice(tiling.grid);
    WindowCovariance prior = tiling.covariance("prior.covariance", model.priorCovariance());
    Map<List<WindowCovariance.Part>, List<Integer>> groups =
        TileWork.groups(lattice.windows.size(), tile -> prior.key(lattice.windows.get(tile)));
    TileWork.requireMemory(tiling.grid, lattice.windows, groups.values());
    List<Function<DMatrixRMaj[], TileCovariance>> tasks = new ArrayList<>();
    groups.keySet().forEach(key -> tasks.add(unused -> new TileCovariance(prior.matrix(key))));
    return new TiledState(
        tiling,
        lattice,
        priorMean,
        TileWork.spread(List.copyOf(groups.values()), TileWork.run(tasks)));
  }

  /** Returns what a whole step of the typical dynamics makes of some coefficients. */
  public double[] moved(double[] coefficients) {
    return step(model.dynamics(), model.dt()).apply(coefficients);
  }

  /**
   * Returns by how many cells a whole step of the typical dynamics moves the middle of the domain.
   */
  public double[] drift() {
    return step(model.dynamics(), model.dt())
        .drift(axes.stream().mapToInt(axis -> axis.size() / 2).toArray());
  }

  LocalTransition step(TimeStep span) {
    return step(model.dynamics().during(span), span.length());
  }

  private synchronized LocalTransition step(Dynamics dynamics, double length) {
    model.requireStepLength(length);
    return steps.get(
        List.of(dynamics, length),
        () -> projection.part("dynamics", on -> local(dynamics.step(model.domain(), length), on)));
  }

  private LocalTransition local(Operator operator, Projector projector) {
    if (operator instanceof Transport flow) {
      return new TracedTransition(axes, flow, projector::warn);
    }
    Basis few =
        Basis.product(
            basis.factors().stream()
                .map(axis -> axis.type().orElseThrow().on(axis.axis(), FEW))
                .toArray(AxisBasis[]::new));
    List<DMatrixRMaj> factors =
        factors(operator, new Projector(few, unused -> {})).isEmpty()
            ? List.of()
            : factors(operator, projector);
    if (factors.isEmpty()) {
      throw new InputException(
          USER
              + " needs a step that acts along each axis in turn, or a flow with one boundary for"
              + " all axes: identity, smoothing, heat or advection-diffusion");
    }
    return new SeparableTransition(axes, factors);
  }

  /** Returns a step's matrix along each axis, or none if it is no product of those. */
  private static List<DMatrixRMaj> factors(Operator operator, Projector projector) {
    Transition whole = operator.project(projector);
    List<Projector> along = projector.axes();
    if (whole.structure() != Transition.Structure.DIAGONAL) {
      return whole.factors().size() == along.size() ? whole.factors() : List.of();
    }
    double[] gains = whole.apply(DoubleStream.generate(() -> 1).limit(whole.size()).toArray());
    return Arrays.stream(gains)
            .allMatch(gain -> Math.abs(gain - gains[0]) <= ROUND_OFF * Math.abs(gains[0]))
        ? IntStream.range(0, along.size())
            .mapToObj(
                a ->
                    Algebra.scaled(
                        a == 0 ? gains[0] : 1, Algebra.identity(along.get(a).basis().size())))
            .toList()
        : List.of();
  }

  /** Returns what the user should know about the projection so far. */
  public synchronized List<Warning> diagnostics() {
    return Stream.concat(projection.diagnostics().stream(), smallBasis.stream()).toList();
  }
}
