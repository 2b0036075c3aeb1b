package org.dynamicgp.io.internal.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.PartException;
import org.dynamicgp.core.series.SavedRun;
import org.dynamicgp.io.internal.Failures;

/** The file of a saved run. At every moment it holds the last state or the one before, whole. */
public final class StateFile {
  private final Path file;
  private final DraftFile draft;

  /** Prepares to write, and fails at once if that cannot be done. */
  public StateFile(Path file) {
    this.file = file;
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        throw new IOException("it is not a regular file");
      }
      draft = DraftFile.reusable(file);
      draft.write(new byte[0]);
      draft.discard();
    } catch (IOException e) {
      throw new InputException("cannot write " + file + ": " + Failures.reason(e), e);
    }
  }

  /** Returns one path for all names of a file. */
  public static Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException notYetThere) {
      return file;
    }
  }

  public static SavedRun read(Path file, Model model, Method method) {
    byte[] state;
    try (InputStream in = Files.newInputStream(file)) {
      // A larger file cannot be this model's, and its beginning is enough to refuse it.
      double memory = method.memory(model);
      double most = memory == 0 ? Integer.MAX_VALUE : 1e8 + 2 * memory;
      state = in.readNBytes((int) Math.min(most, Runtime.getRuntime().maxMemory() / 5.0));
    } catch (IOException e) {
      throw new InputException("cannot read " + file + ": " + Failures.reason(e), e);
    }
    try {
      return SavedRun.read(state, model, method);
    } catch (PartException faultOfTheModel) {
      throw faultOfTheModel;
    } catch (InputException e) {
      throw e.at(file.toString());
    }
  }

  /**
   * Replaces the state. The order is: write the draft to the disk, deliver the results up to this
   * state, commit the draft. So a run that is killed in between repeats some results, and loses
   * none.
   */
  public void save(byte[] state, Runnable deliverResults) {
    try {
      draft.write(state);
      deliverResults.run();
      draft.commit();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + Failures.reason(e), e);
    }
  }
}
