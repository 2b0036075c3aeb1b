package org.dynamicgp.experiments.paper;

import java.util.random.RandomGenerator;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.experiments.Placement;
import org.dynamicgp.experiments.Simulator;
import org.dynamicgp.experiments.Truth;
import org.dynamicgp.kernels.Heat;
import org.dynamicgp.kernels.SquaredExponential;

/** The paper's first example (section 6.1): an impulse of heat that spreads on [−1, 1]. */
final class HeatExample {
  static final int[] REPORTED_STEPS = {0, 1, 2, 5, 10, 20};

  private static final double DIFFUSIVITY = 0.00245;
  private static final int BINS = 625;
  private static final Box DOMAIN = Domain.interval(-1, 1);
  private static final Field IMPULSE = x -> Math.abs(x[0]) < 0.05 ? 10 : 0;
  static final Model MODEL = model(IMPULSE);

  final Axis axis = DOMAIN.axis(0);
  final double[] x = axis.centres(BINS);
  private final Placement placement = Placement.uniform(DOMAIN, 5);

  /** Each bin takes the impulse's value at its centre; an average would blunt the two jumps. */
  private final Simulator simulator =
      new Simulator(
          model(at -> IMPULSE.value(centreOfBin(at[0]))), BasisType.BINS.on(DOMAIN, BINS));

  private static Model model(Field priorMean) {
    return Model.on(DOMAIN)
        .dynamics(Heat.of(DIFFUSIVITY))
        .priorMean(priorMean)
        .priorCovariance(SquaredExponential.of(0.1, 0.3))
        .disturbance(SquaredExponential.of(0.1, Math.sqrt(0.1)))
        .noise(Noise.white(0.1))
        .build();
  }

  private double[] centreOfBin(double at) {
    return new double[] {x[Math.min(BINS - 1, (int) ((at - axis.lower()) / axis.length() * BINS))]};
  }

  FourierTracker tracker(int size) {
    return new FourierTracker(MODEL, size, x);
  }

  SimulatedRun draw(RandomGenerator random) {
    SimulatedRun run = new SimulatedRun();
    Truth truth = simulator.start(random);
    for (int step = 0; step <= SimulatedRun.LAST_STEP; step++) {
      // On bins, the coefficients are the values.
      run.truth().add(truth.coefficients());
      run.readings().add(truth.read(placement.next(random), random));
      truth.advance();
    }
    return run;
  }

  static Experiment.ResultTable chosen() {
    return new Experiment.ResultTable("Quantity", "Our value", "Reason")
        .add("Time step Δ", Text.number(MODEL.dt()), "Not given; only the product αΔ matters.")
        .add(
            "Diffusivity α",
            Text.number(DIFFUSIVITY),
            "Not given. It makes the kernel 0.07 wide, as in the authors' earlier code.")
        .add(
            "Steps",
            "0 to " + SimulatedRun.LAST_STEP,
            "Not given. The error has levelled off by then.")
        .add("Disturbance length scale", "√0.1", "We read σ_{v}² = 0.1 as a squared length scale.")
        .add(
            "Ground truth",
            BINS + " equal bins",
            "The paper gives the number of functions but not their kind. The impulse is read at the"
                + " bins' centres.")
        .add(
            "Error norm",
            "L₂",
            "The integral over the domain, so it does not grow with the number of bins.");
  }
}
