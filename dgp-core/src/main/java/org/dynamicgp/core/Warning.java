package org.dynamicgp.core;

import java.util.Comparator;
import java.util.List;

/**
 * Something that the user should know about a result, although it could be computed. A program
 * tells warnings apart by their kind. The message is for people, and its words may change in any
 * release.
 */
public record Warning(Kind kind, String message) {
  /** What a warning is about. Later releases and users' own methods may add kinds. */
  public record Kind(String name) {
    /** Most of a run's steps lie in one gap between readings, as after a reset of a clock. */
    public static final Kind GAP = new Kind("gap");

    /** The dynamics are far too fast for the step, as when their rates are in another unit. */
    public static final Kind RATES = new Kind("rates");

    /** The readings lie far from the prior, or always to one side of their predictions. */
    public static final Kind LEVEL = new Kind("level");

    /** Nonlinear dynamics make a front that is too sharp for the basis. */
    public static final Kind SHARP_FRONT = new Kind("sharp front");

    /** The filter of a nonlinear model has strayed far from the field, and does not know it. */
    public static final Kind LOST_TRACK = new Kind("lost track");

    /** Single readings are far from their predictions, and were used all the same. */
    public static final Kind OUTLIER = new Kind("outlier");

    /** One sensor is stuck, or is always off. */
    public static final Kind FAULTY_SENSOR = new Kind("faulty sensor");

    /** The boundary does not suit the basis, the flow or the field's level. */
    public static final Kind BOUNDARY = new Kind("boundary");

    /** The field lives on a ring, but a covariance does not wrap around it. */
    public static final Kind SEAM = new Kind("seam");

    /** The axes are longitude and latitude, and the model takes their degrees for equal lengths. */
    public static final Kind DEGREES = new Kind("degrees");

    /**
     * Rows of a data file repeat others in every column, so their readings count more than once.
     */
    public static final Kind REPEATED_ROWS = new Kind("repeated rows");

    /** Round-off has kept some readings out of the log-likelihood, or has blurred a wide prior. */
    public static final Kind LOST_PRECISION = new Kind("lost precision");

    /** A plain method, such as persistence or kriging, predicts the readings better. */
    public static final Kind LOSES_TO_BASELINE = new Kind("loses to a baseline");

    /** The basis misses much of the field's variance, so means and intervals are both wrong. */
    public static final Kind SMALL_BASIS = new Kind("small basis");

    /** The tiles of the tiled method are too small for the covariances or the flow. */
    public static final Kind SMALL_TILES = new Kind("small tiles");

    /** The errors of prediction as a whole are much larger or smaller than the model expects. */
    public static final Kind SPREAD = new Kind("spread");

    /** Readings between the steps change how much variance the disturbance adds. */
    public static final Kind SHORT_STEPS = new Kind("short steps");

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

    /** A part of the model has no effect on this result. */
    public static final Kind IGNORED = new Kind("ignored");

    /** Readings were skipped, as was asked, because they are far from their predictions. */
    public static final Kind REJECTED = new Kind("rejected");

    /** A part of a data file was skipped, or read by an assumption. */
    public static final Kind DATA_FILE = new Kind("data file");

    private static final List<Kind> MOST_SERIOUS_FIRST =
        List.of(
            GAP,
            RATES,
            BOUNDARY,
            LEVEL,
            SHARP_FRONT,
            LOST_TRACK,
            OUTLIER,
            FAULTY_SENSOR,
            SEAM,
            DEGREES,
            REPEATED_ROWS,
            LOST_PRECISION,
            SMALL_BASIS,
            SMALL_TILES,
            SPREAD,
            LOSES_TO_BASELINE,
            SHORT_STEPS,
            PROJECTION,
            NOT_CONVERGED,
            ON_BOUND,
            UNDETERMINED,
            IGNORED,
            REJECTED,
            DATA_FILE);

    /** Returns a warning of this kind. */
    public Warning with(String message) {
      return new Warning(this, message);
    }
  }

  /** Returns the message of each warning. */
  public static List<String> messages(List<Warning> warnings) {
    return warnings.stream().map(Warning::message).toList();
  }

  /**
   * Returns each warning once, with the most serious first. That is the order in which {@link Kind}
   * declares them, and kinds that it does not know come before those.
   */
  public static List<Warning> mostSeriousFirst(List<Warning> warnings) {
    return warnings.stream()
        .distinct()
        .sorted(Comparator.comparingInt(warning -> Kind.MOST_SERIOUS_FIRST.indexOf(warning.kind)))
        .toList();
  }
}
