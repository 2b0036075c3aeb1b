package org.dynamicgp.core.exact;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Stencil;

/** A multiple of a site. A list of atoms is a linear functional of the field. */
record Atom(EvaluationSite site, double weight) {
  /** Returns each sensor as atoms, with nodes at most some spacing apart over a box. */
  static List<List<Atom>> of(List<Sensor> sensors, Domain domain, double[] spacing) {
    List<List<Atom>> functionals = new ArrayList<>();
    for (Sensor sensor : sensors) {
      Stencil stencil = sensor.stencil(domain, spacing);
      List<Atom> atoms = new ArrayList<>(stencil.size());
      for (int t = 0; t < stencil.size(); t++) {
        atoms.add(
            new Atom(
                EvaluationSite.value(stencil.component(t), stencil.point(t), domain),
                stencil.weight(t)));
      }
      functionals.add(atoms);
    }
    return functionals;
  }
}
