package org.dynamicgp.core.filter;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dynamicgp.core.model.Drive;
import org.dynamicgp.core.model.Effects;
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
    model.effects().ifPresent(effects -> addEffects(effects, model, points, parts));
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
      String key = "offsets." + k;
      double[] first = offsets.point(points.get(0), name -> 0);
      parts.put(
          key,
          points.stream()
              .mapToDouble(x -> offsets.covariance().value(first, offsets.point(x, name -> 0)))
              .toArray());
      parts.put(key + ".decay", new double[] {offsets.decay()});
      offsets
          .distancePer()
          .forEach(
              (name, length) -> parts.put(key + ".distance-per." + name, new double[] {length}));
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

  /**
   * Samples the effects with covariates and known signals of several sizes, since a formula such as
   * log(altitude − 50) says nothing at small ones. Each size is a part, with its own tolerance.
   */
  private static void addEffects(
      Effects effects, Model model, List<double[]> points, Map<String, double[]> parts) {
    for (int size : new int[] {1, -30, 30, 1000, 1_000_000}) {
      Drive scaled =
          (x, t, values) ->
              effects.at(
                  x,
                  t,
                  name ->
                      (model.signals().containsKey(name) ? 1 : size) * values.applyAsDouble(name));
      parts.put(
          size == 1 ? "baseline, effects" : "baseline, effects of values near " + size,
          samples(scaled, model.dt(), points).toArray());
    }
  }
}
