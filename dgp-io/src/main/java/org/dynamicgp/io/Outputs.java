package org.dynamicgp.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Links;

/**
 * The results of one command, which are put in place together once all are complete.
 *
 * <p>Users need it only to open the {@link Output}s that this library's writers take, and to commit
 * them afterwards.
 */
public final class Outputs implements AutoCloseable {
  private final List<Output> outputs = new ArrayList<>();
  private final List<Path> taken;

  /** Prepares to write, but never over one of these inputs. */
  public Outputs(List<Path> inputs) {
    taken = new ArrayList<>(inputs);
  }

  /** Starts a file, and fails at once if it cannot be written. */
  public Output open(Path file) {
    reserve(file);
    return add(Output.to(file));
  }

  /**
   * Keeps a file for a result that is written by other means, unless the command uses it already.
   */
  public void reserve(Path file) {
    if (taken.stream().anyMatch(other -> same(file, other))) {
      throw new InputException(
          "cannot write " + file + ": this command also uses it for something else");
    }
    taken.add(file);
  }

  /** Starts a result on a stream, such as standard output, which stays open. */
  public Output open(OutputStream stream, String name) {
    return add(Output.to(stream, name));
  }

  private Output add(Output output) {
    outputs.add(output);
    return output;
  }

  private static boolean same(Path a, Path b) {
    try {
      if (Files.exists(a)) {
        return Files.isRegularFile(a) && Files.isSameFile(a, b);
      }
      return Links.identity(a).equals(Links.identity(b));
    } catch (IOException otherDoesNotExist) {
      return false;
    }
  }

  /** Puts every result in place. */
  public void commit() {
    // A full disk shows while finishing, so it shows before any file is replaced.
    outputs.forEach(Output::finish);
    outputs.forEach(Output::commit);
    close();
  }

  /** Discards the files that were not put in place. */
  @Override
  public void close() {
    outputs.forEach(Output::close);
  }
}
