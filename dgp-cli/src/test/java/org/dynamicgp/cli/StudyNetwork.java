package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.io.ModelFile;

/**
 * Stations that read a known model, with some more that are held out.
 *
 * @param keys the model's keys from {@code dynamics} on
 */
record StudyNetwork(
    String name, String domain, String basis, int stations, int steps, String keys) {
  private static final int HELD_OUT = 25;

  /** The files of one draw. */
  record Draw(Path truth, Path sensors, Path readings, Path heldOut) {
    double heldOutRmse(Path model) {
      String json =
          Dgp.run("evaluate", model, readings, "--sensors", sensors, "--holdout", heldOut)
              .resultDespiteWarnings();
      return Dgp.numbers(json.substring(json.indexOf("\"holdout\"")), "rmse")[0];
    }

    /** Runs init, and returns the text of its model. */
    String start(Object... options) {
      return Dgp.run(
              Stream.concat(Stream.of("init", readings, "--sensors", sensors), Stream.of(options))
                  .toArray())
          .resultDespiteWarnings();
    }

    Path fit(String start) throws IOException {
      Path model = Files.writeString(truth.resolveSibling("start.yaml"), start);
      Path fitted = truth.resolveSibling("fitted.yaml");
      Dgp run = Dgp.run("fit", model, readings, "--sensors", sensors, "--out", fitted);
      assertThat(run.status()).as(run.err()).isZero();
      return fitted;
    }
  }

  /** Places the stations at random in the middle 60% of each axis, and simulates their readings. */
  Draw draw(Path folder, int seed) throws IOException {
    Path truth =
        Files.writeString(
            folder.resolve("truth.yaml"),
            "domain: %s\ndt: 1\nbasis: {type: cosine, size: %s}\nresidual: model\ncovariates: [height]\n%s"
                .formatted(domain, basis, keys));
    Box box = ModelFile.read(truth).domain();
    Random random = new Random(seed);
    StringBuilder table =
        new StringBuilder("sensor," + String.join(",", box.names()) + ",height\n");
    for (int i = 0; i < stations + HELD_OUT; i++) {
      table.append(i < stations ? "S" : "held").append(i);
      box.axes()
          .forEach(
              axis -> table.append(',').append((float) axis.at(0.2 + 0.6 * random.nextDouble())));
      table.append(',').append(random.nextInt(1000)).append('\n');
    }
    Path sensors = Files.writeString(folder.resolve("sensors.csv"), table);
    List<String> rows =
        Dgp.run(
                "simulate",
                truth,
                "--steps",
                steps,
                "--sensors",
                sensors,
                "--seed",
                seed,
                "--resolution",
                box.dimension() == 1 ? 257 : box.dimension() == 2 ? 65 : 17)
            .resultDespiteWarnings()
            .lines()
            .toList();
    // The rows of a step follow the order of the sensors file.
    int valueColumn = List.of(rows.get(0).split(",", -1)).indexOf("value");
    StringBuilder used = new StringBuilder("t,sensor,value\n");
    StringBuilder held = new StringBuilder(used);
    for (int row = 0; row < rows.size() - 1; row++) {
      int i = row % (stations + HELD_OUT);
      String[] cells = rows.get(row + 1).split(",", -1);
      if (random.nextDouble() > 0.05) {
        (i < stations ? used : held)
            .append(
                cells[0] + (i < stations ? ",S" : ",held") + i + "," + cells[valueColumn] + "\n");
      }
    }
    return new Draw(
        truth,
        sensors,
        Files.writeString(folder.resolve("readings.csv"), used),
        Files.writeString(folder.resolve("held.csv"), held));
  }

  /** Returns the keys of a field with one shape of covariance for its prior and its disturbance. */
  static String field(
      String dynamics, String shape, double prior, double disturbance, double noise) {
    return "dynamics: {%s}\nprior: {covariance: {%s, variance: %s}}\ndisturbance: {%s, variance: %s}\nnoise: {variance: %s}\n"
        .formatted(dynamics, shape, prior, shape, disturbance, noise);
  }

  @Override
  public String toString() {
    return name;
  }
}
