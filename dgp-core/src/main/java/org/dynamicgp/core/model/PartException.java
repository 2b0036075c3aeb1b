package org.dynamicgp.core.model;

import java.util.function.Supplier;
import org.dynamicgp.core.InputException;

/**
 * A part of a model, named as in a model file, that cannot be used.
 *
 * <p>Users do not need it unless their program must know which part of a model is at fault, because
 * catching {@link InputException} catches this too.
 */
public final class PartException extends InputException {
  private static final long serialVersionUID = 1L;

  private final String part;

  /** Puts the name of the part in front of a complaint. */
  public PartException(String part, InputException cause) {
    super(part + ": " + cause.getMessage(), cause);
    this.part = part;
  }

  /** Returns the part's name, such as {@code prior.covariance}. */
  public String part() {
    return part;
  }

  /** Does some work, and blames any bad input that it finds on a part. */
  static <T> T naming(String part, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new PartException(part, e);
    }
  }
}
