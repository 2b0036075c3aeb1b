package org.dynamicgp.core.internal.check;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.internal.Text;

/**
 * Finds a gap that is far longer than the rest of a run, as a reset clock or a mistyped year makes.
 */
public final class Gaps {
  private static final double LONG = 10_000;

  /** Up to so many long gaps among far more frames are faults each, and no measure of the run. */
  private static final int FEW = 3;

  private long frames;
  private long longGaps;
  private double inLongGaps;
  private final double origin;
  private double reached;
  private Supplier<List<Reading>> last = List::of;
  private double longest;
  private long framesBefore;
  private Supplier<List<Reading>> before = List::of;
  private Supplier<List<Reading>> after = List::of;

  /** Starts at a position, in steps. */
  public Gaps(double origin) {
    this.origin = origin;
    reached = origin;
  }

  /**
   * Takes the position of the next frame, and returns whether the gap before it is the longest yet.
   */
  public boolean add(double position, Supplier<List<Reading>> readings) {
    frames++;
    if (position - reached > LONG) {
      longGaps++;
      inLongGaps += position - reached;
    }
    boolean record = position - reached > longest;
    if (record) {
      longest = position - reached;
      framesBefore = frames - 1;
      before = last;
      after = readings;
    }
    reached = Math.max(reached, position);
    last = readings;
    return record;
  }

  public Optional<Warning> warning() {
    boolean rare = longGaps <= FEW && frames > 10 * longGaps;
    double rest = reached - origin - (rare ? Math.max(longest, inLongGaps) : longest);
    if (!(longest > LONG && longest > 3 * rest)
        && !(longest > 1000 && rest > 0 && longest > 20 * rest)) {
      return Optional.empty();
    }
    String steps = Text.number(Math.rint(longest)) + " steps";
    boolean earlyIsOdd = !before.get().isEmpty() && 2 * framesBefore < frames;
    List<Reading> odd = earlyIsOdd ? before.get() : after.get();
    String where =
        earlyIsOdd
            ? " before the next one"
            : before.get().isEmpty() ? " after the start" : " after the one before it";
    return odd.stream()
        .findFirst()
        .map(
            reading ->
                Warning.Kind.GAP.with(
                    reading
                        + " lies "
                        + steps
                        + where
                        + ", and the run goes through every step of that gap. Check its time, which"
                        + " a reset clock or a slip in typing may have spoilt"
                        + (before.get().isEmpty()
                            ? ", and the model's start and dt"
                            : ", or split the file there")));
  }
}
