package org.dynamicgp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.dynamicgp.core.AlgebraPath;
import org.dynamicgp.core.InputException;
import org.dynamicgp.kernels.Catalog;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The {@code dgp} command. It exits with 0 on success, 2 for bad input or usage, and otherwise 1.
 *
 * <p>Users do not need it in their programs, because it is only the entry point that the {@code
 * dgp} script starts.
 */
@Command(
    name = "dgp",
    description = "Estimates a field that evolves in space and time from a few noisy readings.",
    synopsisSubcommandLabel = "COMMAND",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    scope = ScopeType.INHERIT)
public final class Main {
  private static final int FAILURE = 1;
  private static final int BAD_INPUT = 2;

  private final Set<Path> plugins = new LinkedHashSet<>();

  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      scope = ScopeType.INHERIT,
      description = "Add the kernels in this jar, whose code is run. Repeatable.")
  void addPlugins(List<Path> jars) {
    // Called with those so far, once before the command's name and anew after it.
    plugins.addAll(jars);
  }

  Main() {}

  /** Returns the kernels that a command can use. */
  static Catalog catalog(CommandSpec command) {
    return Catalog.standard(List.copyOf(((Main) command.root().userObject()).plugins));
  }

  /** Runs one command and exits. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    VectorModule.load();
    // System.out would hide a full disk or a closed pipe.
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    Terminal terminal = new Terminal(out, System.err);
    terminal.keepLogInformed();
    System.exit(run(terminal, out, System.err, args));
  }

  static int run(OutputStream out, PrintStream err, String... args) {
    return run(new Terminal(out, err), out, err, args);
  }

  private static int run(Terminal terminal, OutputStream out, PrintStream err, String[] args) {
    CommandLine commands =
        Subcommands.addTo(new CommandLine(new Main()), terminal, args)
            .setOut(new PrintWriter(out, true, UTF_8))
            .setErr(new PrintWriter(err, true, UTF_8))
            .setExpandAtFiles(false)
            .setExecutionStrategy(parsed -> execute(parsed, terminal))
            .setParameterExceptionHandler((e, ignored) -> misused(e))
            .setExecutionExceptionHandler((e, command, parsed) -> failed(e, terminal));
    try {
      return commands.execute(args);
    } catch (OutOfMemoryError e) {
      terminal.error(
          "out of memory; choose a smaller basis or grid, or give Java more, as in"
              + " DGP_OPTS=-Xmx8g");
      return FAILURE;
    } catch (LinkageError | InternalError e) {
      return failed(e, terminal);
    } finally {
      terminal.warnings.end();
    }
  }

  private static int misused(ParameterException e) {
    CommandLine command = e.getCommandLine();
    PrintWriter err = command.getErr();
    if (command.getParent() == null && !(e instanceof UnmatchedArgumentException)) {
      command.usage(err);
      return BAD_INPUT;
    }
    err.println("error: " + String.valueOf(e.getMessage()).replaceFirst("^Error: ", ""));
    UnmatchedArgumentException.printSuggestions(e, err);
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  private static int failed(Throwable e, Terminal terminal) {
    String message = String.valueOf(e.getMessage());
    if (e instanceof InputException) {
      terminal.error(message);
      return BAD_INPUT;
    }
    if (e instanceof UncheckedIOException) {
      // A reader such as `head` that has seen enough is no fault to report.
      if (!message.endsWith("broken pipe")) {
        terminal.error(message);
      }
    } else {
      terminal.unexpected(e);
    }
    return FAILURE;
  }

  /** A version provider would be asked at every start, and naming the algebra loads it. */
  private static int execute(ParseResult parsed, Terminal terminal) {
    for (CommandLine command : parsed.asCommandLineList()) {
      terminal.begin(command.getCommandName());
      if (command.isVersionHelpRequested()) {
        command.getCommandSpec().version(version());
      }
    }
    return new CommandLine.RunLast().execute(parsed);
  }

  private static String version() {
    String version =
        Objects.requireNonNullElse(
            Main.class.getPackage().getImplementationVersion(), "unpackaged");
    String path = AlgebraPath.current() == AlgebraPath.VECTOR ? "Vector API" : "EJML";
    return "dgp " + version + " (Java " + Runtime.version().feature() + ", algebra: " + path + ")";
  }
}
