package org.dynamicgp.experiments;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Trajectory;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.model.Residual;
import org.dynamicgp.core.model.Timing;
import org.dynamicgp.core.time.TimeStep;

/** Draws a field together with its unknown signals and offsets, with dense matrices. */
final class DenseHistories implements HistorySource {
  private final ProjectedModel projected;
  private volatile boolean missesAFront;

  DenseHistories(Model model, Basis grid) {
    // The projection then checks that the grid holds the covariances, as no residual is drawn.
    projected = model.toBuilder().residual(Residual.IGNORE).build().project(grid);
  }

  /** Returns whether a model has a field that {@link StructuredHistories} cannot draw. */
  static boolean areNeededFor(Model model) {
    return model.ends().stream().anyMatch(end -> !end.drives().isEmpty())
        || !model.unknownInputs().isEmpty()
        || model.geometry().isRadial()
        || model.timing() == Timing.CONTINUOUS;
  }

  @Override
  public Basis basis() {
    return projected.basis();
  }

  @Override
  public History start(TimeStep first, RandomGenerator random) {
    Trajectory trajectory = new Trajectory(projected, first, random);
    return new TrajectoryHistory(trajectory) {
      @Override
      public void advance(TimeStep step) {
        super.advance(step);
        if (trajectory.diagnostics().stream()
            .anyMatch(warning -> warning.kind().equals(Warning.Kind.SHARP_FRONT))) {
          missesAFront = true;
        }
      }
    };
  }

  @Override
  public List<Warning> diagnostics() {
    // The advice on a small basis is meant for a filter.
    Warning coarse =
        Warning.Kind.PROJECTION.with(
            "the simulation's grid misses a part of the variance; raise its resolution");
    return Stream.concat(
            projected.diagnostics().stream()
                .map(warning -> warning.kind().equals(Warning.Kind.SMALL_BASIS) ? coarse : warning),
            Stream.of(SimulationGrid.TOO_COARSE_FOR_A_FRONT).filter(unused -> missesAFront))
        .toList();
  }
}
