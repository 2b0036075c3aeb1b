package org.dynamicgp.io.internal;

import java.util.List;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.model.Model;

/** What the table and the pictures of an estimate give at a point. */
public enum ReportedQuantity {
  /** The baseline plus the field. */
  FIELD,

  /** The same plus the offset of a sensor there, which is what it would read without its noise. */
  WITH_OFFSETS;

  /** Returns the estimate of this quantity, given that of the field. */
  public Posterior of(Posterior estimate) {
    return this == FIELD ? estimate : estimate.withOffsets();
  }

  /** Returns the covariates that each point needs. */
  public List<String> covariates(Model model) {
    return model.covariates().stream()
        .filter(name -> inBaseline(model, name) || (this != FIELD && inOffsets(model, name)))
        .toList();
  }

  /** Says, for a message, which part of the model needs one of those covariates. */
  public static String user(Model model, String covariate) {
    return inBaseline(model, covariate) ? "the baseline uses" : "the offsets use";
  }

  private static boolean inBaseline(Model model, String covariate) {
    return model.effects().filter(effects -> effects.uses(covariate)).isPresent();
  }

  private static boolean inOffsets(Model model, String covariate) {
    return model.offsets().stream().anyMatch(each -> each.distancePer().containsKey(covariate));
  }
}
