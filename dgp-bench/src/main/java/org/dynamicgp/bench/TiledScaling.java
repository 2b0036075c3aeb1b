package org.dynamicgp.bench;

import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.filter.SensorSet;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.time.TimeStep;
import org.dynamicgp.kernels.AdvectionDiffusion;
import org.dynamicgp.kernels.Matern;

/**
 * Shows how the time and the memory of the tiled method grow with the picture, for complete frames
 * and for clouds. The dense method is its peer at the smallest size.
 */
public final class TiledScaling {
  private static final int[] SIDES = {64, 128, 256, 512};

  /** The frames that are not timed, in which the tiles forget their prior, and those that are. */
  private static final int FIRST_FRAMES = 4;

  private static final int TIMED_FRAMES = 4;

  /** The seconds to set up and of a frame, and the bytes that the filter holds. */
  private record Cost(double setUp, double frame, double bytes) {}

  private TiledScaling() {}

  /** Makes the runs in a Java process of their own, and returns their table. */
  static String run(BenchOptions options) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-XX:+UseSerialGC",
                // Otherwise a collection leaves some garbage, which would count as held.
                "-XX:MarkSweepDeadRatio=0",
                "-Xmx8g",
                "-Dfile.encoding=UTF-8"));
    command.addAll(options.jvmArguments());
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), TiledScaling.class.getName()));
    System.out.println("Timing the tiled method; this takes a few minutes and 8 GB.");
    return String.join("\n", Subprocess.run(command, Map.of())) + "\n";
  }

  /** Prints the table. */
  public static void main(String[] args) {
    // The compiler does its work here.
    measure(SIDES[0], true, Method::tiled);
    List<List<String>> rows = new ArrayList<>();
    for (boolean clouds : new boolean[] {false, true}) {
      Cost dense = measure(SIDES[0], clouds, Method::dense);
      rows.add(row("dense", SIDES[0], clouds, dense));
      for (int side : SIDES) {
        rows.add(row("tiled", side, clouds, measure(side, clouds, Method::tiled)));
      }
    }
    System.out.print(
        MarkdownTables.table(
                "The tiled method",
                List.of(
                    "Method",
                    "Pixels",
                    "Frames",
                    "Set-up, s",
                    "A frame, s",
                    "µs a pixel",
                    "Held, MB",
                    "kB a pixel"),
                rows)
            + "\n"
            + "A frame is a prediction, an update and the variance of each pixel, on all"
            + " cores.\n");
  }

  private static List<String> row(String method, int side, boolean clouds, Cost cost) {
    double pixels = (double) side * side;
    return Stream.concat(
            Stream.of(method, side + "²", clouds ? "40% cloud" : "complete"),
            Stream.of(
                    cost.setUp,
                    cost.frame,
                    1e6 * cost.frame / pixels,
                    cost.bytes / 1e6,
                    cost.bytes / 1e3 / pixels)
                .map(number -> Text.number(number, 2)))
        .toList();
  }

  private static Cost measure(int side, boolean clouds, Function<Basis, Method> method) {
    Box box = Domain.box(new Axis("x", 0, side), new Axis("y", 0, side));
    Model model =
        Model.on(box)
            .dynamics(AdvectionDiffusion.of(0.15).withVelocity(0.8, 1.7).withDecay(0.03))
            .priorCovariance(Matern.of(1.5, 1, 2.5))
            .disturbance(Matern.of(1.5, 0.2, 2.5))
            .noise(Noise.white(0.05))
            .build();
    List<Sensor> pixels = SensorSet.of(box.centres(side).stream().map(Sensor::at).toList());
    Random random = new Random(1);
    double empty = heldBytes();
    long start = System.nanoTime();
    Estimator filter = method.apply(BasisType.BINS.on(box, side)).start(model);
    filter.begin(TimeStep.of(0, 1, 1));
    double setUp = 1e-9 * (System.nanoTime() - start);
    double seconds = 0;
    for (int frame = 0; frame < FIRST_FRAMES + TIMED_FRAMES; frame++) {
      List<Reading> readings =
          (clouds ? outsideClouds(pixels, random) : pixels)
              .stream().map(pixel -> pixel.reads(random.nextGaussian())).toList();
      start = System.nanoTime();
      filter.predict(1).update(readings).estimate().variances(pixels);
      seconds += frame < FIRST_FRAMES ? 0 : 1e-9 * (System.nanoTime() - start);
    }
    try {
      return new Cost(setUp, seconds / TIMED_FRAMES, heldBytes() - empty);
    } finally {
      Reference.reachabilityFence(filter);
      Reference.reachabilityFence(pixels);
    }
  }

  /**
   * Returns the 60% of the pixels at which a sum of random waves, some 20 pixels long, is lowest.
   */
  private static List<Sensor> outsideClouds(List<Sensor> pixels, Random random) {
    double[] heights = new double[pixels.size()];
    for (int wave = 0; wave < 8; wave++) {
      double[] k = {
        0.2 * random.nextGaussian(), 0.2 * random.nextGaussian(), 2 * Math.PI * random.nextDouble()
      };
      for (int i = 0; i < heights.length; i++) {
        double[] x = pixels.get(i).position();
        heights[i] += Math.cos(k[0] * x[0] + k[1] * x[1] + k[2]);
      }
    }
    double limit = Arrays.stream(heights).sorted().toArray()[(int) (0.6 * heights.length)];
    return IntStream.range(0, heights.length)
        .filter(i -> heights[i] < limit)
        .mapToObj(pixels::get)
        .toList();
  }

  private static double heldBytes() {
    System.gc();
    return (double) (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
  }
}
