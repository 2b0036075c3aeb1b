package org.dynamicgp.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.Readings;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;

/** The time for each row of a CSV file, up to the readings that the filter takes. */
@SuppressWarnings("NullAway.Init")
public class Reader extends Quick {
  private static final int ROWS = 50_000;

  private Path file;
  private ModelFile model;

  @Setup
  public void write() throws IOException {
    file = Files.createTempFile("dgp-bench", ".csv");
    Files.writeString(
        file,
        """
        domain: {x: [0, 1]}
        dt: 1
        basis: {type: fourier, size: 31}
        dynamics: {type: heat, diffusivity: 0.001}
        prior: {covariance: {type: squared-exponential, variance: 1, length-scale: 0.1}}
        disturbance: {type: zero}
        noise: {variance: 0.1}
        """);
    model = ModelFile.read(file);
    Random random = new Random(0);
    StringBuilder text = new StringBuilder("t,x,value\n");
    for (int row = 0; row < ROWS; row++) {
      text.append(
          String.format(
              Locale.ROOT, "%d,%.6f,%.6f\n", row / 5, random.nextDouble(), random.nextGaussian()));
    }
    Files.writeString(file, text);
  }

  @TearDown
  public void delete() throws IOException {
    Files.delete(file);
  }

  @Benchmark
  @OperationsPerInvocation(ROWS)
  public void csv(Blackhole sink) {
    for (Frame frame : Readings.read(file, model).series().frames()) {
      frame.readings().forEach(sink::consume);
    }
  }
}
