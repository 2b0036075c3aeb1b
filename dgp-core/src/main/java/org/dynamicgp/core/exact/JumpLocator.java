package org.dynamicgp.core.exact;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Field;

/** Finds where the known fields of a model on one axis jump, so that a mesh can be fine there. */
final class JumpLocator {
  private static final int SAMPLES = 4096;
  private static final int MOST = 4;

  private JumpLocator() {}

  /** Returns the places of the largest jumps, as shares of the axis. */
  static List<Double> of(Model model) {
    if (!(model.domain() instanceof Box box && box.dimension() == 1)) {
      return List.of();
    }
    double[] sizes = new double[SAMPLES];
    Stream.concat(
            model.priorMean().stream(),
            model.inputs().stream().flatMap(input -> input.shape().stream()))
        .forEach(field -> scan(field, box.axis(0), sizes));
    return IntStream.range(0, SAMPLES)
        .filter(i -> sizes[i] > 1e-3)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -sizes[i]))
        .limit(MOST)
        .map(i -> (double) i / SAMPLES)
        .toList();
  }

  /** Raises each size to that of the jump before its sample, as a share of the field's range. */
  private static void scan(Field field, Axis axis, double[] sizes) {
    double[] f =
        Arrays.stream(axis.centres(SAMPLES)).map(x -> field.value(new double[] {x})).toArray();
    double range = Arrays.stream(f).max().orElseThrow() - Arrays.stream(f).min().orElseThrow();
    for (int i = 2; i + 1 < SAMPLES; i++) {
      double step = Math.abs(f[i] - f[i - 1]);
      if (step > 4 * Math.max(Math.abs(f[i - 1] - f[i - 2]), Math.abs(f[i + 1] - f[i]))) {
        sizes[i] = Math.max(sizes[i], step / range);
      }
    }
  }
}
