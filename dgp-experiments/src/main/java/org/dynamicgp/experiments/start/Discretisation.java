package org.dynamicgp.experiments.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;

/** A domain around the sensors of a record, and the size of a basis on it. */
@SuppressWarnings("ArrayRecordComponent")
record Discretisation(Box domain, int[] sizes, boolean hasInflow) {
  /** The margin on every side, as a share of the sensors' extent. */
  private static final double MARGIN = 0.1;

  /** The margin of an open domain, and the most that a flow adds to that upwind. */
  private static final double OPEN_MARGIN = 0.2;

  private static final double MOST_UPWIND = 0.6;

  /** The limit on the number of readings times the square of the basis's size, as a run costs. */
  private static final double MOST_WORK = 3e8;

  private static final int FEWEST_FUNCTIONS = 36;
  private static final int MOST_FUNCTIONS = 400;
  private static final int MOST_ON_AN_AXIS = 64;

  static Discretisation of(Findings found, DynamicsStart dynamics) {
    StationRecord record = found.record();
    boolean open = dynamics.type().equals("advection-diffusion");
    double[] extents = record.extents();
    // The region that a few sensors sample reaches further beyond them.
    double least = Math.min(0.5, 4.0 / record.sensors.size());
    List<Axis> axes = new ArrayList<>();
    for (int k = 0; k < extents.length; k++) {
      // What enters an open domain is zero, and has regained 80% of its variance after this
      // distance.
      double upwind =
          Math.min(
              MOST_UPWIND, 1.6 / dynamics.loss() * Math.abs(dynamics.travel()[k]) / extents[k]);
      double margin = Math.max(least, open ? OPEN_MARGIN : MARGIN);
      Axis held = record.extent.region().axis(k);
      Axis wide =
          padded(
              held,
              margin + (dynamics.travel()[k] > 0 ? upwind : 0),
              margin + (dynamics.travel()[k] < 0 ? upwind : 0));
      axes.add(record.survey.geographic() ? onTheGlobe(wide, held, k == 0) : wide);
    }
    Box domain = new Box(axes);
    return new Discretisation(domain, sizes(found, domain), open);
  }

  private static Axis padded(Axis axis, double below, double above) {
    double unit = RoundNumbers.decade(MARGIN * axis.length());
    return new Axis(
        axis.name(),
        RoundNumbers.rounded(unit * Math.floor(axis.at(-below) / unit), 14),
        RoundNumbers.rounded(unit * Math.ceil(axis.at(1 + above) / unit), 14));
  }

  /** Cuts margins that would pass a pole, or go round the Earth more than once. */
  private static Axis onTheGlobe(Axis wide, Axis held, boolean isLongitude) {
    double lowest = isLongitude ? Math.min(held.lower(), Math.ceil(held.at(0.5) - 180)) : -90;
    double highest = isLongitude ? lowest + 360 : 90;
    return new Axis(wide.name(), Math.max(lowest, wide.lower()), Math.min(highest, wide.upper()));
  }

  /**
   * Gives the functions one by one to the axis on which the basis is coarsest, in length scales.
   */
  private static int[] sizes(Findings found, Box domain) {
    StationRecord record = found.record();
    double total =
        Math.max(
            FEWEST_FUNCTIONS,
            Math.min(
                Math.min(MOST_FUNCTIONS, record.sensors.size()),
                Math.sqrt(MOST_WORK / record.size())));
    double[] spans = new double[domain.dimension()];
    Arrays.setAll(
        spans, k -> domain.axis(k).length() * record.scales[k] / found.space().lengths()[k]);
    int[] sizes = new int[spans.length];
    Arrays.fill(sizes, 2);
    while (true) {
      int coarsest =
          IntStream.range(0, spans.length)
              .boxed()
              .max(Comparator.comparingDouble(k -> spans[k] / sizes[k]))
              .orElseThrow();
      sizes[coarsest]++;
      if (IntStream.of(sizes).reduce(1, (a, b) -> a * b) > total
          || sizes[coarsest] > MOST_ON_AN_AXIS) {
        sizes[coarsest]--;
        return sizes;
      }
    }
  }
}
