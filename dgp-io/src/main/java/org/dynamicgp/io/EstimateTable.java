package org.dynamicgp.io;

import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.filter.Estimate;
import org.dynamicgp.core.series.TimeGrid;

/** Writes estimates as CSV {@code t,<axes>,component,mean,sd}, by time, component and point. */
public final class EstimateTable implements Estimation.Observer {
  private final FieldTable table;
  private final TimeGrid times;
  private final List<double[]> points;
  private final List<Sampler> samplers;

  /** Writes the header. */
  public EstimateTable(Output output, ModelFile model, TimeGrid times, List<double[]> points) {
    this.table = new FieldTable(output, model, "mean", "sd");
    this.times = times;
    this.points = points;
    samplers =
        IntStream.range(0, model.model().components().size())
            .mapToObj(c -> new Sampler(model, points, c))
            .toList();
  }

  @Override
  public void observe(int step, Estimate estimate) {
    double t = times.time(step);
    for (int component = 0; component < samplers.size(); component++) {
      Sampler sampler = samplers.get(component);
      sampler.sample(estimate);
      for (int i = 0; i < points.size(); i++) {
        table.row(t, points.get(i), component, sampler.means[i], sampler.sds[i]);
      }
    }
  }
}
