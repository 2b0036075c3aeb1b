package org.dynamicgp.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.dynamicgp.analysis.optimise.BayesianOptimisation;
import org.dynamicgp.analysis.optimise.Goal;
import org.dynamicgp.core.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options with which {@code place} looks for a maximum or a minimum. */
final class GoalOptions {
  /** The options that only a search for the least error has, each with the reason. */
  private static final List<Map.Entry<String, String>> WITHOUT_GOAL =
      List.of(
          Map.entry("--horizon", "it plans the next step alone"),
          Map.entry("--target", "it seeks the component that is read; name that with --component"),
          Map.entry("--effort", "it always searches the whole domain"),
          Map.entry("--errors", "it minimises no error"));

  @Spec(Spec.Target.MIXEE)
  CommandSpec spec = CommandSpec.create();

  @Nullable Goal goal;

  @Option(
      names = "--goal",
      paramLabel = "GOAL",
      description =
          "maximum or minimum: measure where the confidence bound of the predicted field is best,"
              + " and report where the optimum probably is.")
  void goal(String name) {
    goal =
        Arrays.stream(Goal.values())
            .filter(each -> each.toString().equalsIgnoreCase(name))
            .findFirst()
            .orElseThrow(() -> usage("--goal is maximum or minimum, not '" + name + "'"));
  }

  @Option(
      names = "--exploration",
      paramLabel = "SDS",
      description =
          "For --goal: the number of sds from the mean to its confidence bound. More favours places"
              + " of which little is known (default: ${DEFAULT-VALUE}).")
  double exploration = BayesianOptimisation.DEFAULT_EXPLORATION;

  @Mixin InputsOption known = new InputsOption();

  /** Refuses options of the command that do not go with a goal, or with the lack of one. */
  void check() {
    if (goal != null) {
      for (Map.Entry<String, String> option : WITHOUT_GOAL) {
        if (isGiven(option.getKey())) {
          throw new InputException("--goal takes no " + option.getKey() + ": " + option.getValue());
        }
      }
    } else if (!isGiven("--count")) {
      throw usage("Missing required option: '--count=K'");
    } else if (isGiven("--exploration")) {
      throw new InputException(
          "--exploration sets the confidence bound of --goal, which is not given");
    } else if (known.file != null) {
      throw new InputException(
          "--inputs needs --goal: known inputs move the field, but leave its error as it is");
    }
  }

  private boolean isGiven(String option) {
    return spec.commandLine().getParseResult().hasMatchedOption(option);
  }

  private ParameterException usage(String message) {
    return new ParameterException(spec.commandLine(), message);
  }
}
