package org.dynamicgp.experiments.start;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.io.ReadingsSurvey;
import org.dynamicgp.io.internal.Names;

/**
 * Where the sensors of a survey are.
 *
 * @param bounds the smallest box that holds all sensors with readings
 * @param region the same with the nearby sensors of the sensors file, which may be held out or
 *     start later
 */
record NetworkExtent(Box bounds, Box region) {
  static NetworkExtent of(ReadingsSurvey survey, List<Sensor> read) {
    if (survey.geographic()) {
      requireUnbrokenLongitudes(read);
    }
    Box bounds = around(survey.axes(), read);
    Stream<Sensor> nearby = survey.listedSensors().stream().filter(each -> isNear(each, bounds));
    return new NetworkExtent(
        bounds, around(survey.axes(), Stream.concat(read.stream(), nearby).toList()));
  }

  /** Returns whether a sensor is no further from a box than the box is long, on every axis. */
  private static boolean isNear(Sensor sensor, Box box) {
    double[] x = sensor.position();
    return IntStream.range(0, x.length)
        .allMatch(k -> x[k] >= box.axis(k).at(-1) && x[k] <= box.axis(k).at(2));
  }

  private static Box around(List<String> names, List<Sensor> sensors) {
    List<Axis> axes = new ArrayList<>();
    for (String name : names) {
      int k = axes.size();
      double lower = sensors.stream().mapToDouble(each -> each.lower()[k]).min().orElseThrow();
      double upper = sensors.stream().mapToDouble(each -> each.upper()[k]).max().orElseThrow();
      if (lower == upper) {
        throw new InputException(
            "every sensor has "
                + Names.plain(name)
                + " = "
                + Text.number(lower)
                + ", so that is no axis of this network; name the others with --axes");
      }
      axes.add(new Axis(name, lower, upper));
    }
    return new Box(axes);
  }

  /** Refuses neighbours that the jump in their longitudes would put at opposite ends of a box. */
  private static void requireUnbrokenLongitudes(List<Sensor> sensors) {
    double[] east = sensors.stream().mapToDouble(each -> each.position()[0]).sorted().toArray();
    if (east[east.length - 1] - east[0] > 360
        || IntStream.range(1, east.length).anyMatch(i -> east[i] - east[i - 1] > 180)) {
      throw new InputException(
          "the longitudes run from "
              + Text.number(east[0], 5)
              + " to "
              + Text.number(east[east.length - 1], 5)
              + ", which is the long way round the Earth; "
              + (east[0] < 0 ? "add 360 to the negative ones" : "take 360 from those above 180"));
    }
  }
}
