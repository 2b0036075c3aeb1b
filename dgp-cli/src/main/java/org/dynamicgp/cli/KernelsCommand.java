package org.dynamicgp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.io.CatalogText;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.Output;
import org.dynamicgp.io.Outputs;
import org.dynamicgp.kernels.Catalog;
import org.dynamicgp.kernels.conformance.Conformance;
import org.dynamicgp.kernels.conformance.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IExitCodeGenerator;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "kernels",
    header = "List the dynamics and covariances, or check those of a model.",
    description =
        "Prints each type's equation, parameters and boundaries. With --check it runs the"
            + " conformance kit instead, and exits with 1 if a check fails.",
    footer = {"%nExamples:", "  dgp kernels wave", "  dgp kernels --check examples/rod.yaml"})
final class KernelsCommand implements Runnable, IExitCodeGenerator {
  private final Terminal terminal;
  private boolean passed = true;

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(arity = "0..1", paramLabel = "NAME", description = "The one type to explain.")
  @Nullable String name;

  @Option(
      names = "--check",
      paramLabel = "MODEL",
      description = "Check the dynamics and covariances of this model file.")
  @Nullable Path model;

  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      description = "Override a value of the model to check. Repeatable.")
  List<String> overrides = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the result here, not to standard output.")
  @Nullable Path out;

  KernelsCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    if (model == null ? !overrides.isEmpty() : name != null) {
      throw new ParameterException(
          spec.commandLine(),
          model == null ? "--set needs --check MODEL" : "give NAME or --check, not both");
    }
    Catalog catalog = Main.catalog(spec);
    try (Outputs outputs = new Outputs(Stream.ofNullable(model).toList())) {
      Output result = terminal.result(outputs, out);
      String text =
          model != null
              ? check(ModelFile.read(model, overrides, catalog))
              : name == null ? CatalogText.all(catalog) : CatalogText.of(catalog, name);
      result.write(text.getBytes(UTF_8));
      outputs.commit();
    }
  }

  private String check(ModelFile file) {
    Report report = file.locate(() -> Conformance.check(file.model()));
    passed = report.passed();
    if (passed) {
      // The checks use bases of their own.
      Method method = file.method();
      terminal.warn(
          method.name().equals(Method.exact().name())
              ? file.project().diagnostics()
              : file.locate(() -> method.start(file.model()).diagnostics()));
      terminal.warn(file.checks().warnings());
    }
    int failed = report.failures().size();
    return report
        + (passed
            ? "All checks that apply passed.\n"
            : failed + (failed == 1 ? " check" : " checks") + " failed.\n");
  }

  @Override
  public int getExitCode() {
    return passed ? 0 : 1;
  }
}
