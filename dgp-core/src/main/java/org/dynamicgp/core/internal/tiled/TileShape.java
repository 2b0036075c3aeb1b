package org.dynamicgp.core.internal.tiled;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.operator.StateCovariance;

/** The number of cells that a tile's core has on each axis, and its halo on each side of that. */
public record TileShape(List<Integer> cores, List<Integer> halos) {
  /** Leaves the core and the halo to be chosen. */
  public static final TileShape AUTOMATIC = new TileShape(List.of(), List.of());

  /** No window has more cells than this, since no array would hold its covariance. */
  public static final int MOST_CELLS = 46_000;

  /** Readings whose errors have less than this correlation with a cell's say little more of it. */
  private static final double NEGLIGIBLE = 0.08;

  /**
   * Near readings screen off far ones less in a smooth field, so the halo is also this many times
   * the lag at which the correlation is a half.
   */
  private static final double HALF_WIDTHS = 2.6;

  /** The halo allows for this many standard deviations of what one step spreads. */
  private static final double SPREADS = 2.5;

  private static final int LEAST_HALO = 3;
  private static final int LEAST_CORE = 8;

  /** The most cells in a window that is chosen. Its covariance then takes 12 MB. */
  private static final int MOST_CHOSEN = 1728;

  /** The halo grows for the prior's sake only while all tiles together take fewer bytes. */
  private static final double SPARE_BYTES = 128e6;

  private static final int GROWTH_STEPS = 32;

  /** A halo below this share of what the model needs gets a warning. */
  private static final double TOO_SHORT = 0.7;

  /**
   * Returns the halo that each axis needs, for errors with a covariance that a step then spreads.
   */
  static List<Double> needed(List<CellAxis> axes, StateCovariance errors, LocalTransition step) {
    return IntStream.range(0, axes.size())
        .mapToObj(
            a ->
                Math.hypot(
                    Math.max(
                        range(axes, a, errors, NEGLIGIBLE),
                        HALF_WIDTHS * range(axes, a, errors, 0.5)),
                    SPREADS * step.spread(a)))
        .toList();
  }

  /** Returns the longest lag, in cells, with more than some correlation, at a few places. */
  private static double range(
      List<CellAxis> axes, int axis, StateCovariance errors, double correlation) {
    CellAxis along = axes.get(axis);
    double range = 0;
    for (double share : new double[] {0.1, 0.3, 0.5}) {
      double[] x = axes.stream().mapToDouble(each -> each.basis().axis().at(share)).toArray();
      double[] y = x.clone();
      for (int quarters = 1; quarters <= 2 * along.span(); quarters++) {
        double lag = quarters / 4.0;
        y[axis] = x[axis] + lag * along.spacing();
        if (Math.abs(errors.value(0, x, 0, y))
            > correlation * Math.sqrt(errors.value(0, x, 0, x) * errors.value(0, y, 0, y))) {
          range = Math.max(range, lag);
        }
      }
    }
    return range;
  }

  /**
   * Returns this shape with a number for each axis, and with whatever it leaves open chosen.
   *
   * @param useful the halo that helps for a while, and is approached as far as that is cheap
   */
  TileShape completed(
      List<CellAxis> axes, List<Double> needed, List<Double> useful, boolean uniformFlow) {
    TileShape best = completed(axes, needed, uniformFlow);
    for (int step = 1; step <= GROWTH_STEPS; step++) {
      double share = (double) step / GROWTH_STEPS;
      TileShape wider =
          completed(
              axes,
              IntStream.range(0, axes.size())
                  .mapToObj(a -> needed.get(a) + share * Math.max(0, useful.get(a) - needed.get(a)))
                  .toList(),
              uniformFlow);
      best = wider.bytes(axes) <= SPARE_BYTES && wider.reachesAsFarAs(best) ? wider : best;
    }
    return best;
  }

  private boolean reachesAsFarAs(TileShape other) {
    return IntStream.range(0, halos.size()).allMatch(a -> halos.get(a) >= other.halos.get(a));
  }

