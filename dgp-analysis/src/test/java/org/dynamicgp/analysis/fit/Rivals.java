package org.dynamicgp.analysis.fit;

import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.OptimizationData;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.MultivariateOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.series.Series;

/**
 * General optimisers on the same likelihood. They work on the logarithms of positive parameters,
 * and on the others as they are, which in these problems is a well-chosen scale.
 */
final class Rivals {
  static final int BUDGET = 1000;

  private final ModelFamily family;
  private final ToDoubleFunction<double[]> logLikelihood;
  DoubleConsumer listener = value -> {};

  Rivals(Problem problem, Series series) {
    family = problem.truth();
    logLikelihood = values -> series.logLikelihood(family.at(values).project(problem.basis()));
  }

  private double[] map(double[] values, DoubleUnaryOperator positive) {
    return IntStream.range(0, values.length)
        .mapToDouble(
            j ->
                family.ranges().get(j).equals(Range.ANY)
                    ? values[j]
                    : positive.applyAsDouble(values[j]))
        .toArray();
  }

  private double cost(double[] point) {
    double value;
    try {
      value = logLikelihood.applyAsDouble(map(point, Math::exp));
    } catch (InputException invalid) {
      value = -1e15;
    }
    listener.accept(value);
    return -value;
  }

  private double[] run(MultivariateOptimizer optimizer, double[] start, OptimizationData own) {
    return map(
        optimizer
            .optimize(
                new MaxEval(BUDGET),
                new ObjectiveFunction(this::cost),
                GoalType.MINIMIZE,
                new InitialGuess(map(start, Math::log)),
                own)
            .getPoint(),
        Math::exp);
  }

  double[] bobyqa(double[] start) {
    int n = start.length;
    return run(new BOBYQAOptimizer(2 * n + 1, 1, 1e-6), start, SimpleBounds.unbounded(n));
  }

  double[] nelderMead(double[] start) {
    return run(new SimplexOptimizer(1e-12, 1e-8), start, new NelderMeadSimplex(start.length));
  }

  /** BFGS on forward differences, with backtracking from a step of at most 2. */
  double[] bfgs(double[] start) {
    RealVector x = MatrixUtils.createRealVector(map(start, Math::log));
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(start.length);
    RealMatrix inverse = identity;
    double cost = cost(x.toArray());
    RealVector gradient = gradient(x, cost);
    for (int i = 0; i < BUDGET / start.length; i++) {
      RealVector step = inverse.operate(gradient).mapMultiply(-1);
      step = step.mapMultiply(Math.min(1, 2 / step.getLInfNorm()));
      double next = cost(x.add(step).toArray());
      while (!(next < cost + 1e-4 * gradient.dotProduct(step))) {
        if (!(step.getLInfNorm() > 1e-8)) {
          return map(x.toArray(), Math::exp);
        }
        step = step.mapMultiply(0.3);
        next = cost(x.add(step).toArray());
      }
      x = x.add(step);
      cost = next;
      RealVector change = gradient(x, cost).subtract(gradient);
      gradient = gradient.add(change);
      double bend = change.dotProduct(step);
      if (bend > 0) {
        RealMatrix turn = identity.subtract(step.outerProduct(change.mapDivide(bend)));
        inverse =
            turn.multiply(inverse)
                .multiply(turn.transpose())
                .add(step.outerProduct(step.mapDivide(bend)));
      }
    }
    return map(x.toArray(), Math::exp);
  }

  private RealVector gradient(RealVector x, double cost) {
    RealVector gradient = x.copy();
    for (int j = 0; j < x.getDimension(); j++) {
      double[] moved = x.toArray();
      moved[j] += 1e-6;
      gradient.setEntry(j, (cost(moved) - cost) / 1e-6);
    }
    return gradient;
  }

  /** Inverts the Hessian from central differences in the parameters themselves. */
  double[] standardErrors(double[] best) {
    int n = best.length;
    RealMatrix hessian = MatrixUtils.createRealMatrix(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        for (int corner = 0; corner < 4; corner++) {
          double first = (corner % 2 == 0 ? 1e-3 : -1e-3) * best[i];
          double second = (corner < 2 ? 1e-3 : -1e-3) * best[j];
          double[] moved = best.clone();
          moved[i] += first;
          moved[j] += second;
          hessian.addToEntry(i, j, -logLikelihood.applyAsDouble(moved) / (4 * first * second));
        }
      }
    }
    RealMatrix covariance = MatrixUtils.inverse(hessian);
    return IntStream.range(0, n).mapToDouble(j -> Math.sqrt(covariance.getEntry(j, j))).toArray();
  }
}
