package org.dynamicgp.core;

import java.util.List;

/**
 * Something that the user should know about a result, although it could be computed. A program
 * tells warnings apart by their kind. The message is for people, and its words may change in any
 * release.
 *
 * <p>Users need it when their program must react to one kind of warning, and not merely print the
 * messages.
 */
public record Warning(Kind kind, String message) {
  /** What a warning is about. Later releases and users' own methods may add kinds. */
  public record Kind(String name) {
    /** The basis misses much of the field's variance, so the intervals are too narrow. */
    public static final Kind SMALL_BASIS = new Kind("small basis");

    /**
     * A part of the model is not projected faithfully, as when an integral misses its tolerance.
     */
    public static final Kind PROJECTION = new Kind("projection");

    /** A search or a refinement ended before its result had settled. */
    public static final Kind NOT_CONVERGED = new Kind("not converged");

    /** A fitted parameter ends at the edge of the values that the model allows. */
    public static final Kind ON_BOUND = new Kind("on a bound");

    /** Very different answers would do about as well as the one that is given. */
    public static final Kind UNDETERMINED = new Kind("undetermined");

    /** A part of a data file was skipped, or read by an assumption. */
    public static final Kind DATA_FILE = new Kind("data file");

    /**
     * Rows of a data file repeat others in every column, so their readings count more than once.
     */
    public static final Kind REPEATED_ROWS = new Kind("repeated rows");

    /** A part of the model has no effect on this result. */
    public static final Kind IGNORED = new Kind("ignored");

    /** Returns a warning of this kind. */
    public Warning with(String message) {
      return new Warning(this, message);
    }
  }

  /** Returns the message of each warning. */
  public static List<String> messages(List<Warning> warnings) {
    return warnings.stream().map(Warning::message).toList();
  }
}
