package org.dynamicgp.core.method;

import java.util.List;
import org.dynamicgp.core.Innovations;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.TiledFilter;
import org.dynamicgp.core.model.Model;

/** Runs a {@link TiledFilter} on one basis. */
record TiledMethod(Basis basis, List<Integer> cores, List<Integer> halos) implements Method {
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

  @Override
  public FitPlan planFit(Model near, int readings) {
    TiledTrials trials = new TiledTrials(this, near, readings);
    return new FitPlan(trials, trials::samples, trials::suits);
  }

  /** One filter keeps all cores busy, and its tiles may take most of the heap. */
  @Override
  public double memory(Model model) {
    return (double) Runtime.getRuntime().maxMemory();
  }
}
