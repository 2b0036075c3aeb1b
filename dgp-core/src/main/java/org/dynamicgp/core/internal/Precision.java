package org.dynamicgp.core.internal;

import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;

/** What every method says when round-off hides a noisy reading. */
public final class Precision {
  private Precision() {}

  /**
   * Returns the refusal of a reading.
   *
   * @param ratio by how much the method's variances can exceed a reading's noise, as in "1e26"
   */
  public static InputException lost(Object reading, String ratio) {
    return new InputException(
        reading
            + " has a noise variance over "
            + ratio
            + " times smaller than the field's variance or squared mean has been, which double"
            + " precision cannot hold. If the dynamics grow, they inflate the field where no sensor"
            + " sees it, so lower the growth; otherwise lower the prior's variance or raise the"
            + " noise");
  }

  /** Returns the warning about readings that agreed with the estimate, and were left out. */
  public static List<Warning> unresolved(long count) {
    return count == 0
        ? List.of()
        : List.of(
            Warning.Kind.LOST_PRECISION.with(
                "noise: it is below the round-off of the estimate for "
                    + Text.count(count, "reading")
                    + ", so the log-likelihood leaves them out; raise noise.variance, or set it to"
                    + " 0 for exact readings"));
  }
}
