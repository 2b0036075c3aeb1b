package org.dynamicgp.analysis.optimise;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.filter.SensorSet;
import org.dynamicgp.core.model.Model;

/** Sites with nothing between them: the user's candidates, or the points of a finite domain. */
final class CandidateList implements SearchSpace {
  private final List<Sensor> sites;
  private final Map<Sensor, Integer> indices = new HashMap<>();

  /** Takes the least noisy of equal candidates. The quieter ones come first, and so win ties. */
  CandidateList(List<Sensor> candidates, Model model) {
    if (candidates.isEmpty()) {
      throw new InputException("there are no candidates");
    }
    Sensor first = candidates.get(0);
    for (Sensor candidate : candidates) {
      model.domain().requireContains(candidate.position());
      if (candidate.component() != first.component()
          || candidate.isIntegral() != first.isIntegral()) {
        throw new InputException(
            "the candidates' values cannot be compared, since they read different components, or"
                + " some read totals and others do not; give candidates of one kind");
      }
    }
    sites =
        SensorSet.of(
            candidates.stream()
                .sorted(
                    Comparator.comparingDouble(each -> each.reads(0).noiseVariance(model.noise())))
                .distinct()
                .toList());
    sites.forEach(site -> indices.put(site, indices.size()));
  }

  @Override
  public List<Sensor> sites() {
    return sites;
  }

  @Override
  public int levels() {
    return 0;
  }

  @Override
  public List<Sensor> around(Sensor site, int level) {
    return List.of(site);
  }

  @Override
  public int nearest(Sensor site) {
    return indices.getOrDefault(site, -1);
  }

  @Override
  public Optimum.Peak peak(double probability, List<Sensor> drawn, int level) {
    return new Optimum.Peak(probability, drawn.get(0), List.of());
  }
}
