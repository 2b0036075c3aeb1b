package org.dynamicgp.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import org.dynamicgp.experiments.paper.Reproduction;
import org.dynamicgp.experiments.paper.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "reproduce",
    header = "Reproduce the paper's figures.",
    description =
        "Writes NAME.png, NAME.svg and NAME.csv for each experiment, and one report.html.",
    footer = {"%nExample:", "  dgp reproduce heat-convergence --runs 2000 --seed 7"})
final class ReproduceCommand implements Runnable {
  private final Terminal terminal;

  @Parameters(
      paramLabel = "NAME",
      completionCandidates = ExperimentNames.class,
      description = "Any of ${COMPLETION-CANDIDATES} (default: all but regret).")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Monte Carlo runs (default: each experiment's own, from 20 to 500).")
  @Nullable Integer runs;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The random seed (default: ${DEFAULT-VALUE}).")
  long seed = 1;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use, which changes no result (default: one for each core).")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder to write to (default: ${DEFAULT-VALUE}).")
  Path folder = Path.of("results");

  ReproduceCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Settings settings =
        new Settings(
            seed,
            runs == null ? OptionalInt.empty() : OptionalInt.of(runs),
            threads,
            terminal.progress());
    terminal.say("Wrote the figures, their data and " + Reproduction.run(names, settings, folder));
  }

  static final class ExperimentNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Reproduction.names().iterator();
    }
  }
}
