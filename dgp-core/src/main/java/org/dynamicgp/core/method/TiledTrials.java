package org.dynamicgp.core.method;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.Innovations;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.filter.TiledFilter;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.space.Axis;

/**
 * The tiled method as a fit uses it. A reading's term of the likelihood needs only its nearest
 * neighbours, so the tiles are small. They have the same size and the same paths in all trials,
 * which keeps the likelihood smooth.
 */
final class TiledTrials implements Method {
  /** The sample has the readings on about this many functions. */
  private static final int SAMPLE = 16_384;

  /** On two axes the halo spans this many readings, up to the width of a core. */
  private static final int HALO = 4;

  private static final int CORE = 8;
  private static final int HALO_ON_THREE_AXES = 3;

  private final TiledMethod method;
  private final TiledFilter guide;

  TiledTrials(TiledMethod asked, Model near, int readings) {
    Basis basis = asked.basis();
    boolean flat = basis.domain().dimension() == 2;
    double apart = Math.sqrt(Math.max(1, (double) basis.size() / Math.max(1, readings)));
    method =
        new TiledMethod(
            basis,
            asked.cores().isEmpty() ? List.of(flat ? CORE : CORE / 2) : asked.cores(),
            asked.halos().isEmpty()
                ? List.of(
                    flat ? (int) Math.min(CORE, Math.round(HALO * apart)) : HALO_ON_THREE_AXES)
                : asked.halos());
    guide = method.start(near, Innovations.IGNORE);
  }

  @Override
  public Estimator start(Model model, Innovations innovations) {
    return method.start(model, innovations).following(guide);
  }

  @Override
  public String name() {
    return method.name();
  }

  /**
   * Returns whether a sensor is in the sample: one block in each quarter, or eighth, of the domain.
   */
  boolean samples(Sensor sensor) {
    double[] x = sensor.position();
    double side = 0.5 * Math.pow((double) SAMPLE / method.basis().size(), 1.0 / x.length);
    boolean inside = true;
    for (int a = 0; a < x.length && side < 0.5; a++) {
      Axis axis = method.basis().factors().get(a).axis();
      double fromMiddle = Math.abs((x[a] - axis.lower()) / axis.length() - 0.5);
      inside &= Math.abs(fromMiddle - 0.25) <= side / 2;
    }
    return inside;
  }

  /** Returns whether a model's flow leaves the tiles' paths by less than one function in a step. */
  boolean suits(Model model) {
    double[] planned = guide.drift();
    double[] found = method.start(model, Innovations.IGNORE).drift();
    return IntStream.range(0, found.length).allMatch(a -> Math.abs(found[a] - planned[a]) < 1);
  }

  /**
   * The tiles in the sample and downwind of it may all differ, and so may all under a varying flow.
   */
  @Override
  public double memory(Model model) {
    int dimension = method.basis().domain().dimension();
    double core = Collections.min(method.cores());
    double window = Math.pow(core + 2 * Collections.max(method.halos()), dimension);
    return Double.BYTES * window * window * method.basis().size() / Math.pow(core, dimension);
  }
}
