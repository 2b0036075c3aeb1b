package org.dynamicgp.analysis.fit;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fisher scoring in a trust region. One trial for each parameter gives both the gradient and the
 * information. A parameter that runs into a kink of the likelihood, or into invalid models, gets
 * its own limit on its moves (a fence), so that it does not hold up the others.
 */
final class FisherScoring {
  /** A gain of log-likelihood that is not worth a step: that of 0.014 standard errors. */
  private static final double NEGLIGIBLE = 1e-4;

  /** The same for a large problem, that of 0.14 standard errors. */
  private static final double NEGLIGIBLE_IF_LARGE = 0.01;

  /** On a plateau, a scan gets further than steps that gain less than this. */
  private static final double CRAWL = 0.02;

  private static final double WIDEST = 2;
  private static final double NARROWEST = 1e-7;
  private static final double CAUTIOUS = 0.25;
  private static final int MOST_STEPS = 100;
  private static final int MOST_IDLE = 3;

  /**
   * Where an ascent ended.
   *
   * @param promise the gain that a further step seemed to offer; infinite if the steps ran out
   * @param obstacles for each parameter, why the model is invalid just ahead; otherwise empty
   */
  record LocalMaximum(LikelihoodDerivatives derivatives, double promise, List<String> obstacles) {
    TrialPoint trial() {
      return derivatives.trial();
    }

    boolean exhausted() {
      return Double.isInfinite(promise);
    }
  }

  private final LikelihoodObjective likelihood;
  private final List<ForwardDifference> differences;
  private final SecantCorrection secants = new SecantCorrection();
  private final String[] obstacles;

  /** The longest moves down and up of each parameter. */
  private final double[][] fences;

  private double radius = WIDEST;

  private FisherScoring(LikelihoodObjective likelihood) {
    int n = likelihood.size();
    this.likelihood = likelihood;
    differences =
        IntStream.range(0, n).mapToObj(j -> new ForwardDifference(likelihood, j)).toList();
    obstacles = Collections.nCopies(n, "").toArray(String[]::new);
    fences =
        IntStream.range(0, n).mapToObj(j -> new double[] {WIDEST, WIDEST}).toArray(double[][]::new);
  }

  static LocalMaximum from(TrialPoint start, LikelihoodObjective likelihood) {
    return new FisherScoring(likelihood).climb(start);
  }

  private LocalMaximum climb(TrialPoint start) {
    LikelihoodDerivatives here = ForwardDifference.derivatives(differences, start);
    for (int step = 0, idle = 0; step < MOST_STEPS; step++) {
      QuadraticModel model = secants.model(here);
      TrialPoint next = step(here, model);
      double gain = next.gainOver(here.trial());
      boolean plateau = new ParameterUncertainty(here).loose().length > 0;
      idle = gain < (plateau ? CRAWL : negligible(here)) ? idle + 1 : 0;
      if (gain == 0 || idle == MOST_IDLE) {
        return maximum(here, model);
      }
      here = ForwardDifference.derivatives(differences, next);
    }
    return new LocalMaximum(here, Double.POSITIVE_INFINITY, List.of(obstacles));
  }

  private LocalMaximum maximum(LikelihoodDerivatives here, QuadraticModel model) {
    double[] move = best(here, model, WIDEST, WIDEST);
    return new LocalMaximum(
        here,
        model.gain(move),
        IntStream.range(0, move.length)
            .mapToObj(j -> Math.abs(move[j]) == fences[j][side(move[j])] ? obstacles[j] : "")
            .toList());
  }

