package org.dynamicgp.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.io.internal.Failures;
import org.dynamicgp.io.internal.output.DraftFile;
import org.jspecify.annotations.Nullable;

/**
 * Where one result goes. A file is written beside its target and moved into place by {@link
 * Outputs#commit()}, so it appears whole or not at all.
 *
 * <p>Users need it only to call a writer of this library, such as {@link Estimation#run}, and they
 * get one from {@link Outputs}.
 */
public final class Output {
  private final String name;
  private final OutputStream stream;
  private final @Nullable DraftFile draft;

  private Output(String name, OutputStream stream, @Nullable DraftFile draft) {
    this.name = name;
    this.stream = new BufferedOutputStream(stream, 1 << 16);
    this.draft = draft;
  }

  /** Writes straight to a stream, such as standard output, which stays open. */
  static Output to(OutputStream stream, String name) {
    return new Output(name, stream, null);
  }

  /** Prepares to write a file, and fails at once if that cannot be done. */
  static Output to(Path file) {
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        // A device or a pipe cannot be replaced, and a folder is refused here.
        return to(Files.newOutputStream(file), file.toString());
      }
      DraftFile draft = DraftFile.unique(file);
      return new Output(file.toString(), draft.open(), draft);
    } catch (IOException e) {
      throw new InputException("cannot write " + file + ": " + Failures.reason(e), e);
    }
  }

  /** Appends bytes. */
  public void write(byte[] bytes) {
    try {
      stream.write(bytes);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Appends a row of CSV. Numbers keep all their digits and must be finite; text stays text. */
  public void row(List<?> cells) {
    StringJoiner line = new StringJoiner(",", "", "\n");
    cells.forEach(
        cell -> line.add(cell instanceof Double number ? number(number) : text(cell.toString())));
    write(line.toString().getBytes(UTF_8));
  }

  private static String number(double value) {
    return Text.number(Require.finite("a result", value));
  }

  private static String text(String cell) {
    // A spreadsheet would run such a cell as a formula, unless an apostrophe marks it as text.
    boolean formula =
        !cell.isEmpty()
            && "=+-@\t\r".indexOf(cell.charAt(0)) >= 0
            && !cell.matches("-\\d[-\\d.:e]*+");
    String text = formula ? "'" + cell : cell;
    boolean plain = text.chars().noneMatch(c -> ",;\t\"\r\n".indexOf(c) >= 0);
    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  /** Returns whether what is flushed is delivered at once, and not only by a commit. */
  boolean isStream() {
    return draft == null;
  }

  void flush() {
    try {
      stream.flush();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /**
   * Writes out everything, down to the disk, so that no crash can leave the target half written.
   */
  void finish() {
    flush();
    if (draft != null) {
      try (stream) {
        draft.sync();
      } catch (IOException e) {
        throw failure(e);
      }
    }
  }

  void commit() {
    try {
      if (draft != null) {
        stream.close();
        draft.copyPermissions();
        draft.commit();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  void discard() {
    if (draft != null) {
      try (stream) {
        draft.discard();
      } catch (IOException alreadyFailing) {
        // The failure that led here is the one to report, and the draft is deleted on exit.
      }
    }
  }

  private UncheckedIOException failure(IOException e) {
    return new UncheckedIOException("cannot write " + name + ": " + Failures.reason(e), e);
  }
}
