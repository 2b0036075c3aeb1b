package org.dynamicgp.analysis.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.util.Combinations;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.space.Box;

/** Finds good sensors: one by one at first, then by local refinement from changing starts. */
final class PlacementSearch {
  private static final int WIDEST_SHORTLIST = 12;

  /** The search ends once this many starts in a row, and two more for each sensor, gain little. */
  private static final int PATIENCE = 12;

  private static final double LITTLE = 1e-3;

  private final DesignCriterion criterion;
  private final CandidateSites sites;
  private final EvaluationBudget budget;
  private final double effort;
  private final RandomGenerator random = new SplittableRandom(0);

  PlacementSearch(
      DesignCriterion criterion, CandidateSites sites, EvaluationBudget budget, double effort) {
    this.effort = effort;
    this.criterion = criterion;
    this.sites = sites;
    this.budget = budget;
  }

  /**
   * Adds the best sensor, then the best given that one, and so on.
   *
   * @param interim the criterion for as long as there are too few sensors for a finite error
   */
  List<Sensor> greedy(int count, DesignCriterion interim) {
    int share = Math.max(1, budget.left() / 4);
    int width = Math.min(WIDEST_SHORTLIST, share / count - 2);
    // Where even one run for each sensor is too dear, several are taken from one run.
    int atOnce = (2 * count + share - 1) / share;
    List<Sensor> chosen = new ArrayList<>();
    while (chosen.size() < count) {
      budget.spend(2);
      Optional<DesignCriterion.Outcome> outcome = criterion.solve(chosen);
      DesignCriterion guide = outcome.isPresent() ? criterion : interim;
      int wanted = width > 1 ? width : Math.min(atOnce, count - chosen.size());
      List<Sensor> shortlist =
          outcome
              .or(() -> interim.solve(chosen))
              .map(solved -> sites.promising(guide, solved, chosen, wanted))
              .filter(found -> !found.isEmpty())
              .orElseGet(() -> List.of(sites.random(random, chosen)));
      if (width > 1) {
        SensorDesign sofar = new SensorDesign(chosen, Double.POSITIVE_INFINITY);
        chosen.add(bestIn(sofar, chosen.size(), shortlist, guide).sensors().get(chosen.size()));
      } else {
        chosen.addAll(shortlist);
      }
    }
    return chosen;
  }

  /** Returns the best design that the budget can find, which is no worse than any start. */
  SensorDesign refine(List<List<Sensor>> starts) {
    int count = starts.get(0).size();
    if (sites.binding
        && CombinatoricsUtils.binomialCoefficientDouble(sites.all.size(), count) <= budget.left()) {
      return SensorDesign.best(subsets(count), criterion, budget);
    }
    SensorDesign best = SensorDesign.best(starts, criterion, budget);
    List<Sensor> first = best.sensors();
    best = best.orBetter(descend(first));
    for (List<Sensor> start : starts) {
      if (!start.equals(first) && budget.left() > 0) {
        best = best.orBetter(descend(start));
      }
    }
    best = exchange(best);
    int stale = 0;
    for (int hop = 0; stale < effort * (PATIENCE + 2 * count) && budget.left() > 0; hop++) {
      SensorDesign found = exchange(descend(shake(best, hop)));
      stale = found.error() < (1 - LITTLE) * best.error() ? 0 : stale + 1;
      best = best.orBetter(found);
    }
    return best;
  }

  private List<List<Sensor>> subsets(int count) {
    List<List<Sensor>> subsets = new ArrayList<>();
    for (int[] indices : new Combinations(sites.all.size(), count)) {
      subsets.add(Arrays.stream(indices).mapToObj(sites.all::get).toList());
    }
    return subsets;
  }

  /** Returns a new start: in turn, a sensor at a promising site, one anywhere, or all anywhere. */
  private List<Sensor> shake(SensorDesign design, int hop) {
    int count = design.sensors().size();
    if (hop % 3 == 2) {
      return sites.random(random, count);
    }
    List<Sensor> shortlist = hop % 3 == 0 ? promising(design, 3) : List.of();
    if (shortlist.isEmpty()) {
      return design.with(random.nextInt(count), sites.random(random, design.sensors()));
    }
    Sensor site = shortlist.get(hop / 3 % shortlist.size());
    List<List<Sensor>> moves =
        random
            .ints(0, count)
            .distinct()
            .limit(Math.min(count, 4))
            .mapToObj(slot -> design.with(slot, site))
            .toList();
    return SensorDesign.best(moves, criterion, budget).sensors();
  }

  /** Lets sensors move to a local minimum, and then to the nearest sites if they must. */
  private SensorDesign descend(List<Sensor> start) {
    List<List<Sensor>> options = new ArrayList<>(List.of(start));
    if (criterion.system.model().domain() instanceof Box box) {
      if (!sites.binding) {
        return ProjectedBfgs.from(start, criterion, box, budget);
      }
      // Sensors that are free to move find their way in fewer runs than exchanges do.
      EvaluationBudget part = new EvaluationBudget(Math.min(budget.left() / 2, 30), done -> {});
      int before = part.left();
      options.add(sites.snap(ProjectedBfgs.from(start, criterion, box, part).sensors()));
      budget.spend(before - part.left());
    }
    return SensorDesign.best(options, criterion, budget);
  }

  /** Moves one sensor after another to a near or a promising site, until none gains by it. */
  private SensorDesign exchange(SensorDesign start) {
    if (!sites.binding) {
      return start;
    }
    int count = start.sensors().size();
    int width = Math.max(1, Math.min(WIDEST_SHORTLIST / 3, budget.left() / (6 * count)));
    SensorDesign design = start;
    List<Sensor> far = List.of();
    for (int turn = 0, unmoved = 0; unmoved < count && budget.left() > 0; turn++) {
      int slot = turn % count;
      List<Sensor> taken = design.sensors();
      far = slot == 0 ? promising(design, width) : far;
      List<Sensor> shortlist =
          Stream.concat(sites.around(taken.get(slot), taken).limit(2L * width), far.stream())
              .filter(site -> !taken.contains(site))
              .distinct()
              .toList();
      SensorDesign moved =
          shortlist.isEmpty() ? design : bestIn(design, slot, shortlist, criterion);
      unmoved = moved.beats(design) ? 1 : unmoved + 1;
      design = design.orBetter(moved);
    }
    return design;
  }

  private List<Sensor> promising(SensorDesign design, int count) {
    budget.spend(2);
    return criterion
        .solve(design.sensors())
        .map(outcome -> sites.promising(criterion, outcome, design.sensors(), count))
        .orElse(List.of());
  }

  private SensorDesign bestIn(
      SensorDesign design, int slot, List<Sensor> shortlist, DesignCriterion judge) {
    return SensorDesign.best(
        shortlist.stream().map(s -> design.with(slot, s)).toList(), judge, budget);
  }
}
