package org.dynamicgp.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.statespace.StateLayout;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.io.ModelFile;
import org.openjdk.jmh.runner.RunnerException;

/** Benchmarks the projection and the step of a user's model, over sizes of its basis. */
final class ModelBenchmark {
  /** No default size has more coefficients. */
  private static final int LARGEST = 1200;

  /** A step of Commons Math takes seconds beyond this many. */
  private static final int LARGEST_FOR_COMMONS_MATH = 450;

  /** No default size above the file's is begun after so many seconds. */
  private static final int PATIENCE = 150;

  private final BenchSession session;
  private final Path path;
  private final ModelFile file;
  private final int readings;
  private final List<String> sizes;

  /** The structure of each scenario that was timed. */
  private final Map<String, String> structures = new LinkedHashMap<>();

  /** Reads the model and tries it, so that a fault in it is reported before anything is timed. */
  ModelBenchmark(BenchSession session) {
    this.session = session;
    BenchOptions options = session.options;
    path = options.model.orElseThrow();
    file = UserModel.choose(path, options.plugins);
    readings = options.readings.orElse(file.domain().dimension() == 1 ? 5 : 50);
    sizes = options.sizes.isEmpty() ? sizesAround(file) : options.sizes;
    for (String size : options.sizes) {
      try {
        UserModel.withBasis(size);
      } catch (InputException e) {
        throw new InputException(
            "--sizes "
                + size
                + ": "
                + String.valueOf(e.getMessage()).replaceFirst("^--set [^:]*: ", ""),
            e);
      }
    }
    boolean small = coefficients(file) <= LARGEST;
    Scenario trial = tried(small ? file : UserModel.withBasis(sizes.get(0)));
    session.note(
        "The model is `%s`, with %s a step at places that change."
            .formatted(path, Text.count(readings, "reading")));
    session.note(TransitionStructure.explain(trial));
    trial.model.warnings().forEach(warning -> session.note("Warning: " + warning));
    noteLimits(small);
  }

  private void noteLimits(boolean small) {
    if (!small && session.options.sizes.isEmpty() && !file.method().name().equals("tiled")) {
      session.note(
          "The file's basis has %d coefficients, and the default sizes end at %d. Add --sizes %s to"
                  .formatted(coefficients(file), LARGEST, scaled(file, 1))
              + " time it.");
    }
    if (!file.method().name().equals("dense")) {
      session.note("The times are the dense method's, though the file names another.");
    }
    if (!file.signals().isEmpty()) {
      session.note("The known signals take made-up values between 0.5 and 1.");
    }
    PeerFilter.obstacle(file.model())
        .ifPresent(
            obstacle ->
                session.note(
                    "The Java peers are left out, because they cannot follow "
                        + obstacle
                        + ". The Python filters take a plain step on a state of the same size,"
                        + " which is less work than dgp's."));
  }

  /** Returns sizes with a quarter to four times the file's coefficients, or else the largest. */
  static List<String> sizesAround(ModelFile file) {
    double centre = Math.min(1, (double) LARGEST / coefficients(file));
    DoubleStream factors =
        centre < 1
            ? DoubleStream.of(0.125, 0.25, 0.5, 1)
            : DoubleStream.of(0.25, 0.5, 1, 2, 4).filter(f -> f * coefficients(file) <= LARGEST);
    return factors.mapToObj(factor -> scaled(file, factor * centre)).distinct().toList();
  }

  /** Returns the size that has at most about this multiple of the file's coefficients. */
  private static String scaled(ModelFile file, double factor) {
    double perAxis = Math.pow(factor, 1.0 / file.domain().dimension());
    return file.basis().factors().stream()
        .map(axis -> String.valueOf(factor == 1 ? axis.size() : scaled(axis, perAxis)))
        .collect(Collectors.joining("x"));
  }

  private static int scaled(AxisBasis axis, double factor) {
    int size = Math.max(Math.min(2, axis.size()), (int) (factor * axis.size() + 1e-9));
    // A Fourier basis is a constant, and pairs of a cosine and a sine.
    return axis.type().equals(Optional.of(BasisType.FOURIER)) ? (size - 1) | 1 : size;
  }

  private static long coefficients(ModelFile file) {
    return (long) file.basis().size() * file.model().components().size();
  }

