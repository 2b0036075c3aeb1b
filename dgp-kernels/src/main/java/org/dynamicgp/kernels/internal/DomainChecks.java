package org.dynamicgp.kernels.internal;

import org.dynamicgp.core.InputException;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;

/** Checks that a domain and its boundary suit the catalog's dynamics. */
public final class DomainChecks {
  private DomainChecks() {}

  /** Returns the domain as a box, or refuses it in the name of some dynamics. */
  public static Box box(Domain domain, String name) {
    if (domain instanceof Box box) {
      return box;
    }
    throw new InputException(name + " needs an interval or a box, not " + domain);
  }

  public static boolean hasWalls(Boundary boundary) {
    return boundary == Boundary.DIRICHLET || boundary == Boundary.NEUMANN;
  }
}
