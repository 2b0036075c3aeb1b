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
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.internal.Digest;
import org.dynamicgp.core.internal.check.Rejection;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;

/**
 * The state of a {@link Run} that has been read back and found to belong to a model.
 *
 * <p>Users need it to continue a run from Java, by reading the bytes of {@link Run#save} and
 * passing the result to {@link Run#resume}.
 */
public final class SavedRun {
  private final Estimator estimator;
  private final double start;
  final Stop last;
  final List<Long> used = new ArrayList<>();

  final Rejection rejection;
  private final String label;

  private SavedRun(Method.Restored saved) {
    estimator = saved.estimator();
    try (DataInputStream note = new DataInputStream(new ByteArrayInputStream(saved.note()))) {
      double first = note.readDouble();
      rejection = Double.isNaN(first) ? Rejection.read(note) : new Rejection();
      start = Require.finite("the saved start", Double.isNaN(first) ? note.readDouble() : first);
      double time = Require.finite("the saved time", note.readDouble());
      last = new Stop(time, Require.finite("the saved step", note.readDouble()));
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
    return read(state, model.model(), Method.dense(model));
  }

  /** Does the same for a run of any method that has saved states. */
  public static SavedRun read(byte[] state, Model model, Method method) {
    return new SavedRun(method.restore(model, state));
  }

  static byte[] note(double start, Stop last, List<Long> used, String label, Rejection rejection) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream note = new DataOutputStream(bytes)) {
      if (rejection.hasStreaks()) {
        // Format 1 has no streaks, and begins with the start, which is never NaN.
        note.writeDouble(Double.NaN);
        rejection.write(note);
      }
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
    long digest =
        Digest.mix(
            Digest.mix(reading.sensor().component(), reading.value()), reading.sd().orElse(-1));
    for (double coordinate : reading.sensor().position()) {
      digest = Digest.mix(digest, coordinate);
    }
    return digest;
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

  /** Returns a new estimator that stands at that time. */
  public Estimator estimator() {
    return estimator.copy();
  }

  /** Returns the same as a filter, for a run of the dense method. */
  public Filter filter() {
    if (estimator() instanceof Filter filter) {
      return filter;
    }
    throw new IllegalStateException("the run is not one of the dense method");
  }
}
