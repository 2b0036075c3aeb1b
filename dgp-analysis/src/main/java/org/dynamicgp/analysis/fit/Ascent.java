package org.dynamicgp.analysis.fit;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fisher scoring in a trust region. One trial for each parameter gives both the gradient and the
 * information. If the model is not the data's true one, the information differs from the curvature,
 * and secant updates from the last few points make up for that.
 */
final class Ascent {
  /** A gain of log-likelihood that is not worth a step: that of 0.014 standard errors. */
  static final double NEGLIGIBLE = 1e-4;

  /** On a plateau, a scan gets further than steps that gain less than this. */
  private static final double CRAWL = 0.02;

  private static final double WIDEST = 2;
  private static final double NARROWEST = 1e-7;
  private static final double CAUTIOUS = 0.25;
  private static final int MOST_STEPS = 100;
  private static final int REMEMBERED = 4;

  /**
   * Where an ascent ended.
   *
   * @param exhausted whether it was still rising at its last step
   * @param obstacles for each parameter, why the model is invalid just ahead; otherwise empty
   */
  record Summit(Slopes slopes, boolean exhausted, List<String> obstacles) {
    Trial trial() {
      return slopes.trial();
    }
  }

  private final Likelihood likelihood;
  private final List<Difference> differences;
  private final Deque<Slopes> history = new ArrayDeque<>();
  private final String[] obstacles;
  private double radius = WIDEST;

  private Ascent(Likelihood likelihood) {
    this.likelihood = likelihood;
    differences =
        IntStream.range(0, likelihood.size()).mapToObj(j -> new Difference(likelihood, j)).toList();
    obstacles = new String[likelihood.size()];
  }

  static Summit from(Trial start, Likelihood likelihood) {
    return new Ascent(likelihood).climb(start);
  }

  private Summit climb(Trial start) {
    Slopes here = Difference.slopes(differences, start);
    for (int step = 0, idle = 0; step < MOST_STEPS; step++) {
      Trial next = step(here);
      boolean loose = new Spread(here).loose().length > 0;
      idle = next.gainOver(here.trial()) < (loose ? CRAWL : NEGLIGIBLE) ? idle + 1 : 0;
      if (next.gainOver(here.trial()) == 0 || idle == 3) {
        return new Summit(here, false, List.of(obstacles));
      }
      history.addLast(here);
      if (history.size() > REMEMBERED) {
        history.removeFirst();
      }
      here = Difference.slopes(differences, next);
    }
    return new Summit(here, true, List.of(obstacles));
  }

  /** Returns a better point, or the same if none is worth going to. */
  private Trial step(Slopes here) {
    Quadratic model = model(here);
    double[] lowest = here.charts().stream().mapToDouble(Chart::lowest).toArray();
    double[] highest = here.charts().stream().mapToDouble(Chart::highest).toArray();
    Arrays.fill(obstacles, "");
    while (radius > NARROWEST && worthwhile(here, model, lowest, highest)) {
      double[] move = move(here, model, lowest, highest);
      double length = Quadratic.largest(move);
      // Far from the top, the information tends to overstate the curvature.
      double other = model.gain(move) > 1 ? 2 : 0.5;
      List<Trial> trials = likelihood.at(List.of(here.at(move, 1), here.at(move, other)));
      Trial best = here.trial().orBetter(trials);
      if (best.gainOver(here.trial()) > 0) {
        double agreement = trials.get(0).gainOver(here.trial()) / model.gain(move);
        radius = agreement < 0.25 ? length / 2 : Math.min(WIDEST, Math.max(radius, 3 * length));
        return best;
      }
      if (trials.get(0).valid() || !fence(here, move, lowest, highest)) {
        radius = length / 4;
      }
    }
    return here.trial();
  }

  /** While variances and lengths still change by large factors, a velocity would go astray. */
  private double[] move(Slopes here, Quadratic model, double[] lowest, double[] highest) {
    double[] move = model.best(radius, lowest, highest);
    if (IntStream.range(0, move.length)
        .allMatch(j -> here.charts().get(j).unbounded() || Math.abs(move[j]) < 1)) {
      return move;
    }
    double[] low = lowest.clone();
    double[] high = highest.clone();
    for (int j = 0; j < move.length; j++) {
      if (here.charts().get(j).unbounded()) {
        low[j] = Math.max(low[j], -CAUTIOUS);
        high[j] = Math.min(high[j], CAUTIOUS);
      }
    }
    return model.best(radius, low, high);
  }

  private static boolean worthwhile(
      Slopes here, Quadratic model, double[] lowest, double[] highest) {
    double[] move = model.best(WIDEST, lowest, highest);
    boolean reachesBound =
        IntStream.range(0, move.length)
            .anyMatch(j -> move[j] != 0 && here.charts().get(j).onBound(move[j]));
    return model.gain(move) > (reachesBound ? 0 : NEGLIGIBLE);
  }

  /**
   * Limits each parameter whose part of a move makes the model invalid by itself, so that it does
   * not hold up the others. Returns whether there was one.
   */
  private boolean fence(Slopes here, double[] move, double[] lowest, double[] highest) {
    List<Trial> alone =
        Likelihood.each(
            move.length,
            j ->
                move[j] == 0
                    ? here.trial()
                    : likelihood.at(here.trial().with(j, here.charts().get(j).at(move[j]))));
    boolean found = false;
    for (int j = 0; j < move.length; j++) {
      if (!alone.get(j).valid()) {
        (move[j] < 0 ? lowest : highest)[j] = Math.abs(move[j]) < NARROWEST ? 0 : move[j] / 4;
        obstacles[j] = alone.get(j).refusal();
        found = true;
      }
    }
    return found;
  }

  private Quadratic model(Slopes here) {
    Quadratic model = new Quadratic(here.gradient(), here.information());
    List<Slopes> path = Stream.concat(history.stream(), Stream.of(here)).toList();
    int n = here.size();
    for (int k = 1; k < path.size(); k++) {
      double[] move = new double[n];
      double[] fall = new double[n];
      double farthest = 0;
      for (int j = 0; j < n; j++) {
        Chart chart = here.charts().get(j);
        double from = chart.of(path.get(k - 1).charts().get(j).value());
        move[j] = chart.of(path.get(k).charts().get(j).value()) - from;
        fall[j] =
            here.flat(j)
                ? 0
                : gradient(path.get(k - 1), j, chart) - gradient(path.get(k), j, chart);
        farthest = Math.max(farthest, Math.abs(from));
      }
      // The curvature changes over a move of 1, so points further off say little about it here.
      model = farthest < 0.5 ? model.corrected(move, fall) : model;
    }
    return model;
  }

  private static double gradient(Slopes there, int index, Chart chart) {
    Chart own = there.charts().get(index);
    return there.gradient()[index] / own.slope() * chart.slopeAt(own.value());
  }
}
