package org.dynamicgp.analysis.optimise;

import java.util.List;
import org.dynamicgp.core.filter.Sensor;

/** The places among which a search looks: a list of sites, and any further ones between those. */
interface SearchSpace {
  /** Returns the sites that every search evaluates. */
  List<Sensor> sites();

  /** Returns how often the spacing of the sites can be halved. */
  int levels();

  /** Returns a site and its neighbours, in that order, once the spacing is halved so often. */
  List<Sensor> around(Sensor site, int level);

  /** Returns the index among {@link #sites} that is nearest to a site of any level. */
  int nearest(Sensor site);

  /**
   * Returns the peak that has this probability, and whose optimum was drawn at these sites of a
   * level.
   *
   * @param drawn one site for each draw, in order of their predicted means with the best first
   */
  Optimum.Peak peak(double probability, List<Sensor> drawn, int level);
}
