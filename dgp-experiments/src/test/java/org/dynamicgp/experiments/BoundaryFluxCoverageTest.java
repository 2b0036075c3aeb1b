package org.dynamicgp.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dynamicgp.core.internal.Normal.Z95;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.filter.SignalEstimate;
import org.dynamicgp.core.model.Drive;
import org.dynamicgp.core.model.End;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.Offsets;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.model.Timing;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.Watch;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.time.UnknownSignal;
import org.dynamicgp.kernels.Heat;
import org.dynamicgp.kernels.SquaredExponential;
import org.junit.jupiter.api.Test;

/** A flux that nobody measures, drawn on 64 hats and estimated on 21. */
class BoundaryFluxCoverageTest {
  private static final int RUNS = 60;
  private static final int STEPS = 100;
  private static final Box ROD = Domain.interval(0, 1);
  private static final List<Sensor> SENSORS =
      List.of(Sensor.at(0.08), Sensor.at(0.33), Sensor.at(0.72));
  private static final Model MODEL =
      Model.on(ROD)
          .dt(0.5)
          .timing(Timing.CONTINUOUS)
          .dynamics(Heat.of(0.05))
          .signal("inflow", UnknownSignal.autoregressive(0.1, 0.2, 3))
          .ends("x", End.flux(Drive.signal("inflow")), End.exchange(0.1, Drive.constant(1)))
          .priorCovariance(SquaredExponential.of(1, 0.3))
          .disturbance(SquaredExponential.of(0.002, 0.2))
          .offsets(Offsets.independent(0.01))
          .noise(Noise.white(0.0025))
          .build();

  /** The sums over the steps of one run. */
  private static final class Tally {
    int covered;
    double squares;

    Watch against(double[] flux) {
      return Watch.steps(
          (time, estimate) -> {
            SignalEstimate found = estimate.signals().get(0);
            double error = found.mean() - flux[(int) Math.round(time / MODEL.dt())];
            covered += Math.abs(error) <= Z95 * found.sd() ? 1 : 0;
            squares += error * error;
          });
    }
  }

  private static List<Tally> run(
      Simulator simulator, ProjectedModel projected, RandomGenerator random) {
    Truth truth = simulator.start(random);
    double[] flux = new double[STEPS];
    List<Frame> frames = new ArrayList<>();
    for (int step = 0; step < STEPS; step++, truth.advance()) {
      flux[step] = truth.signals().get("inflow");
      frames.add(new Frame(step * MODEL.dt(), truth.read(SENSORS, random)));
    }
    Tally filtered = new Tally();
    Tally smoothed = new Tally();
    Series.of(0, frames).filter(new Filter(projected), filtered.against(flux));
    Series.of(0, frames).smooth(projected, smoothed.against(flux));
    return List.of(filtered, smoothed);
  }

  @Test
  void itsIntervalsCoverItFilteredAndSmoothed() {
    Simulator simulator = new Simulator(MODEL, BasisType.HAT.on(ROD, 64));
    ProjectedModel projected = MODEL.project(BasisType.HAT.on(ROD, 21));

    List<List<Tally>> runs =
        MonteCarlo.of(RUNS, 1).run(random -> run(simulator, projected, random));

    for (int pass : new int[] {0, 1}) {
      double covered = runs.stream().mapToDouble(run -> run.get(pass).covered).sum();
      double squares = runs.stream().mapToDouble(run -> run.get(pass).squares).sum();
      assertThat(covered / (RUNS * STEPS)).isBetween(0.93, 0.97);
      // The prior alone would cover as well, with an error of 0.2.
      assertThat(Math.sqrt(squares / (RUNS * STEPS))).isLessThan(0.1);
    }
  }
}
