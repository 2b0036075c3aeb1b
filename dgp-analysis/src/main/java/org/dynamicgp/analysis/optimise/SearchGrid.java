package org.dynamicgp.analysis.optimise;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.filter.SensorSet;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.space.Box;

/** A grid over a box, whose spacing can be halved around any site. */
final class SearchGrid implements SearchSpace {
  /** The cells along each axis, by the number of axes. */
  private static final int[] CELLS = {500, 40, 16};

  private static final int LEVELS = 5;

  private final List<GridAxis> axes = new ArrayList<>();
  private final int component;
  private final List<Sensor> sites;

  /** Lays out a grid that also has two cells for each function of any bases along the axes. */
  SearchGrid(Model model, Box box, List<AxisBasis> resolved, int component) {
    this.component = component;
    for (int k = 0; k < box.dimension(); k++) {
      int needed = k < resolved.size() ? 2 * resolved.get(k).size() : 0;
      axes.add(
          new GridAxis(
              box.axis(k), Math.max(needed, CELLS[box.dimension() - 1]), model.isPeriodic(k)));
    }
    sites = SensorSet.of(sensors(axes.stream().map(GridAxis::coordinates).toList()));
  }

  private List<Sensor> sensors(List<double[]> coordinates) {
    return Grids.product(coordinates).stream().map(x -> Sensor.of(component, x)).toList();
  }

  @Override
  public List<Sensor> sites() {
    return sites;
  }

  @Override
  public int levels() {
    return LEVELS;
  }

  @Override
  public List<Sensor> around(Sensor site, int level) {
    double[] x = site.position();
    return sensors(
        IntStream.range(0, x.length)
            .mapToObj(k -> axes.get(k).halved(level).around(x[k]))
            .toList());
  }

  @Override
  public int nearest(Sensor site) {
    double[] x = site.position();
    int index = 0;
    for (int k = 0; k < x.length; k++) {
      index = index * axes.get(k).size() + axes.get(k).nearest(x[k]);
    }
    return index;
  }

  @Override
  public Optimum.Peak peak(double probability, List<Sensor> drawn, int level) {
    List<Optimum.Interval> intervals = new ArrayList<>();
    for (GridAxis axis : axes) {
      int k = intervals.size();
      intervals.add(
          axis.halved(level)
              .shortestInterval(drawn.stream().mapToDouble(site -> site.position()[k]).toArray()));
    }
    Sensor best =
        drawn.stream()
            .filter(
                site ->
                    IntStream.range(0, axes.size())
                        .allMatch(k -> intervals.get(k).contains(site.position()[k])))
            .findFirst()
            .orElseThrow();
    return new Optimum.Peak(probability, best, intervals);
  }
}
