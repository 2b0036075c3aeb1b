package org.dynamicgp.core.method;

import java.util.Collections;
import java.util.List;
import org.dynamicgp.core.Innovations;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.TiledFilter;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.space.Axis;

/** Runs a {@link TiledFilter} on one basis. */
record TiledMethod(Basis basis, List<Integer> cores, List<Integer> halos) implements Method {
  /** The trials of a fit use the readings on about this many functions. */
  private static final int SAMPLE = 16_384;

  /** Their halo spans this many readings, within limits that keep a tile cheap. */
  private static final int FIT_HALO = 5;

  private static final int WIDEST_FIT_HALO = 8;
  private static final int FIT_HALO_IN_SPACE = 3;

  @Override
  public TiledFilter start(Model model, Innovations innovations) {
    return new TiledFilter(model, basis, cores, halos, innovations);
  }

  @Override
  public String name() {
    return "tiled";
  }

  @Override
  public boolean canSave() {
    return true;
  }

  @Override
  public Restored restore(Model model, byte[] state) {
    TiledFilter filter = start(model, Innovations.IGNORE);
    return new Restored(filter, filter.restore(state));
  }

  /**
   * Each reading's term of the likelihood needs only its nearest neighbours, so the trials get
   * small tiles, and all the same ones. The sample is one block in each quarter, or eighth, of the
   * domain.
   */
  @Override
  public FitPlan planFit(int readings) {
    int dimension = basis.domain().dimension();
    double apart =
        Math.pow(Math.max(1, (double) basis.size() / Math.max(1, readings)), 1.0 / dimension);
    List<Integer> width =
        List.of(
            dimension > 2
                ? FIT_HALO_IN_SPACE
                : (int) Math.min(WIDEST_FIT_HALO, Math.round(FIT_HALO * apart)));
    Method trials =
        new TiledMethod(basis, cores.isEmpty() ? width : cores, halos.isEmpty() ? width : halos);
    double side = 0.5 * Math.pow((double) SAMPLE / basis.size(), 1.0 / dimension);
    return new FitPlan(
        trials,
        sensor -> {
          double[] x = sensor.position();
          boolean inside = true;
          for (int a = 0; a < x.length && side < 0.5; a++) {
            Axis axis = basis.factors().get(a).axis();
            double fromMiddle = Math.abs((x[a] - axis.lower()) / axis.length() - 0.5);
            inside &= Math.abs(fromMiddle - 0.25) <= side / 2;
          }
          return inside;
        });
  }

  /** Without a given halo, the tiles may take most of the heap. */
  @Override
  public double memory(Model model) {
    if (cores.isEmpty() || halos.isEmpty()) {
      return (double) Runtime.getRuntime().maxMemory();
    }
    double core = Collections.min(cores);
    double window = Math.pow(core + 2 * Collections.max(halos), basis.domain().dimension());
    return Double.BYTES
        * window
        * window
        * Math.min(basis.size(), 2 * SAMPLE)
        / Math.pow(core, basis.domain().dimension());
  }
}
