package org.dynamicgp.core.operator;
import org.dynamicgp.core.Require;

/**
 * The kind of condition at one end of an axis, without its datum g. Here n is the outward normal,
 * and α the diffusivity along it.
 *
 * <p>Users need it only to write dynamics that accept {@link Walls}.
 *
 * @param exchange the coefficient h of an exchange, in length per time, and otherwise 0
 */
public record Wall(Kind kind, double exchange) {
  /** The conditions. */
  public enum Kind {
    /** As {@link Boundary#OPEN}. */
    OPEN,
    /** As {@link Boundary#PERIODIC}. The other end is periodic too. */
    PERIODIC,
    /** As {@link Boundary#NEUMANN}: the whole flux of diffusion and flow is zero. */
    CLOSED,
    /** u = g. With no datum, this is {@link Boundary#DIRICHLET}. */
    VALUE,
    /** α ∂u/∂n = g, and a flow carries the field through. With no datum, the end is insulated. */
    FLUX,
    /** α ∂u/∂n = h (g − u), and a flow carries the field through. */
    EXCHANGE
  }

  /** Checks the coefficient. */
  public Wall {
    Require.nonNegative("exchange", exchange);
  }

  /** Returns whether the condition has a datum: a value, a flux or an ambient value. */
  public boolean takesData() {
    return kind == Kind.VALUE || kind == Kind.FLUX || kind == Kind.EXCHANGE;
  }

  /** Returns the wall that a boundary has at each end. */
  public static Wall of(Boundary boundary) {
    return new Wall(
        switch (boundary) {
          case OPEN -> Kind.OPEN;
          case PERIODIC -> Kind.PERIODIC;
          case DIRICHLET -> Kind.VALUE;
          case NEUMANN -> Kind.CLOSED;
        },
        0);
  }
}
