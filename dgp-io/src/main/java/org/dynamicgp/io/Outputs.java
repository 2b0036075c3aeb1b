package org.dynamicgp.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Failures;
import org.dynamicgp.io.internal.Links;
import org.dynamicgp.io.internal.grid.FrameFiles;

/**
 * The results of one command, which are put in place together once all are complete.
 *
 * <p>Users need it only to open the {@link Output}s that this library's writers take, and to commit
 * them afterwards.
 */
public final class Outputs implements AutoCloseable {
  private final List<Output> outputs = new ArrayList<>();
  private final List<Path> taken;
  private final List<Path> inputFolders;

  /** The folders that were made for the results, the innermost first. */
  private final List<Path> made = new ArrayList<>();

  /** Prepares to write, but never over one of these inputs. */
  public Outputs(List<Path> inputs) {
    taken = new ArrayList<>(inputs);
    inputFolders = inputs.stream().filter(Files::isDirectory).toList();
  }

  /** Makes a folder for results if there is none. It is removed again unless they are committed. */
  public void makeFolder(Path folder) {
    try {
      Path target = Links.follow(folder).toAbsolutePath();
      for (Path up = target; up != null && Files.notExists(up); up = up.getParent()) {
        made.add(up);
      }
      Files.createDirectories(target);
    } catch (IOException e) {
      throw new InputException("cannot create the folder " + folder + ": " + Failures.reason(e), e);
    }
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
    Path folder = file.toAbsolutePath().getParent();
    if (folder != null
        && FrameFiles.isFrame(file)
        && inputFolders.stream().map(Links::identity).anyMatch(Links.identity(folder)::equals)) {
      throw new InputException(
          "cannot write " + file + ": the NetCDF files in that folder are this command's readings");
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
    made.clear();
    close();
  }

  /** Discards the files that were not put in place. */
  @Override
  public void close() {
    outputs.forEach(Output::close);
    // A folder that something else has been put in stays.
    made.forEach(folder -> folder.toFile().delete());
    made.clear();
  }
}
