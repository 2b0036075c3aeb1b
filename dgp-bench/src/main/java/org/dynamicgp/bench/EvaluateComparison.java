package org.dynamicgp.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.util.ListStatistics;

/**
 * Sets whole processes of {@code dgp evaluate} against the Python filters. The difference between a
 * long and a short run gives the time of a further step, without the start of Java.
 */
final class EvaluateComparison {
  private static final int ROUNDS = 5;

  /** A round gives one number, and so few would make JMH's level needlessly wide. */
  private static final double CONFIDENCE = 0.95;

  private record Case(String scenario, int shortRun, int longRun) {}

  private static final List<Case> CASES =
      List.of(
          new Case("dense-101-5", 10_000, 60_000),
          new Case("kronecker-32x32-50", 150, 750),
          new Case("diagonal-32x32-50", 150, 1150));

  private final BenchSession session;
  private final Map<String, String> variables;

  EvaluateComparison(BenchSession session) {
    this.session = session;
    List<String> options = new ArrayList<>(List.of("-Ddgp.threads=1"));
    options.addAll(session.options.jvmArguments());
    variables = Map.of("DGP_OPTS", String.join(" ", options));
  }

  /** Makes the runs, and returns their table. */
  String run() throws IOException, RunnerException {
    // This builds dgp if need be, and fills its cache of classes.
    seconds("--version");
    List<List<String>> rows = new ArrayList<>();
    for (Case each : CASES) {
      System.out.println("Timing dgp evaluate on " + each.scenario);
      rows.add(measure(each));
    }
    return MarkdownTables.table(
            "Through `dgp evaluate`",
            List.of(
                "Scenario",
                "Steps",
                "Long run, s",
                "A further step, µs",
                "Faster Python filter, µs",
                "Times as fast, a further step",
                "Times as fast, the long run"),
            rows)
        + "\nThese are means, and ± is their 95% interval. dgp runs as a whole process, with `"
        + variables.get("DGP_OPTS")
        + "`. The Python filters are charged for their steps alone.\n";
  }

  private List<String> measure(Case each) throws IOException, RunnerException {
    Scenario.Name name = Scenario.Name.parse(each.scenario);
    String model = Files.writeString(temporary(".yaml"), model(name)).toString();
    String few = readings(name, each.shortRun).toString();
    String many = readings(name, each.longRun).toString();
    ListStatistics further = new ListStatistics();
    ListStatistics whole = new ListStatistics();
    PythonPeers.Timings timings = session.python(each.scenario);
    session.timeHalfAFork(timings);
    int rounds = Math.max(1, session.options.jmh.getForkCount().orElse(ROUNDS));
    for (int round = 0; round < rounds; round++) {
      double shorter = seconds("evaluate", model, few);
      double longer = seconds("evaluate", model, many);
      further.addValue(1e6 * (longer - shorter) / (each.longRun - each.shortRun));
      whole.addValue(longer);
      session.timeHalfAFork(timings);
    }
    BenchmarkTime step = BenchmarkTime.of("evaluate", each.scenario, further, CONFIDENCE);
    BenchmarkTime run = BenchmarkTime.of("evaluate", each.scenario, whole, CONFIDENCE);
    List<BenchmarkTime> peers = new ArrayList<>(timings.means(CONFIDENCE));
    if (session.options.pythonTimes.isPresent()) {
      peers.addAll(session.comparison().scores());
    }
    Optional<BenchmarkTime> python = new PeerComparison(peers).fasterPython(step);
    return List.of(
        each.scenario,
        each.shortRun + " and " + each.longRun,
        run.timeWithError(),
        step.timeWithError(),
        python.map(BenchmarkTime::timeWithError).orElse(""),
        python.map(step::timesAsFastAs).orElse(""),
        python.map(run.times(1e6 / each.longRun)::timesAsFastAs).orElse(""));
  }

  private double seconds(String... arguments) throws RunnerException {
    List<String> command = new ArrayList<>(List.of(Subprocess.inCheckout("dgp")));
    command.addAll(List.of(arguments));
    long start = System.nanoTime();
    try {
      Subprocess.run(command, variables);
    } catch (IOException e) {
      throw new RunnerException("dgp " + arguments[0] + " failed: " + e.getMessage(), e);
    }
    return (System.nanoTime() - start) / 1e9;
  }

  /** Returns the file of the model that a {@link Scenario} of this name has. */
  static String model(Scenario.Name name) {
    double spacing = 1.0 / name.sizes().get(0);
    return """
    domain: {x: [0, 1]%s}
    dt: 1
    basis: {type: cosine, size: %s}
    dynamics: {diffusivity: %s, %s}
    prior: {covariance: {type: squared-exponential, variance: 1, length-scale: %5$s}}
    disturbance: {type: squared-exponential, variance: 0.1, length-scale: %5$s}
    noise: {variance: %6$s}
    """
        .formatted(
            name.sizes().size() == 1 ? "" : ", y: [0, 1]",
            name.sizes(),
            0.1 * spacing * spacing,
            name.kind() == Scenario.Kind.DIAGONAL
                ? "type: heat, boundary: neumann"
                : "type: advection-diffusion, decay: 0.1, velocity: " + 0.5 * spacing,
            spacing,
            Scenario.NOISE);
  }

  /** Writes readings at new places in every step. */
  private static Path readings(Scenario.Name name, int steps) throws IOException {
    Path file = temporary(".csv");
    Random random = new Random(0);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(name.sizes().size() == 1 ? "t,x,value\n" : "t,x,y,value\n");
      for (int row = 0; row < steps * name.readings(); row++) {
        out.write(String.valueOf(row / name.readings()));
        for (int axis = 0; axis < name.sizes().size(); axis++) {
          out.write(String.format(Locale.ROOT, ",%.6f", random.nextDouble()));
        }
        out.write(String.format(Locale.ROOT, ",%.4f\n", random.nextGaussian()));
      }
    }
    return file;
  }

  private static Path temporary(String suffix) throws IOException {
    Path file = Files.createTempFile("dgp-bench", suffix);
    file.toFile().deleteOnExit();
    return file;
  }
}
