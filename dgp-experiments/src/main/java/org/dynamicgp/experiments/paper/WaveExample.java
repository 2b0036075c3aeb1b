package org.dynamicgp.experiments.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.experiments.Placement;
import org.dynamicgp.kernels.SquaredExponential;
import org.dynamicgp.kernels.Wave;

/** The paper's second example (section 6.2): a pulse that splits in two on [−10, 10]. */
final class WaveExample {
  static final int SIZE = 31;
  static final double OUR_LENGTH_SCALE = 1;
  static final double AUTHORS_LENGTH_SCALE = 10;

  private static final double SPEED = 2;
  private static final double DT = 0.2;
  private static final double SMOOTHING = 0.08;
  private static final double NOISE = 1e-5;
  private static final Box DOMAIN = Domain.interval(-10, 10);

  final Axis axis = DOMAIN.axis(0);
  final double[] x = axis.centres(250);
  private final Placement placement = Placement.uniform(DOMAIN, 3);
  private final List<double[]> truth =
      IntStream.rangeClosed(0, SimulatedRun.LAST_STEP)
          .mapToObj(step -> Arrays.stream(x).map(at -> position(at, step)).toArray())
          .toList();

  /** Returns d'Alembert's solution for a Gaussian pulse at rest. */
  private static double position(double x, int step) {
    double travel = SPEED * DT * step;
    return 5
        * (Math.exp(-0.5 * (x - travel) * (x - travel))
            + Math.exp(-0.5 * (x + travel) * (x + travel)));
  }

  /** Returns a filter whose prior for the position has this length scale. */
  FourierTracker tracker(double lengthScale) {
    Model model =
        Model.on(DOMAIN)
            .dt(DT)
            .dynamics(Wave.of(SPEED).withSmoothing(SMOOTHING))
            .priorCovariance(SquaredExponential.of(10, lengthScale), SquaredExponential.of(0.1, 1))
            .disturbance(SquaredExponential.of(0.01, 1))
            .noise(Noise.white(NOISE))
            .build();
    return new FourierTracker(model, SIZE, x);
  }

  SimulatedRun draw(RandomGenerator random) {
    SimulatedRun run = new SimulatedRun(truth, new ArrayList<>());
    for (int step = 0; step <= SimulatedRun.LAST_STEP; step++) {
      List<Reading> readings = new ArrayList<>();
      for (Sensor sensor : placement.next(random)) {
        readings.add(
            sensor.reads(
                position(sensor.position()[0], step) + Math.sqrt(NOISE) * random.nextGaussian()));
      }
      run.readings().add(readings);
    }
    return run;
  }

  /** Returns the L2 error of the position at each step, as a share of the position's L2 norm. */
  double[] relativeErrors(FourierTracker tracker, SimulatedRun run) {
    double[] errors = tracker.errors(run);
    Arrays.setAll(errors, step -> errors[step] / SimulatedRun.norm(axis, truth.get(step)));
    return errors;
  }

  static Experiment.ResultTable chosen() {
    return new Experiment.ResultTable("Quantity", "Our value", "Reason")
        .add(
            "Smoothing ε",
            Text.number(SMOOTHING),
            "The paper sets it to a grid spacing that it does not give; this is that of 251"
                + " points.")
        .add(
            "Smoothed kernels",
            "Gaussian of sd ε",
            "Each of the four exact kernels is convolved with it.")
        .add(
            "Steps",
            "0 to " + SimulatedRun.LAST_STEP,
            "Not given. The pulses are still inside the domain.")
        .add(
            "Prior of the position",
            "variance 10, length scale " + Text.number(OUR_LENGTH_SCALE),
            "Not given. This length scale matches the pulse; the authors' program has "
                + Text.number(AUTHORS_LENGTH_SCALE)
                + ", and both are shown.")
        .add(
            "Prior of the velocity",
            "variance 0.1, length scale 1",
            "Not given; as in the authors' program.")
        .add(
            "Disturbance in the filter",
            "variance 0.01, length scale 1",
            "Not given; as in the authors' program. The truth has none. All covariances are"
                + " squared-exponential.")
        .add(
            "Projection",
            "integrals to round-off",
            "The authors' program uses Riemann sums on its grid, whose error makes its late"
                + " estimates less accurate than these.");
  }
}
