package org.dynamicgp.io.chart;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.jfree.data.Range;

/** The range of the values drawn along one axis. */
final class AxisExtent {
  private final DoubleSummaryStatistics seen = new DoubleSummaryStatistics();

  void include(double... values) {
    Arrays.stream(values).forEach(seen);
  }

  void include(AxisExtent other) {
    seen.combine(other.seen);
  }

  /** Returns the range with a margin at each end, widened if it is a single value to round-off. */
  Range padded(double margin) {
    double size = Math.max(Math.abs(seen.getMin()), Math.abs(seen.getMax()));
    double length = seen.getMax() - seen.getMin();
    if (seen.getCount() == 0 || size < 1e-280) {
      return new Range(-1, 1);
    }
    double pad = length > 1e-12 * size ? margin * length : 0.05 * size;
    return new Range(seen.getMin() - pad, seen.getMax() + pad);
  }
}
