package org.dynamicgp.experiments;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Trajectory;
import org.dynamicgp.core.internal.quadrature.ReferenceBases;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.time.TimeStep;

/**
 * Draws signals that act through the baseline alone, and offsets, beside a field. They do not touch
 * the field, so it keeps its own grid, however fine that is.
 */
final class HistoriesWithEffects implements HistorySource {
  private final HistorySource field;

  /** The model with a field of zero. */
  private final ProjectedModel rest;

  private HistoriesWithEffects(Model model, HistorySource field) {
    this.field = field;
    Model.Builder builder =
        Model.on(model.domain())
            .geometry(model.geometry())
            .dt(model.dt())
            .priorCovariance(Covariance.zero())
            .noise(Noise.white(0))
            .covariates(model.covariates());
    model.effects().ifPresent(builder::effects);
    model.signals().forEach(builder::signal);
    model.offsets().forEach(builder::offsets);
    Basis least = ReferenceBases.on(model.domain(), BasisType.BINS, () -> new int[] {1});
    rest = builder.build().project(least);
  }

  /** Returns the source of the field itself if the model has nothing beside that. */
  static HistorySource of(Model model, HistorySource field) {
    return model.effects().isEmpty() && model.signals().isEmpty() && model.offsets().isEmpty()
        ? field
        : new HistoriesWithEffects(model, field);
  }

  @Override
  public Basis basis() {
    return field.basis();
  }

  @Override
  public Optional<double[]> priorMean() {
    return field.priorMean();
  }

  @Override
  public History start(TimeStep first, RandomGenerator random) {
    Trajectory beside = new Trajectory(rest, first, new SplittableRandom(random.nextLong()));
    History history = field.start(first, random);
    return new TrajectoryHistory(beside) {
      @Override
      public void advance(TimeStep step) {
        history.advance(step);
        // The known inputs belong to the field.
        super.advance(step.withInputs());
      }

      @Override
      public double[] coefficients() {
        return history.coefficients();
      }
    };
  }

  @Override
  public List<Warning> diagnostics() {
    return field.diagnostics();
  }
}
