package org.dynamicgp.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.chart.ImageFormat;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.Defaults;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the benchmarks that the options choose, and writes JMH's JSON, the tables and the plot. */
public final class Benchmarks {
  /** The scenarios of {@code --compare}. */
  private static final List<String> COMPARED =
      List.of(
          "dense-31-5",
          "dense-62-3",
          "dense-101-5",
          "dense-20x20-50",
          "dense-32x32-50",
          "kronecker-32x32-50",
          "diagonal-32x32-50");

  private static final int COMPARED_FORKS = 3;

  private Benchmarks() {}

  /** Takes the options of {@code dgp-bench/run -h}. */
  public static void main(String[] args) {
    try {
      run(new BenchOptions(args));
    } catch (InputException | CommandLineOptionException | UncheckedIOException e) {
      fail(2, String.valueOf(e.getMessage()));
    } catch (NoBenchmarksException e) {
      fail(2, "no benchmark matches; -l lists them");
    } catch (IOException e) {
      fail(2, "cannot read or write " + e.getMessage());
    } catch (RunnerException e) {
      fail(1, e.getMessage() + "; see the output above");
    }
  }

  private static void fail(int status, String message) {
    System.err.println("error: " + message);
    System.exit(status);
  }

  private static void run(BenchOptions options) throws IOException, RunnerException {
    if (options.onlyLists()) {
      System.out.print(options.jmh.shouldHelp() ? BenchOptions.USAGE + "\n" : "");
      org.openjdk.jmh.Main.main(options.jmhArguments());
      return;
    }
    BenchSession session = new BenchSession(options);
    ModelBenchmark own = options.model.isPresent() ? new ModelBenchmark(session) : null;
    session.note(Hardware.describe(options));
    Files.createDirectories(options.folder);
    String tables = "";
    if (own != null) {
      tables = own.run();
    } else if (options.compare
        || !(options.evaluate || options.tiled)
        || !options.jmh.getIncludes().isEmpty()) {
      runSelected(session);
    }
    if (options.evaluate) {
      tables = new EvaluateComparison(session).run();
    }
    if (options.tiled) {
      tables += TiledScaling.run(options);
    }
    if (tables.isEmpty() && session.results.isEmpty()) {
      throw new RunnerException("no benchmark gave a result");
    }
    write(session, tables);
  }

  /** Runs each scenario of the step on its own, beside the Python filters, and then the rest. */
  private static void runSelected(BenchSession session) throws RunnerException {
    CommandLineOptions given = session.options.jmh;
    boolean compare = session.options.compare;
    List<String> includes = new ArrayList<>(given.getIncludes());
    if (compare) {
      includes.addAll(List.of("\\.Step\\.", "\\.Peak\\."));
    }
    Set<BenchmarkListEntry> selected =
        BenchmarkList.defaultList()
            .find(
                OutputFormatFactory.createFormatInstance(System.out, VerboseMode.SILENT),
                includes,
                given.getExcludes());
    if (selected.isEmpty()) {
      throw new NoBenchmarksException();
    }
    boolean others = false;
    for (BenchmarkListEntry entry : selected) {
      if (entry.getUserClassQName().equals(Step.class.getName())) {
        List<String> declared = List.of(entry.getParams().get().get("scenario"));
        Collection<String> scenarios =
            given.getParameter("scenario").orElse(compare ? COMPARED : declared);
        scenarios.forEach(Scenario.Name::parse);
        for (String scenario : scenarios) {
          session.step(scenario, compare ? COMPARED_FORKS : 1);
        }
      } else {
        others = true;
      }
    }
    if (others) {
      ChainedOptionsBuilder rest = session.jmh().exclude("\\.Step\\.");
      includes.forEach(rest::include);
      session.run(rest);
    }
  }

  private static void write(BenchSession session, String ownTables) throws IOException {
    Path folder = session.options.folder;
    PeerComparison comparison = session.comparison();
    StringBuilder text = new StringBuilder("# Benchmarks\n");
    session.notes.forEach(note -> text.append('\n').append(note).append('\n'));
    text.append(ownTables);
    Path json = folder.resolve("jmh.json");
    Files.deleteIfExists(json);
    if (!session.results.isEmpty()) {
      ResultFormatFactory.getInstance(ResultFormatType.JSON, json.toString())
          .writeOut(session.results);
      writeUsersFile(session);
      text.append(
          session.options.model.isPresent()
              ? MarkdownTables.times(comparison)
              : MarkdownTables.of(comparison));
      text.append(
          "\nJMH ran with `%s`. Its times are means over the iterations, and ± is their 99.9%%"
              .formatted(String.join(" ", session.results.get(0).getParams().getJvmArgs())));
      text.append(" interval. Python filters that were timed beside it have the same statistic.\n");
    }
    Files.writeString(folder.resolve("ratios.md"), text);
    Path plot = folder.resolve("scaling.png");
    if (comparison.steps().isEmpty()) {
      Files.deleteIfExists(plot);
    } else {
      Files.write(plot, ScalingPlot.of(comparison).render(ImageFormat.PNG));
    }
    System.out.println("\n" + text + "\nWritten to " + folder);
  }

  /** Each of JMH's runs has replaced the file of {@code -rf} and {@code -rff} with its own part. */
  private static void writeUsersFile(BenchSession session) {
    CommandLineOptions given = session.options.jmh;
    if (given.getResult().hasValue() || given.getResultFormat().hasValue()) {
      ResultFormatType format = given.getResultFormat().orElse(Defaults.RESULT_FORMAT);
      String usual = Defaults.RESULT_FILE_PREFIX + "." + format.name().toLowerCase(Locale.ROOT);
      ResultFormatFactory.getInstance(format, given.getResult().orElse(usual))
          .writeOut(session.results);
    }
  }
}
