package org.dynamicgp.cli;

import org.dynamicgp.core.InputException;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.io.ModelFile;
import picocli.CommandLine.Option;

/** The options that choose another method than the model file's. */
final class MethodOptions {
  @Option(
      names = "--exact",
      description = "Use the exact DGP, as 'method: exact' does. It ignores the model's basis.")
  boolean exact;

  @Option(
      names = "--nodes",
      paramLabel = "N",
      split = ",",
      description =
          "For the exact DGP: the quadrature's nodes along each axis. Default: as many as it"
              + " needs.")
  int[] nodes = {};

  Method method(ModelFile model) {
    Method chosen = Method.exact(nodes);
    boolean inFile = model.method().name().equals(chosen.name());
    if (nodes.length > 0 && !exact && !inFile) {
      throw new InputException("--nodes sets the quadrature of --exact, which is not given");
    }
    return nodes.length > 0 || (exact && !inFile) ? chosen : model.method();
  }
}
