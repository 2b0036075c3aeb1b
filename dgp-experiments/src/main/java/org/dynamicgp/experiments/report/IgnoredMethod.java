package org.dynamicgp.experiments.report;

import java.util.List;
import java.util.stream.Stream;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.io.ModelFile;

/** The warning of a report that is about the dense filter, whatever method the file names. */
final class IgnoredMethod {
  private IgnoredMethod() {}

  /** Returns the warning, if the file names another method, and then those of the analysis. */
  static List<Warning> before(List<Warning> ofAnalysis, ModelFile model) {
    String method = model.method().name();
    if (method.equals(Method.dense(model.basis()).name())) {
      return ofAnalysis;
    }
    Warning ignored =
        Warning.Kind.IGNORED.with(
            ("'method: " + method + "' has no effect here, so the errors are those of the dense")
                + " filter on a basis; raise basis.size to bring them closer to the exact DGP's");
    return Stream.concat(Stream.of(ignored), ofAnalysis.stream()).toList();
  }
}
