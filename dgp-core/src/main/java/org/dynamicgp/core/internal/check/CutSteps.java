package org.dynamicgp.core.internal.check;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.internal.Text;
import org.jspecify.annotations.Nullable;

/**
 * Finds steps that readings have cut into shorter ones, in which the dynamics then damp a part of
 * the disturbance that a whole step would have added at its end.
 */
public final class CutSteps {
  /** The share of the disturbance's variance whose loss is worth a warning. */
  private static final double MATERIAL = 0.15;

  private final DoubleSupplier retention;
  private double retained = Double.NaN;

  /** What the present step has added so far, as a share of the disturbance. */
  private double added;

  private @Nullable Reading cutting;
  private @Nullable Reading first;
  private long count;
  private double largestLoss;

  /**
   * Takes the share of the disturbance's variance that survives a step, which it asks for if
   * needed.
   */
  public CutSteps(DoubleSupplier retention) {
    this.retention = retention;
  }

  /**
   * Takes a prediction that is shorter than dt.
   *
   * @param cut the reading at which it ends, or null if it ends on the grid
   */
  public void add(double share, @Nullable Reading cut) {
    retained = Double.isNaN(retained) ? retention.getAsDouble() : retained;
    added = added * Math.pow(retained, share) + share;
    if (cut != null) {
      cutting = cutting == null ? cut : cutting;
      return;
    }
    if (cutting != null && 1 - added > MATERIAL) {
      first = first == null ? cutting : first;
      count++;
      largestLoss = Math.max(largestLoss, 1 - added);
    }
    added = 0;
    cutting = null;
  }

  public Optional<Warning> warning() {
    return Optional.ofNullable(first)
        .map(
            reading ->
                Warning.Kind.SHORT_STEPS.with(
                    reading
                        + " falls between steps. Such readings cut "
                        + Text.count(count, "step")
                        + " into parts, which add up to "
                        + Math.round(100 * largestLoss)
                        + "% less variance than a whole step, because the disturbance is defined"
                        + " for one dt. Set timing: continuous, which makes it a rate per unit of"
                        + " time"));
  }
}