  /** Returns about how many bytes the covariances take if all tiles differ. */
  private double bytes(List<CellAxis> axes) {
    int[] widths = widths(axes);
    double tiles = 1;
    for (int a = 0; a < widths.length; a++) {
      int size = axes.get(a).size();
      tiles *= widths[a] == size ? 1 : (double) size / cores.get(a);
    }
    return tiles * TileCovariance.bytes(cells(axes));
  }

  /**
   * Returns the shape for one halo that is wanted. A core as wide as the halo takes the least time.
   * Where the flow varies, the tiles drift apart, and get a wider halo.
   */
  private TileShape completed(List<CellAxis> axes, List<Double> needed, boolean uniformFlow) {
    for (double share = 1; ; share *= 0.97) {
      List<Integer> chosenCores = new ArrayList<>();
      List<Integer> chosenHalos = new ArrayList<>();
      for (int a = 0; a < axes.size(); a++) {
        double wanted = Math.max(LEAST_HALO, needed.get(a)) * (uniformFlow ? 1 : 1.25);
        // If the window must shrink, the core does so first.
        int halo =
            given(halos, a, axes.size())
                .orElse((int) Math.max(1, Math.round(Math.min(1, 2 * share) * wanted)));
        int core =
            given(cores, a, axes.size())
                .orElse(
                    (int)
                        Math.max(
                            Math.max(2, halo / 2), Math.round(share * Math.max(LEAST_CORE, halo))));
        chosenHalos.add(halo);
        chosenCores.add(core);
      }
      TileShape chosen = new TileShape(chosenCores, chosenHalos);
      if (chosen.cells(axes) <= MOST_CHOSEN) {
        return chosen;
      }
      if (share < 1e-3) {
        return completedWithoutLimit(axes, needed, chosen);
      }
    }
  }

  /** What the user has given is too large by itself, so the rest is not made small for its sake. */
  private TileShape completedWithoutLimit(
      List<CellAxis> axes, List<Double> needed, TileShape smallest) {
    return new TileShape(
        smallest.cores,
        IntStream.range(0, axes.size())
            .mapToObj(
                a ->
                    given(halos, a, axes.size())
                        .orElse((int) Math.max(LEAST_HALO, Math.min(LEAST_CORE, needed.get(a)))))
            .toList());
  }

  private static Optional<Integer> given(List<Integer> numbers, int axis, int dimension) {
    if (numbers.size() > 1 && numbers.size() != dimension) {
      throw new InputException("tile and halo take one number for each axis, or one for all");
    }
    return numbers.isEmpty()
        ? Optional.empty()
        : Optional.of(numbers.get(Math.min(axis, numbers.size() - 1)));
  }

  /** Returns the cells of a window on each axis. */
  int[] widths(List<CellAxis> axes) {
    return IntStream.range(0, axes.size())
        .map(a -> (int) Math.min(axes.get(a).size(), cores.get(a) + 2L * halos.get(a)))
        .toArray();
  }

  /** Returns the cells of a whole window. */
  int cells(List<CellAxis> axes) {
    return RowMajor.count(widths(axes));
  }

  /** Returns the warning of a halo that is much shorter than the model needs. */
  Optional<Warning> shortfall(List<CellAxis> axes, List<Double> needed) {
    int[] widths = widths(axes);
    return IntStream.range(0, axes.size())
        .filter(a -> widths[a] < axes.get(a).size() && halos.get(a) < TOO_SHORT * needed.get(a))
        .mapToObj(
            a ->
                Warning.Kind.SMALL_TILES.with(
                    "method: the errors are correlated over "
                        + Math.round(needed.get(a))
                        + " or more functions along "
                        + axes.get(a).basis().axis().name()
                        + ", but the halo has "
                        + halos.get(a)
                        + ". Each tile then misses readings that matter, so the estimate is worse"
                        + " than the dense method's and its intervals are unreliable. Give a larger"
                        + " halo, or use a smaller basis, which a field this smooth allows"))
        .findFirst();
  }
}
