package org.dynamicgp.core.series;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.StateCodec;
import org.dynamicgp.core.model.ProjectedModel;

/** The state of a {@link Run} that has been read back and found to belong to a model. */
public final class SavedRun {
  private static final int HEAD = 3 * Double.BYTES;

  private final Filter filter;
  private final double start;
  final Event last;
  final List<Long> used = new ArrayList<>();

  private SavedRun(StateCodec.Saved saved) {
    filter = saved.filter();
    ByteBuffer note = ByteBuffer.wrap(saved.note());
    if (note.remaining() < HEAD || note.remaining() % Long.BYTES != 0) {
      throw new InputException("the state is that of a bare filter, and has no time");
    }
    start = Require.finite("the saved start", note.getDouble());
    last =
        new Event(
            Require.finite("the saved time", note.getDouble()),
            Require.finite("the saved step", note.getDouble()),
            List.of());
    while (note.hasRemaining()) {
      used.add(note.getLong());
    }
  }

  /**
   * Reads what {@link Run#save} has returned.
   *
   * @throws InputException if it is damaged, or was saved with another model
   */
  public static SavedRun read(byte[] state, ProjectedModel model) {
    return new SavedRun(new StateCodec(model).decode(state));
  }

  static byte[] note(double start, Event last, List<Long> used) {
    ByteBuffer note = ByteBuffer.allocate(HEAD + Long.BYTES * used.size());
    note.putDouble(start).putDouble(last.time()).putDouble(last.position());
    used.forEach(note::putLong);
    return note.array();
  }

  /**
   * Returns a number that tells this reading from the others of its time. It is part of the format.
   */
  static long digest(Reading reading) {
    long digest = mix(mix(reading.sensor().component(), reading.value()), reading.sd().orElse(-1));
    for (double coordinate : reading.sensor().position()) {
      digest = mix(digest, coordinate);
    }
    return digest;
  }

  private static long mix(long digest, double number) {
    return Long.rotateLeft(
        (digest ^ Double.doubleToLongBits(number + 0.0)) * 0x9E3779B97F4A7C15L, 29);
  }

  /** Returns the time that the model's prior describes. */
  public double start() {
    return start;
  }

  /** Returns the time that the run had reached. */
  public double time() {
    return last.time();
  }

  /** Returns a new filter that stands at that time. */
  public Filter filter() {
    return filter.copy();
  }
}
