package org.dynamicgp.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import picocli.CommandLine;

/** The subcommands, in the order in which the help lists them. */
final class Subcommands {
  private Subcommands() {}

  private static Map<String, Function<Terminal, Runnable>> all() {
    Map<String, Function<Terminal, Runnable>> all = new LinkedHashMap<>();
    all.put("init", InitCommand::new);
    all.put("estimate", EstimateCommand::new);
    all.put("analyze", AnalyzeCommand::new);
    all.put("place", PlaceCommand::new);
    all.put("evaluate", EvaluateCommand::new);
    all.put("fit", FitCommand::new);
    all.put("simulate", SimulateCommand::new);
    all.put("study", StudyCommand::new);
    all.put("kernels", KernelsCommand::new);
    all.put("reproduce", ReproduceCommand::new);
    all.put("completion", CompletionCommand::new);
    return all;
  }

  /** Adds the subcommand that the arguments name, or else all: each costs start-up time. */
  static CommandLine addTo(CommandLine root, Terminal terminal, String... args) {
    Map<String, Function<Terminal, Runnable>> wanted = all();
    if (args.length > 0 && wanted.containsKey(args[0])) {
      wanted.keySet().retainAll(Set.of(args[0]));
    }
    wanted.forEach((name, command) -> root.addSubcommand(name, command.apply(terminal)));
    return root;
  }
}