  /** Returns a better point, or the same if none is worth going to. */
  private TrialPoint step(LikelihoodDerivatives here, QuadraticModel model) {
    while (radius > NARROWEST && worthwhile(here, model)) {
      double[] move = move(here, model);
      double length = QuadraticModel.largest(move);
      double expected = model.gain(move);
      // Far from the top, the information tends to overstate the curvature.
      List<TrialPoint> trials =
          likelihood.at(List.of(here.at(move, 1), here.at(move, expected > 1 ? 2 : 0.5)));
      TrialPoint best = here.trial().orBetter(trials);
      double agreement = trials.get(0).gainOver(here.trial()) / expected;
      if (agreement >= 0.25) {
        radius = Math.min(WIDEST, Math.max(radius, 3 * length));
        widenFences(move);
        return best;
      }
      boolean better = best.gainOver(here.trial()) > 0;
      // Within a few standard errors, a smooth likelihood is close to its model.
      boolean rough = !trials.get(0).valid() || (expected < 2 && agreement < 0);
      if (!(rough && fence(here, model, move))) {
        radius = length / (better ? 2 : 4);
      }
      if (better) {
        return best;
      }
    }
    return here.trial();
  }

  /** While variances and lengths still change by large factors, a velocity would go astray. */
  private double[] move(LikelihoodDerivatives here, QuadraticModel model) {
    double[] move = best(here, model, radius, WIDEST);
    boolean calm =
        IntStream.range(0, move.length)
            .allMatch(j -> here.transforms().get(j).unbounded() || Math.abs(move[j]) < 1);
    return calm ? move : best(here, model, radius, CAUTIOUS);
  }

  private double[] best(
      LikelihoodDerivatives here, QuadraticModel model, double longest, double longestUnbounded) {
    double[] lowest = new double[here.size()];
    double[] highest = new double[here.size()];
    for (int j = 0; j < lowest.length; j++) {
      ParameterTransform transform = here.transforms().get(j);
      boolean cautious = transform.unbounded() && longestUnbounded < WIDEST;
      lowest[j] = Math.max(cautious ? -longestUnbounded : transform.lowest(), -limit(j, 0));
      highest[j] = Math.min(cautious ? longestUnbounded : transform.highest(), limit(j, 1));
    }
    return model.best(longest, lowest, highest);
  }

  private double limit(int index, int side) {
    return fences[index][side] < WIDEST ? fences[index][side] : Double.POSITIVE_INFINITY;
  }

  private boolean worthwhile(LikelihoodDerivatives here, QuadraticModel model) {
    double[] move = best(here, model, WIDEST, WIDEST);
    boolean reachesBound =
        IntStream.range(0, move.length)
            .anyMatch(j -> move[j] != 0 && here.transforms().get(j).onBound(move[j]));
    return model.gain(move) > (reachesBound ? 0 : negligible(here));
  }

  private double negligible(LikelihoodDerivatives here) {
    return likelihood.isLarge(here.trial()) ? NEGLIGIBLE_IF_LARGE : NEGLIGIBLE;
  }

  /** Fences each parameter that spoils a move by itself, and returns whether there was one. */
  private boolean fence(LikelihoodDerivatives here, QuadraticModel model, double[] move) {
    double[][] parts = new double[move.length][move.length];
    IntStream.range(0, move.length).forEach(j -> parts[j][j] = move[j]);
    List<TrialPoint> alone =
        LikelihoodObjective.each(
            move.length, j -> move[j] == 0 ? here.trial() : likelihood.at(here.at(parts[j], 1)));
    boolean found = false;
    for (int j = 0; j < move.length; j++) {
      double shortfall = model.gain(parts[j]) - alone.get(j).gainOver(here.trial());
      double bend = 0.5 * model.curvature().get(j, j) * move[j] * move[j];
      if (shortfall > 0.5 * (model.gain(move) + bend)) {
        fences[j][side(move[j])] = Math.abs(move[j]) < NARROWEST ? 0 : Math.abs(move[j]) / 4;
        obstacles[j] = alone.get(j).refusal();
        found = true;
      }
    }
    return found;
  }

  private void widenFences(double[] move) {
    for (int j = 0; j < move.length; j++) {
      int side = side(move[j]);
      fences[j][side] = Math.max(fences[j][side], 2 * Math.abs(move[j]));
    }
  }

  private static int side(double move) {
    return move < 0 ? 0 : 1;
  }
}
