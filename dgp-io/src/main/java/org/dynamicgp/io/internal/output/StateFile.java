package org.dynamicgp.io.internal.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.PartException;
import org.dynamicgp.core.series.Run;
import org.dynamicgp.core.series.SavedRun;
import org.dynamicgp.io.internal.Failures;
import org.dynamicgp.io.internal.Links;

/** The file of a saved run. At every moment it holds the last state or the one before, whole. */
public final class StateFile {
  private final Path file;
  private final Path target;

  /** Prepares to write, and fails at once if that cannot be done. */
  public StateFile(Path file) {
    this.file = file;
    try {
      target = Links.follow(file);
      if (DirectStreams.isNeededFor(target)) {
        throw new IOException("it is not a regular file");
      }
      DraftFile.named(target, true).close();
    } catch (IOException e) {
      throw new InputException("cannot write " + file + ": " + Failures.reason(e), e);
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

  /** Returns the label that was given to {@link #encode}. */
  public static String label(SavedRun saved) {
    return TablePrefix.strip(saved.label());
  }

  /**
   * Clears up after the run that saved a state, and returns its rows if it did not finish. A table
   * can be ahead of the state only if the run died while saving, which its draft of the next state
   * shows. So a copy of an earlier state never costs a table any rows.
   */
  public static List<TablePrefix> recover(Path file, SavedRun saved) {
    Path state = Links.identity(file);
    List<TablePrefix> rows = TablePrefix.in(saved.label(), state);
    Path draft = DraftFile.nameFor(state);
    if (DraftClaims.isAbandoned(draft)) {
      rows.forEach(StateFile::rewind);
      draft.toFile().delete();
    }
    (rows.isEmpty() ? Stream.of(state) : rows.stream().map(TablePrefix::file))
        .forEach(DraftFile::sweepBeside);
    return rows;
  }

  private static void rewind(TablePrefix rows) {
    try {
      rows.dropLaterRows();
    } catch (IOException e) {
      throw new InputException(
          "cannot remove the unsaved rows at the end of " + rows.file() + ": " + Failures.reason(e),
          e);
    }
  }

  /**
   * Returns the present state of a run, for {@link #save}.
   *
   * @param rows what each table that is a file holds up to this state, if the run goes on
   */
  public byte[] encode(Run run, String label, List<TablePrefix> rows) {
    return run.save(
        label + rows.stream().map(table -> table.suffix(target)).collect(Collectors.joining()));
  }

  /**
   * Replaces the state. The order is: write the draft to the disk, deliver the results up to this
   * state, commit the draft. So a run that is killed in between loses no results.
   *
   * @param grown whether delivering adds to a table in place, which {@link #recover} can undo
   */
  public void save(byte[] state, boolean grown, Runnable deliverResults) {
    try (DraftFile draft = DraftFile.named(target, !grown)) {
      Channels.newOutputStream(draft.channel).write(state);
      draft.channel.force(false);
      try {
        deliverResults.run();
        draft.commit();
      } finally {
        if (grown) {
          draft.abandon();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + Failures.reason(e), e);
    }
  }
}
