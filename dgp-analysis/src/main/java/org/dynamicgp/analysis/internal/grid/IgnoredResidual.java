package org.dynamicgp.analysis.internal.grid;

import java.util.List;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Residual;

/** The warning of an analysis that follows the paper's filter, whatever the model asks for. */
public final class IgnoredResidual {
  private IgnoredResidual() {}

  /** Returns the warning, if the model asks for a filter that accounts for the residual. */
  public static List<Warning> warnings(Model model) {
    return model.residual() == Residual.MODEL
        ? List.of(
            Warning.Kind.IGNORED.with(
                "'residual: model' has no effect here, so the errors are those of the filter with"
                    + " 'residual: ignore'; to score the model's own filter, evaluate it on"
                    + " simulated readings"))
        : List.of();
  }
}
