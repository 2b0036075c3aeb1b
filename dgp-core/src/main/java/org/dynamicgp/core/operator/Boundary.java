package org.dynamicgp.core.operator;

import java.util.Locale;
import java.util.Optional;
import org.dynamicgp.core.basis.BasisType;

/** What happens at the ends of an axis. */
public enum Boundary {
  /** The free-space kernel, cut to the domain: the field is zero outside before each step. */
  OPEN,
  /** What leaves at one end enters at the other. */
  PERIODIC,
  /** The field is held at zero. */
  DIRICHLET,
  /** Nothing flows through. */
  NEUMANN;

  /** Returns the basis on which a symmetric convolution with this boundary is diagonal. */
  public Optional<BasisType> eigenbasis() {
    return switch (this) {
      case OPEN -> Optional.empty();
      case PERIODIC -> Optional.of(BasisType.FOURIER);
      case DIRICHLET -> Optional.of(BasisType.SINE);
      case NEUMANN -> Optional.of(BasisType.COSINE);
    };
  }

  /** Returns the name that model files use. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
