package org.dynamicgp.core.model;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.space.Box;
import org.jspecify.annotations.Nullable;

/**
 * Looks for parts of a model that are valid but hardly meant: rates that do not suit dt, a boundary
 * that does not suit the basis or a covariance, and axes in degrees. A run with {@code
 * Watch.warnings} makes these checks itself.
 *
 * <p>Users need it to check a model before they have any readings.
 */
public final class ModelChecks {
  /** So many functions on each axis show what a step does to the largest patterns. */
  private static final int FEW = 4;

  private final Model model;

  /** Null if the model is on no box, or cannot be projected. */
  private final @Nullable ProjectedModel projected;

  private ModelChecks(Model model, @Nullable ProjectedModel projected) {
    this.model = model;
    this.projected = projected;
  }

  /** Returns the checks of a model and of the basis on which it is projected. */
  public static ModelChecks of(ProjectedModel projected) {
    return new ModelChecks(projected.model(), projected);
  }

  /** Returns the checks of a model that is used without a basis. */
  public static ModelChecks of(Model model) {
    try {
      return new ModelChecks(
          model,
          model.domain() instanceof Box box ? model.project(BasisType.COSINE.on(box, FEW)) : null);
    } catch (InputException e) {
      // The caller's own method may cope with the model, or will say what is wrong with it.
      return new ModelChecks(model, null);
    }
  }

  /** Returns what the checks find, the most serious first. */
  public List<Warning> warnings() {
    if (projected == null || !(model.domain() instanceof Box box)) {
      return List.of();
    }
    List<Warning> warnings = new ArrayList<>(new BoundaryChecks(projected, box).warnings());
    new StepResponse(projected).warning(box).ifPresent(warnings::add);
    DegreeAxes.warning(model, box).ifPresent(warnings::add);
    return Warning.mostSeriousFirst(warnings);
  }

  /**
   * Returns about what share of the disturbance's variance survives one step, or 1 if that is
   * unknown or, as with continuous timing, does not matter.
   */
  public double retention() {
    return projected == null || model.timing() == Timing.CONTINUOUS
        ? 1
        : new StepResponse(projected).retention();
  }
}
