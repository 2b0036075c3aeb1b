package org.dynamicgp.analysis.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.PointSet;

/** The geometry of domains, in fractions of their axes so that units do not matter. */
final class DomainGeometry {
  private static final int[] CELLS = {256, 24, 8};

  private DomainGeometry() {}

  /** Returns the integral of a smooth function, roughly. */
  static double integral(Domain domain, Field function) {
    return domain.integral(function, CELLS[Math.min(CELLS.length, domain.dimension()) - 1]);
  }

  /** Returns the smallest box around a domain, on its first three axes at most. */
  static Box bounds(Domain domain) {
    if (domain instanceof Box box) {
      return box;
    }
    List<double[]> points = ((PointSet) domain).points();
    List<Axis> axes = new ArrayList<>();
    for (int k : IntStream.range(0, Math.min(3, domain.dimension())).toArray()) {
      DoubleSummaryStatistics range = points.stream().mapToDouble(x -> x[k]).summaryStatistics();
      axes.add(new Axis("x" + k, range.getMin(), Math.nextUp(range.getMax())));
    }
    return new Box(axes);
  }

  static double[] point(Box box, IntToDoubleFunction fraction) {
    return IntStream.range(0, box.dimension())
        .mapToDouble(k -> box.axis(k).at(fraction.applyAsDouble(k)))
        .toArray();
  }

  static double[] fractions(Box box, Sensor sensor) {
    double[] x = sensor.position();
    double[] fractions = new double[box.dimension()];
    Arrays.setAll(fractions, k -> (x[k] - box.axis(k).lower()) / box.axis(k).length());
    return fractions;
  }

  /** Returns the squared distance between two sensors. */
  static double distance(Box box, Sensor first, Sensor second) {
    double[] a = first.position();
    double[] b = second.position();
    double sum = 0;
    for (int k = 0; k < box.dimension(); k++) {
      double gap = (a[k] - b[k]) / box.axis(k).length();
      sum += gap * gap;
    }
    return sum;
  }

  /** Returns the centres of cells of equal size, in slabs that make them as square as can be. */
  static List<double[]> even(Box box, int count) {
    Axis first = box.axis(0);
    if (box.dimension() == 1) {
      return Arrays.stream(first.centres(count)).mapToObj(x -> new double[] {x}).toList();
    }
    Box rest = new Box(box.axes().subList(1, box.dimension()));
    double side = Math.pow(box.measure() / Math.max(1, count), 1.0 / box.dimension());
    int slabs = (int) Math.min(count, Math.max(1, Math.round(first.length() / side)));
    List<double[]> centres = new ArrayList<>();
    for (int slab = 0; slab < slabs; slab++) {
      int from = Math.round((float) slab * count / slabs);
      int to = Math.round((slab + 1f) * count / slabs);
      double x = first.at(0.5 * (from + to) / count);
      for (double[] across : even(rest, to - from)) {
        centres.add(DoubleStream.concat(DoubleStream.of(x), Arrays.stream(across)).toArray());
      }
    }
    return centres;
  }
}
