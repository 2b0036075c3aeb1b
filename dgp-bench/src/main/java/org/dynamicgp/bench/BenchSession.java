package org.dynamicgp.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Makes the measurements of one command, and gathers them with what the reader should know. */
final class BenchSession {
  /** The level of JMH's intervals. */
  static final double CONFIDENCE = 0.999;

  final BenchOptions options;
  final List<RunResult> results = new ArrayList<>();
  final Set<String> notes = new LinkedHashSet<>();

  private final List<BenchmarkTime> pythonTimes = new ArrayList<>();
  private @Nullable PythonPeers python;
  private boolean searched;
  private boolean logged;

  BenchSession(BenchOptions options) throws IOException {
    this.options = options;
    if (options.pythonTimes.isPresent()) {
      pythonTimes.addAll(PythonTimes.read(options.pythonTimes.get()));
    }
  }

  /** Tells the user something now, and again in the report. */
  void note(String text) {
    if (notes.add(text)) {
      System.out.println(text);
    }
  }

  PeerComparison comparison() {
    List<BenchmarkTime> all = new ArrayList<>(results.stream().map(BenchmarkTime::of).toList());
    all.addAll(pythonTimes);
    return new PeerComparison(all);
  }

  /** Returns the user's options for JMH, with our defaults. */
  ChainedOptionsBuilder jmh() {
    List<String> arguments = new ArrayList<>(options.jvmArguments());
    options.model.ifPresent(file -> arguments.addAll(UserModel.jvmArguments()));
    ChainedOptionsBuilder builder =
        new OptionsBuilder()
            .parent(options.jmh)
            .jvmArgsAppend(arguments.toArray(String[]::new))
            .shouldFailOnError(options.jmh.shouldFailOnError().orElse(true));
    if (options.jmh.getProfilers().stream().noneMatch(each -> each.getKlass().equals("gc"))) {
      builder.addProfiler("gc");
    }
    return builder;
  }

  /** Returns the options for one benchmark, such as {@code Step.dgp}, whatever the user named. */
  ChainedOptionsBuilder only(String benchmark) {
    String name = Pattern.quote("." + benchmark) + "$";
    return jmh().include(name).exclude("^(?!.*" + name + ")");
  }

  void run(ChainedOptionsBuilder benchmarks) throws RunnerException {
    results.addAll(execute(benchmarks));
  }

  /** For a user's model, JMH writes to a log, so that it does not bury what we say. */
  private Collection<RunResult> execute(ChainedOptionsBuilder benchmarks) throws RunnerException {
    if (options.model.isEmpty()) {
      return new Runner(benchmarks.build()).run();
    }
    File file = options.folder.resolve("jmh.log").toFile();
    try (PrintStream log = new PrintStream(new FileOutputStream(file, logged), true, UTF_8)) {
      logged = true;
      VerboseMode mode = options.jmh.verbosity().orElse(VerboseMode.NORMAL);
      return new Runner(benchmarks.build(), OutputFormatFactory.createFormatInstance(log, mode))
          .run();
    } catch (IOException e) {
      throw new RunnerException("cannot write " + file, e);
    }
  }

  /** Starts an empty series of the Python filters' timings. It stays empty if there are none. */
  PythonPeers.Timings python(String scenario) {
    if (!searched && options.timesPython) {
      searched = true;
      List<String> candidates =
          options.interpreter.map(List::of).orElseGet(PythonPeers::interpreters);
      python = PythonPeers.find(candidates, options.avx2, this::note).orElse(null);
    }
    return new PythonPeers.Timings(Optional.ofNullable(python), scenario, this::note);
  }

  /** Times the Python filters for half as many iterations as a fork has, each as long. */
  void timeHalfAFork(PythonPeers.Timings timings) {
    int count = options.jmh.getMeasurementIterations().orElse(Quick.ITERATIONS);
    long millis =
        options.jmh.getMeasurementTime().hasValue()
            ? options.jmh.getMeasurementTime().get().convertTo(TimeUnit.MILLISECONDS)
            : Quick.MILLISECONDS;
    timings.take((count + 1) / 2, millis / 1e3);
  }

  /**
   * Times dgp's step. The speed of a shared host drifts, so the Python filters are timed before,
   * between and after its forks.
   */
  void step(String scenario, int defaultForks) throws RunnerException {
    int forks = options.jmh.getForkCount().orElse(defaultForks);
    PythonPeers.Timings timings =
        Scenario.Name.parse(scenario).isComparable()
            ? python(scenario)
            : new PythonPeers.Timings(Optional.empty(), scenario, this::note);
    ChainedOptionsBuilder fork =
        only("Step.dgp").param("scenario", scenario).forks(Math.min(1, forks));
    List<RunResult> runs = new ArrayList<>();
    timeHalfAFork(timings);
    for (int round = 0; round < Math.max(1, forks); round++) {
      runs.addAll(execute(fork));
      timeHalfAFork(timings);
    }
    for (Mode mode : Mode.values()) {
      pool(runs.stream().filter(run -> run.getParams().getMode() == mode).toList());
    }
    pythonTimes.addAll(timings.means(CONFIDENCE));
  }

  /** Joins single forks into the result that JMH gives for several. */
  private void pool(List<RunResult> forks) {
    if (!forks.isEmpty()) {
      Collection<BenchmarkResult> all =
          forks.stream().flatMap(run -> run.getBenchmarkResults().stream()).toList();
      results.add(new RunResult(forks.get(0).getParams(), all));
    }
  }
}
