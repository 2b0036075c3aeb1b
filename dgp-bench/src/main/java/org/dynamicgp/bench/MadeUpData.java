package org.dynamicgp.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.time.KnownSignal;
import org.dynamicgp.core.time.TimeStep;

/** Readings and signals for a model to be timed on. Linear dynamics take as long for any values. */
final class MadeUpData {
  /** The sets of readings, which repeat after this many steps. */
  static final int FRAMES = 16;

  /** The times repeat after this many steps, so that no formula in t runs out of its range. */
  static final int TIMES = 256;

  private MadeUpData() {}

  /**
   * Returns the stations from which a step's sensors are drawn, or 0 if they may be anywhere. Each
   * new place would add an offset to the state.
   */
  static int stations(Model model, int readings) {
    return model.offsets().isEmpty() ? 0 : 2 * readings;
  }

  static List<List<Reading>> frames(Model model, Box box, int count, boolean fixed) {
    Random random = new Random(0);
    List<Sensor> network = sensors(model, box, stations(model, count), random);
    List<Sensor> sensors = List.of();
    List<List<Reading>> frames = new ArrayList<>();
    while (frames.size() < FRAMES) {
      if (frames.isEmpty() || !fixed) {
        Collections.shuffle(network, random);
        sensors =
            network.isEmpty() ? sensors(model, box, count, random) : network.subList(0, count);
      }
      frames.add(sensors.stream().map(sensor -> sensor.reads(value(model, random))).toList());
    }
    return frames;
  }

  private static double value(Model model, Random random) {
    double normal = random.nextGaussian();
    return model.transform().isNone() ? normal : model.transform().invert(1 + Math.abs(normal));
  }

  private static List<Sensor> sensors(Model model, Box box, int count, Random random) {
    return new ArrayList<>(Stream.generate(() -> sensor(model, box, random)).limit(count).toList());
  }

  private static Sensor sensor(Model model, Box box, Random random) {
    double[] x =
        box.axes().stream()
            .mapToDouble(axis -> axis.lower() + axis.length() * random.nextDouble())
            .toArray();
    Map<String, Double> covariates = new HashMap<>();
    model.covariates().forEach(name -> covariates.put(name, 1 + random.nextDouble()));
    return Sensor.at(x).withCovariates(covariates);
  }

  /** Returns the steps, during which each known signal wanders between 0.5 and 1. */
  static List<TimeStep> steps(double dt, List<String> signals) {
    Random random = new Random(0);
    double[] times = IntStream.rangeClosed(0, TIMES).mapToDouble(k -> k * dt).toArray();
    Map<String, KnownSignal> known = new HashMap<>();
    for (String name : signals) {
      known.put(name, KnownSignal.of(times, random.doubles(times.length, 0.5, 1).toArray()));
    }
    return IntStream.range(0, TIMES)
        .mapToObj(k -> TimeStep.of(times[k], 1, dt).withSignals(known, 0))
        .toList();
  }
}
