package org.dynamicgp.core;

/** A model, reading or file that cannot be used. The message is written for the user. */
public class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Reports what is wrong. */
  public InputException(String message) {
    super(message);
  }

  /** Reports what is wrong, and keeps the failure that showed it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Returns the same complaint with its place, such as a file and line, in front. */
  public InputException at(String place) {
    return new InputException(place + ": " + getMessage(), this);
  }
}
