package org.dynamicgp.core.model;

import org.dynamicgp.core.InputException;

/** The refusals of {@link Model#requireFieldAlone}. */
final class FieldAlone {
  private FieldAlone() {}

  static void require(Model model, String user) {
    refuse(
        model.ends().stream().anyMatch(End::isDriven),
        "dynamics.boundary",
        user + " cannot follow a value, flux or exchange at an end");
    refuse(
        !model.signals().isEmpty(),
        "signals",
        user + " describes the field alone, and cannot estimate unknown signals");
    refuse(
        model.effects().isPresent(),
        "baseline",
        user + " needs a baseline that depends on the position alone");
    refuse(
        !model.transform().isNone(),
        "transform",
        user + " describes the readings themselves; transform them in their file");
    refuse(
        !model.offsets().isEmpty(),
        "offsets",
        user + " describes the field alone, and cannot estimate offsets");
    refuse(
        model.geometry().isRadial(),
        "geometry",
        user + " integrates over a flat domain, and not over a " + model.geometry() + " one");
    refuse(
        model.timing() == Timing.CONTINUOUS,
        "timing",
        user + " adds the disturbance at the end of each step; use per-step");
  }

  private static void refuse(boolean applies, String part, String reason) {
    if (applies) {
      throw new PartException(part, new InputException(reason));
    }
  }
}
