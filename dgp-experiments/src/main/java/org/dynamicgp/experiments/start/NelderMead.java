package org.dynamicgp.experiments.start;

import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/** Nelder and Mead's search, for a few parameters in which a move of 1 is large. */
final class NelderMead {
  private static final int MOST_ITERATIONS = 200;

  private NelderMead() {}

  /** Returns where a function is highest, to within a tolerance of its value. */
  static double[] maximise(ToDoubleFunction<double[]> function, double[] start, double tolerance) {
    return new SimplexOptimizer(new SimpleValueChecker(-1, tolerance, MOST_ITERATIONS))
        .optimize(
            MaxEval.unlimited(),
            new ObjectiveFunction(function::applyAsDouble),
            GoalType.MAXIMIZE,
            new InitialGuess(start),
            new NelderMeadSimplex(start.length, 0.7))
        .getPoint();
  }
}
