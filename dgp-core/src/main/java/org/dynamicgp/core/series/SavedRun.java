package org.dynamicgp.core.series;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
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
  private final Filter filter;
  private final double start;
  final Event last;
  final List<Long> used = new ArrayList<>();

  private final String label;

  private SavedRun(StateCodec.Saved saved) {
    filter = saved.filter();
    try (DataInputStream note = new DataInputStream(new ByteArrayInputStream(saved.note()))) {
      start = Require.finite("the saved start", note.readDouble());
      double time = Require.finite("the saved time", note.readDouble());
      last = new Event(time, Require.finite("the saved step", note.readDouble()), List.of());
      label = note.readUTF();
      while (note.available() > 0) {
        used.add(note.readLong());
      }
    } catch (IOException e) {
      throw new InputException("the state is that of a bare filter, and has no time", e);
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

  static byte[] note(double start, Event last, List<Long> used, String label) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream note = new DataOutputStream(bytes)) {
      note.writeDouble(start);
      note.writeDouble(last.time());
      note.writeDouble(last.position());
      note.writeUTF(label);
      for (long digest : used) {
        note.writeLong(digest);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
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

  /** Returns the text that was saved with the run. */
  public String label() {
    return label;
  }

  /** Returns a new filter that stands at that time. */
  public Filter filter() {
    return filter.copy();
  }
}