  /** Projects a model, and takes its first steps. */
  private Scenario tried(ModelFile sized) {
    return sized.locate(
        () -> {
          Scenario scenario = new Scenario(sized, readings);
          Filter filter = new Filter(scenario.model);
          scenario.advance(scenario.advance(filter));
          return scenario;
        });
  }

  /** Times each size, and returns the table. */
  String run() {
    long start = System.nanoTime();
    for (String size : sizes) {
      try {
        ModelFile sized = UserModel.withBasis(size);
        if (session.options.sizes.isEmpty()
            && coefficients(sized) > coefficients(file)
            && System.nanoTime() - start > PATIENCE * 1e9) {
          session.note("The size " + size + " is left out to save time. Add --sizes to time it.");
        } else {
          System.out.println("Timing the basis of size " + size);
          measure(size, tried(sized));
        }
      } catch (InputException e) {
        session.note("The size " + size + " is left out: " + e.getMessage());
      }
    }
    return table();
  }

  private void measure(String size, Scenario trial) {
    Model model = trial.model.model();
    int offsets = model.offsets().size() * MadeUpData.stations(model, readings);
    int state = StateLayout.of(trial.model).size() + offsets;
    String name = "model-" + state + "-" + readings + "-basis" + size;
    structures.put(name, TransitionStructure.name(trial));
    attempt("The projection", size, () -> run("Projections.project", "model", name));
    attempt("The step", size, () -> session.step(name, 1));
    if (PeerFilter.obstacle(model).isPresent()) {
      return;
    }
    peer(PeerComparison.Rival.EJML, name, () -> new EjmlFilter(trial));
    if (state <= LARGEST_FOR_COMMONS_MATH) {
      peer(
          PeerComparison.Rival.COMMONS_MATH,
          name,
          () -> new CommonsMathFilter(new Scenario(name + "-fixed")));
    } else {
      session.note(
          "Commons Math is left out above "
              + LARGEST_FOR_COMMONS_MATH
              + " coefficients, for time.");
    }
    if (session.options.openblas) {
      attempt(
          "OpenBLAS", size, () -> run(PeerComparison.Rival.OPENBLAS.benchmark, "scenario", name));
    }
  }

  private void peer(PeerComparison.Rival rival, String name, Supplier<PeerFilter> filter) {
    attempt(
        rival.label,
        Scenario.Name.parse(name).basis(),
        () -> {
          filter.get().checked();
          run(rival.benchmark, "scenario", name);
        });
  }

  private void run(String benchmark, String parameter, String name) throws RunnerException {
    session.run(session.only(benchmark).param(parameter, name));
  }

  private interface Timing {
    void run() throws RunnerException;
  }

  /** A textbook filter can break down on a model that dgp takes, which must not end the run. */
  private void attempt(String what, String size, Timing timing) {
    try {
      timing.run();
    } catch (RunnerException | RuntimeException e) {
      session.note(what + " is left out at the size " + size + ": " + cause(e));
    }
  }

  /** JMH hands on a fork's exception as a suppressed one. */
  private static String cause(Throwable failure) {
    Optional<Throwable> inner =
        Arrays.stream(failure.getSuppressed())
            .findFirst()
            .or(() -> Optional.ofNullable(failure.getCause()));
    return inner.isEmpty() || failure instanceof InputException
        ? String.valueOf(failure.getMessage())
        : cause(inner.get());
  }

  private String table() {
    PeerComparison comparison = session.comparison();
    List<String> header =
        new ArrayList<>(List.of("Basis", "State", "Transition", "Projection, ms", "Step, µs"));
    comparison.rivals().forEach(rival -> header.add(rival.label));
    List<List<String>> rows = new ArrayList<>();
    structures.forEach(
        (scenario, structure) -> {
          Scenario.Name name = Scenario.Name.parse(scenario);
          Optional<BenchmarkTime> step = comparison.of("Step.dgp", scenario);
          List<String> cells =
              new ArrayList<>(
                  List.of(name.basis(), String.valueOf(name.coefficients()), structure));
          cells.add(
              comparison
                  .of("Projections.project", scenario)
                  .map(time -> time.times(1e-3).timeWithError())
                  .orElse(""));
          cells.add(step.map(BenchmarkTime::timeWithError).orElse(""));
          for (PeerComparison.Rival rival : comparison.rivals()) {
            cells.add(step.map(time -> comparison.ratio(rival, time)).orElse(""));
          }
          rows.add(cells);
        });
    return MarkdownTables.table(
        "The model's times, and how many times as fast its step is as each peer's", header, rows);
  }
}
