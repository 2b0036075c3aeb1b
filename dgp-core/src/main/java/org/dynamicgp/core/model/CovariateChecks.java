package org.dynamicgp.core.model;

import java.util.Collections;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.signal.LinearForm;
import org.dynamicgp.core.operator.Wall;

/** The checks of a model's covariates, and of the parts that use them. */
final class CovariateChecks {
  /** A value at which no formula is likely to be special. */
  private static final double ANY = 0.618;

  private CovariateChecks() {}

  static void check(Model model) {
    for (String name : model.covariates()) {
      if (model.signals().containsKey(name)
          || Collections.frequency(model.covariates(), name) > 1) {
        throw new PartException(
            "covariates",
            new InputException(name + " is also the name of another covariate, or of a signal"));
      }
    }
    double[] x = model.domain().centres(3).get(0);
    model
        .effects()
        .ifPresent(effects -> PartException.naming("baseline", () -> check(effects, model, x)));
    model
        .offsets()
        .forEach(offsets -> PartException.naming("offsets", () -> check(offsets, model, x)));
  }

  private static double[] check(Effects effects, Model model, double[] x) {
    boolean levelAtAnEnd =
        model.ends().stream()
            .anyMatch(end -> end.isDriven() && end.wall().kind() != Wall.Kind.FLUX);
    if (levelAtAnEnd && model.covariates().stream().anyMatch(effects::uses)) {
      throw new InputException(
          "a value or an ambient value at an end includes the baseline, but an end has no"
              + " covariates; write the covariate as a formula of the axes, or use offsets");
    }
    return new LinearForm(model.signals(), model.dt())
        .of(all -> effects.at(x, ANY * model.dt(), all), known -> ANY);
  }

  private static double check(Offsets offsets, Model model, double[] x) {
    for (String name : offsets.distancePer().keySet()) {
      if (!model.covariates().contains(name)) {
        throw new InputException(
            name + " is not among the model's covariates, " + model.covariates());
      }
    }
    double[] point = offsets.point(x, name -> ANY);
    try {
      return offsets.distancePer().isEmpty() ? 0 : offsets.covariance().value(point, point);
    } catch (InputException e) {
      throw new InputException(
          "a covariate is a further axis of the covariance, so give that one length scale for all"
              + " axes",
          e);
    }
  }
}
