package org.dynamicgp.analysis.fit;

import java.util.ArrayList;
import java.util.List;

/**
 * The last few points of an ascent. If the model is not the data's true one, the information
 * differs from the curvature, and the changes of the gradient between these points correct it.
 */
final class SecantCorrection {
  private static final int REMEMBERED = 5;

  /** The curvature changes over a move of 1, so points further off say little about it here. */
  private static final double NEAR = 0.5;

  private final List<LikelihoodDerivatives> path = new ArrayList<>();

  /** Adds a point, and returns the model of the log-likelihood around it. */
  QuadraticModel model(LikelihoodDerivatives here) {
    path.add(here);
    if (path.size() > REMEMBERED) {
      path.remove(0);
    }
    QuadraticModel model = new QuadraticModel(here.gradient(), here.information());
    for (int k = 1; k < path.size(); k++) {
      double[] move = new double[here.size()];
      double[] fall = new double[here.size()];
      double farthest = 0;
      for (int j = 0; j < move.length; j++) {
        ParameterTransform transform = here.transforms().get(j);
        double from = transform.of(path.get(k - 1).transforms().get(j).value());
        move[j] = transform.of(path.get(k).transforms().get(j).value()) - from;
        fall[j] =
            here.flat(j)
                ? 0
                : gradient(path.get(k - 1), j, transform) - gradient(path.get(k), j, transform);
        farthest = Math.max(farthest, Math.abs(from));
      }
      model = farthest < NEAR ? model.corrected(move, fall) : model;
    }
    return model;
  }

  private static double gradient(
      LikelihoodDerivatives there, int index, ParameterTransform transform) {
    ParameterTransform own = there.transforms().get(index);
    return there.gradient()[index] / own.slope() * transform.slopeAt(own.value());
  }
}
