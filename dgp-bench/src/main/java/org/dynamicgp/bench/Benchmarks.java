package org.dynamicgp.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.chart.ImageFormat;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs JMH, and writes its JSON, the tables and the plot. */
public final class Benchmarks {
  private static final String USAGE =
      """
      Usage: dgp-bench/run [--openblas] [--python FILE] [--out FOLDER] [JMH options]
        --openblas     also run the step on OpenBLAS, which Maven then downloads
        --python FILE  compare with the times in a CSV file of the columns
                       %s
        --out FOLDER   where to write; default results/bench
      """
          .formatted(PythonTimes.HEADER);

  private Benchmarks() {}

  /** Takes the options of {@code dgp-bench/run -h}. */
  public static void main(String[] args) {
    try {
      run(new ArrayList<>(List.of(args)));
    } catch (InputException | CommandLineOptionException e) {
      fail(2, String.valueOf(e.getMessage()));
    } catch (NoBenchmarksException e) {
      fail(2, "no benchmark matches; -l lists them");
    } catch (IOException e) {
      fail(2, "cannot read or write " + e.getMessage());
    } catch (RunnerException e) {
      fail(1, e.getMessage() + "; see JMH's output above");
    }
  }

  private static void fail(int status, String message) {
    System.err.println("error: " + message);
    System.exit(status);
  }

  private static void run(List<String> args)
      throws IOException, RunnerException, CommandLineOptionException {
    args.removeIf("--openblas"::equals);
    args.replaceAll(arg -> arg.equals("--help") ? "-h" : arg);
    Path folder = take(args, "--out").orElse(Path.of("results", "bench"));
    Optional<Path> python = take(args, "--python");
    String[] rest = args.toArray(String[]::new);
    CommandLineOptions given = new CommandLineOptions(rest);
    if (given.shouldHelp()
        || given.shouldList()
        || given.shouldListWithParams()
        || given.shouldListProfilers()
        || given.shouldListResultFormats()) {
      System.out.print(given.shouldHelp() ? USAGE + "\n" : "");
      org.openjdk.jmh.Main.main(rest);
      return;
    }
    List<BenchmarkTime> peers = python.isPresent() ? PythonTimes.read(python.get()) : List.of();
    Files.createDirectories(folder);
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .parent(given)
            .shouldFailOnError(given.shouldFailOnError().orElse(true));
    if (given.getProfilers().stream().noneMatch(profiler -> profiler.getKlass().equals("gc"))) {
      options.addProfiler("gc");
    }
    write(new Runner(options.build()).run(), peers, folder);
  }

  private static Optional<Path> take(List<String> args, String option) {
    int at = args.indexOf(option);
    if (at < 0) {
      return Optional.empty();
    }
    if (at + 1 == args.size()) {
      throw new InputException(option + " needs a path");
    }
    args.remove(at);
    return Optional.of(Path.of(args.remove(at)));
  }

  private static void write(Collection<RunResult> results, List<BenchmarkTime> peers, Path folder)
      throws IOException, RunnerException {
    if (results.isEmpty()) {
      throw new RunnerException("no benchmark gave a result");
    }
    ResultFormatFactory.getInstance(ResultFormatType.JSON, folder.resolve("jmh.json").toString())
        .writeOut(results);
    List<BenchmarkTime> scores = new ArrayList<>(results.stream().map(BenchmarkTime::of).toList());
    scores.addAll(peers);
    PeerComparison comparison = new PeerComparison(scores);
    BenchmarkParams params = results.iterator().next().getParams();
    String tables =
        "# Benchmarks\n\nJDK %s with `%s`. Errors are JMH's 99.9%% intervals.\n%s"
            .formatted(
                params.getJdkVersion(),
                String.join(" ", params.getJvmArgs()),
                MarkdownTables.of(comparison));
    Files.writeString(folder.resolve("ratios.md"), tables);
    Path plot = folder.resolve("scaling.png");
    if (comparison.steps().isEmpty()) {
      Files.deleteIfExists(plot);
    } else {
      Files.write(plot, ScalingPlot.of(comparison).render(ImageFormat.PNG));
    }
    System.out.println("\n" + tables + "\nWritten to " + folder);
  }
}
