package org.dynamicgp.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Names;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;

/** The options of {@code dgp-bench/run}. Those that it does not know are JMH's. */
final class BenchOptions {
  static final String USAGE =
      """
      Usage: dgp-bench/run [options] [JMH options]
      What to run; the default is the quick set, or the benchmarks that JMH's options name:
        --compare          a step against NumPy and statsmodels, at seven sizes and structures
        --evaluate         the same through whole runs of `dgp evaluate`
        --tiled            the time and the memory of the tiled method, from 64² to 512² pixels
        --model FILE       the projection and the step of this model, over sizes of its basis
          --plugin JAR     add the kernels in this jar, whose code is run; repeatable
          --readings P     the readings of a step; default 5 on one axis, and 50 on more
          --sizes LIST     sizes of the basis, as in 16,32 or 8x12,16x24
      How to run it:
        --avx2             hold dgp and its peers to AVX2
        --interpreter EXE  the Python to use; the default is the one with the most packages
        --no-python        leave the Python filters out
        --python FILE      take their times from a CSV file of the columns
                           %s
        --openblas         also run the step on OpenBLAS, which Maven then downloads
        --out FOLDER       where to write; default results/bench
      """
          .formatted(PythonTimes.HEADER);

  final boolean compare;
  final boolean evaluate;
  final boolean tiled;
  final boolean avx2;
  final boolean openblas;
  final boolean timesPython;
  final Path folder;
  final Optional<Path> pythonTimes;
  final Optional<String> interpreter;
  final Optional<Path> model;
  final List<Path> plugins;
  final OptionalInt readings;
  final List<String> sizes;
  final CommandLineOptions jmh;

  private final List<String> rest = new ArrayList<>();

  BenchOptions(String... args) throws CommandLineOptionException {
    for (String arg : args) {
      rest.addAll(List.of(arg.startsWith("--") ? arg.split("=", 2) : new String[] {arg}));
    }
    rest.replaceAll(arg -> arg.equals("--help") ? "-h" : arg);
    compare = flag("--compare");
    evaluate = flag("--evaluate");
    tiled = flag("--tiled");
    avx2 = flag("--avx2");
    openblas = flag("--openblas");
    folder = value("--out").map(Path::of).orElse(Path.of("results", "bench"));
    pythonTimes = value("--python").map(Path::of);
    timesPython = !flag("--no-python") && pythonTimes.isEmpty();
    interpreter = value("--interpreter");
    model = value("--model").map(Path::of);
    plugins = values("--plugin").stream().map(Path::of).toList();
    readings = value("--readings").stream().mapToInt(BenchOptions::count).findAny();
    sizes = value("--sizes").map(BenchOptions::sizes).orElse(List.of());
    jmh = new CommandLineOptions(jmhArguments());
    if (model.isEmpty() && (!plugins.isEmpty() || readings.isPresent() || !sizes.isEmpty())) {
      throw new InputException("--plugin, --readings and --sizes need --model");
    }
    if (model.isPresent() && (compare || evaluate || tiled || !jmh.getIncludes().isEmpty())) {
      throw new InputException(
          "--model chooses its own benchmarks, so it takes no others, nor --compare, --evaluate or"
              + " --tiled");
    }
  }

  String[] jmhArguments() {
    return rest.toArray(String[]::new);
  }

  /** Returns whether JMH is asked only to print its help or a list. */
  boolean onlyLists() {
    return jmh.shouldHelp()
        || jmh.shouldList()
        || jmh.shouldListWithParams()
        || jmh.shouldListProfilers()
        || jmh.shouldListResultFormats();
  }

  /** Returns what each Java process that is timed gets beyond its usual options. */
  List<String> jvmArguments() {
    List<String> all = new ArrayList<>(jmh.getJvmArgsAppend().orElse(List.of()));
    if (avx2) {
      all.add("-XX:UseAVX=2");
    }
    return all;
  }

  private boolean flag(String option) {
    return rest.removeIf(option::equals);
  }

  private Optional<String> value(String option) {
    List<String> all = values(option);
    if (all.size() > 1) {
      throw new InputException(option + " is given more than once");
    }
    return all.stream().findFirst();
  }

  private List<String> values(String option) {
    List<String> all = new ArrayList<>();
    for (int at = rest.indexOf(option); at >= 0; at = rest.indexOf(option)) {
      rest.remove(at);
      if (at == rest.size() || rest.get(at).startsWith("--")) {
        throw new InputException(option + " needs a value");
      }
      all.add(rest.remove(at));
    }
    return all;
  }

  private static int count(String text) {
    if (!text.matches("[1-9]\\d{0,3}")) {
      throw new InputException(
          "--readings is " + Names.quote(text) + ", but must be a whole number from 1 to 9999");
    }
    return Integer.parseInt(text);
  }

  private static List<String> sizes(String text) {
    List<String> sizes = List.of(text.split(",", -1));
    if (!sizes.stream().allMatch(size -> size.matches("\\d{1,6}(x\\d{1,6}){0,2}"))) {
      throw new InputException(
          "--sizes is " + Names.quote(text) + ", but must be like 16,32 or 8x12,16x24");
    }
    return sizes;
  }
}
