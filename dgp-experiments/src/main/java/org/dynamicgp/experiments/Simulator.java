package org.dynamicgp.experiments;

import java.util.List;
import java.util.random.RandomGenerator;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.quadrature.ReferenceBases;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.time.TimeStep;

/**
 * Draws true fields from a model. They live on a fine grid of their own, so they hold detail that a
 * filter's basis cannot. The runs of a study can share one, also on several threads.
 */
public final class Simulator {
  private final Model model;
  final HistorySource source;

  /**
   * Prepares to simulate on a given fine basis, such as many bins. Driven ends, inputs of unknown
   * strength, continuous timing and a radial geometry take dense matrices of its whole size.
   */
  public Simulator(Model model, Basis grid) {
    this.model = model;
    source =
        DenseHistories.areNeededFor(model)
            ? new DenseHistories(model, grid)
            : HistoriesWithEffects.of(model, new StructuredHistories(model, grid));
  }

  /**
   * Prepares to simulate on a finite domain's points, or on 513, 129² or 49³ functions, and for a
   * rough field up to 2049 or 257². A model that is nonlinear or takes dense matrices gets 129, 25²
   * or 9³, and up to 257 or 33².
   */
  public static Simulator of(Model model) {
    return new Simulator(
        model,
        ReferenceBases.on(
            model.domain(),
            model.dynamics().simulationBasis(),
            () -> new int[] {SimulationGrid.resolution(model)}));
  }

  /** Draws a field at step 0. It takes its later disturbances from the same generator. */
  public Truth start(RandomGenerator random) {
    return start(TimeStep.of(0, 1, model.dt()), random);
  }

  /**
   * Does the same for a model whose ends hold values that depend on known signals.
   *
   * @param first the first step, with those signals
   */
  public Truth start(TimeStep first, RandomGenerator random) {
    return new Truth(model, source.basis(), source.start(first, random), unused -> 0);
  }

  /**
   * Returns what the user should know about the steps so far, such as a grid too coarse for the
   * model.
   */
  public List<Warning> diagnostics() {
    return source.diagnostics();
  }

  /** Returns the messages of {@link #diagnostics}. */
  public List<String> warnings() {
    return Warning.messages(diagnostics());
  }
}
