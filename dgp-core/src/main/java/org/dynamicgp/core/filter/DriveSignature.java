package org.dynamicgp.core.filter;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dynamicgp.core.model.Drive;
import org.dynamicgp.core.model.End;
import org.dynamicgp.core.model.Input;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Offsets;
import org.dynamicgp.core.model.Timing;
import org.dynamicgp.core.space.Geometry;

/**
 * The parts of a {@link ModelSignature} for ends, signals, effects, offsets, timing, geometry and
 * the transform. A model that has none of those gets no part, so its signature is that of the first
 * format.
 */
final class DriveSignature {
  private DriveSignature() {}

  static Map<String, double[]> parts(Model model, List<double[]> points) {
    Map<String, double[]> parts = new LinkedHashMap<>();
    if (model.timing() != Timing.PER_STEP) {
      parts.put("timing", new double[0]);
    }
    if (model.geometry() == Geometry.GEOGRAPHIC) {
      parts.put("geometry (geographic)", new double[0]);
    }
    if (model.geometry().isRadial()) {
      parts.put("geometry", new double[] {model.geometry().weight(2)});
    }
    // Each number is compared with the largest of its part, so numbers of different units stay
    // apart.
    for (int wall = 0; wall < model.ends().size(); wall++) {
      End end = model.ends().get(wall);
      String key =
          "dynamics.boundary, end "
              + wall
              + " ("
              + end.wall().kind().name().toLowerCase(Locale.ROOT)
              + ")";
      parts.put(
          key,
          end.drives().stream()
              .flatMapToDouble(drive -> samples(drive, model.dt(), points))
              .toArray());
      parts.put(key + ", exchange", new double[] {end.wall().exchange()});
    }
    model
        .signals()
        .forEach(
            (name, signal) -> {
              String key = "signals." + name;
              parts.put(
                  key,
                  DoubleStream.concat(
                          DoubleStream.of(signal.mean()),
                          DoubleStream.of(signal.priorVariances()).map(Math::sqrt))
                      .toArray());
              parts.put(key + ", dynamics", signal.transition(0.618 * model.dt()).data);
              parts.put(key + ", variance", signal.gainedVariances(model.dt()));
            });
    model
        .effects()
        .ifPresent(
            effects ->
                parts.put("baseline, effects", samples(effects::at, model.dt(), points).toArray()));
    if (!model.transform().isNone()) {
      parts.put(
          "transform (" + model.transform().type() + ")", new double[] {model.transform().shift()});
    }
    for (Input input : model.unknownInputs()) {
      parts.put(
          "inputs." + input.name(),
          input.shape().stream()
              .flatMapToDouble(
                  shape -> points.stream().mapToDouble(x -> input.gain() * shape.value(x)))
              .toArray());
    }
    for (int k = 0; k < model.offsets().size(); k++) {
      Offsets offsets = model.offsets().get(k);
      parts.put(
          "offsets." + k,
          points.stream()
              .mapToDouble(
                  x -> offsets.covariance().value(point(offsets, points.get(0)), point(offsets, x)))
              .toArray());
      parts.put("offsets." + k + ".decay", new double[] {offsets.decay()});
    }
    return parts;
  }

  /**
   * Evaluates a drive at a few places and times, with a value for each signal that follows from its
   * name.
   */
  private static DoubleStream samples(Drive drive, double dt, List<double[]> points) {
    return Stream.iterate(0, i -> i + 1)
        .limit(Math.min(12, points.size()))
        .mapToDouble(
            i ->
                drive.at(
                    points.get(points.size() - 1 - i),
                    0.618 * dt * i * i,
                    name -> 1 + Math.floorMod(name.hashCode() * (i + 1), 101) / 101.0));
  }

  /** Returns the point of a sensor whose covariates follow from its place. */
  private static double[] point(Offsets offsets, double[] x) {
    return offsets.point(x, name -> 1e-3 * x[0]);
  }
}
