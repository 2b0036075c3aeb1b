package check.simulation;

import java.nio.file.Path;
import java.util.Random;
import org.dynamicgp.analysis.score.Evaluation;
import org.dynamicgp.experiments.Simulator;
import org.dynamicgp.experiments.Truth;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.Readings;

/** Draws a field from model.yaml, and scores the model on a reading of 7 at x = 0.5. */
public final class SimulateAndScore {
  private SimulateAndScore() {}

  /** Takes the model file and the file of that reading. */
  public static void main(String[] args) {
    ModelFile file = ModelFile.read(Path.of(args[0]));
    Truth truth = new Simulator(file.model(), file.basis()).start(new Random(1));
    // Only the level is random, so the ends differ as those of the prior mean do.
    double drop = truth.value(0) - truth.value(1);

    Readings readings = Readings.read(Path.of(args[1]), file);
    double score = Evaluation.of(file.project(), readings.series()).logLikelihood();
    // The innovation and its variance are both 5.
    double expected = -0.5 * (Math.log(2 * Math.PI * 5) + 5);

    if (!(Math.abs(drop - 2) < 1e-6 && Math.abs(score - expected) < 1e-10)) {
      throw new AssertionError("the drop is " + drop + ", and the log-likelihood " + score);
    }
  }
}
