package org.dynamicgp.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.io.internal.Failures;
import org.dynamicgp.io.internal.Links;
import org.dynamicgp.io.internal.output.DirectStreams;
import org.dynamicgp.io.internal.output.ResultFile;
import org.dynamicgp.io.internal.output.TablePrefix;
import org.jspecify.annotations.Nullable;

/**
 * Where one result goes. A file is written beside its target and moved into place by {@link
 * Outputs#commit()}, so it appears whole or not at all. A device, a pipe or an open descriptor such
 * as {@code /dev/stdout} is written in place.
 *
 * <p>Users need it only to call a writer of this library, such as {@link Estimation#run}, and they
 * get one from {@link Outputs}.
 */
public final class Output {
  private final String name;
  private final OutputStream stream;
  private final @Nullable ResultFile file;

  /** What this has opened, and so must close. */
  private final Closeable opened;

  private Output(String name, OutputStream stream, Closeable opened) {
    this.name = name;
    this.stream = new BufferedOutputStream(stream, 1 << 16);
    this.file = opened instanceof ResultFile regular ? regular : null;
    this.opened = opened;
  }

  /** Writes straight to a stream, such as standard output, which stays open. */
  static Output to(OutputStream stream, String name) {
    return new Output(name, stream, () -> {});
  }

  /** Prepares to write a file, and fails at once if that cannot be done. */
  static Output to(Path file) {
    try {
      Path target = Links.follow(file);
      OutputStream stream =
          DirectStreams.isNeededFor(target) ? DirectStreams.open(target) : new ResultFile(target);
      return new Output(file.toString(), stream, stream);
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

  /** Changes bytes that have been written to a file, which is not yet committed. */
  void overwrite(long position, byte[] bytes) {
    flush();
    try {
      Objects.requireNonNull(file).overwrite(position, bytes);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  String name() {
    return name;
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
    return file == null;
  }

  void flush() {
    try {
      stream.flush();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Returns what a file holds once it is committed, or null for a stream. */
  @Nullable TablePrefix written() {
    if (file == null) {
      return null;
    }
    flush();
    return file.written();
  }

  /** Lets a file's first commit deliver only what has been written so far. */
  void seal() {
    if (file != null) {
      flush();
      file.seal();
    }
  }

  /** Keeps an unfinished run's rows below the header, if this is the file that holds them. */
  void continueAfter(TablePrefix earlier) {
    if (file != null) {
      flush();
      try {
        file.continueAfter(earlier);
      } catch (IOException e) {
        throw new InputException("cannot write " + name + ": " + Failures.reason(e), e);
      }
    }
  }

  /**
   * Writes out everything, down to the disk, so that no crash can leave the target half written.
   */
  void finish() {
    flush();
    try {
      if (file != null) {
        file.sync();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Delivers all that has been written. More may follow, which the next commit appends. */
  void commit() {
    flush();
    try {
      if (file != null) {
        file.publish();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Lets go of the file, and discards what has not been committed. */
  void close() {
    try {
      opened.close();
    } catch (IOException nothingAtStake) {
      // What was committed is on the disk, and a draft is deleted on exit or by a later run.
    }
  }

  private UncheckedIOException failure(IOException e) {
    return new UncheckedIOException("cannot write " + name + ": " + Failures.reason(e), e);
  }
}
