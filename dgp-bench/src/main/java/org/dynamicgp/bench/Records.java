package org.dynamicgp.bench;

import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.SensorSet;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.Watch;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.Blackhole;

/** Whole records from the prior on, for a model that is projected already. */
@SuppressWarnings("NullAway.Init")
public class Records extends Quick {
  /** A scenario, and after a colon the number of steps. */
  @Param({"kronecker-14x20-1120-fixed:10", "dense-101-5:100"})
  public String record;

  private Scenario scenario;
  private Series series;

  /** Where the smoothed field is asked for, since the smoother computes no more than is asked. */
  private SensorSet points;

  @Setup
  public void start() {
    String[] parts = record.split(":", -1);
    scenario = new Scenario(parts[0]);
    points =
        SensorSet.of(
            MadeUpData.frames(
                    scenario.model.model(),
                    Scenario.unitBox(scenario.name.sizes().size()),
                    100,
                    true)
                .get(0)
                .stream()
                .map(Reading::sensor)
                .toList());
    series = scenario.series(Integer.parseInt(parts[1]));
  }

  @Benchmark
  public double likelihood() {
    return series.logLikelihood(scenario.model);
  }

  @Benchmark
  public void smooth(Blackhole sink) {
    series.smooth(
        scenario.model,
        Watch.steps(
            (time, estimate) -> {
              sink.consume(estimate.means(points));
              sink.consume(estimate.variances(points));
            }));
  }
}
