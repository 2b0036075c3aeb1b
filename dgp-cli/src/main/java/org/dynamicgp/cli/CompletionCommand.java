package org.dynamicgp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import org.dynamicgp.io.Outputs;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "completion",
    header = "Print the script that completes dgp's commands in bash and zsh.",
    footer = {"%nExample:", "  source <(dgp completion)"})
final class CompletionCommand implements Runnable {
  private final Terminal terminal;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the script here, not to standard output.")
  @Nullable Path out;

  CompletionCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    CommandLine all = Subcommands.addTo(new CommandLine(new Main()), terminal);
    try (Outputs outputs = new Outputs(List.of())) {
      terminal.result(outputs, out).write(AutoComplete.bash("dgp", all).getBytes(UTF_8));
      outputs.commit();
    }
  }
}
