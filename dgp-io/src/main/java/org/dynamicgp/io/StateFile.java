package org.dynamicgp.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.series.SavedRun;
import org.dynamicgp.io.internal.Failures;

/** The file of a saved run. At every moment it holds the last state or the one before, whole. */
final class StateFile {
  private final Path file;
  private final Path target;

  /** Has one name for all runs, so that killed ones leave no more than one behind. */
  private final Path draft;

  /** Prepares to write, and fails at once if that cannot be done. */
  StateFile(Path file) {
    this.file = file;
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        throw new IOException("it is not a regular file");
      }
      target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      if (Files.exists(target) && !Files.isWritable(target)) {
        throw new AccessDeniedException(file.toString());
      }
      draft = target.resolveSibling("." + target.getFileName() + ".part");
      write(new byte[0]);
      Files.delete(draft);
    } catch (IOException e) {
      throw new InputException("cannot write " + file + ": " + Failures.reason(e), e);
    }
    draft.toFile().deleteOnExit();
  }

  /** Returns one path for all names of a file. */
  static Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException notYetThere) {
      return file;
    }
  }

  static SavedRun read(Path file, ProjectedModel model) {
    byte[] state;
    try (InputStream in = Files.newInputStream(file)) {
      // A larger file cannot be this model's, and its beginning is enough to refuse it.
      double most = 1e8 + 200.0 * model.size() * model.size();
      state = in.readNBytes((int) Math.min(most, Runtime.getRuntime().maxMemory() / 5.0));
    } catch (IOException e) {
      throw new InputException("cannot read " + file + ": " + Failures.reason(e), e);
    }
    try {
      return SavedRun.read(state, model);
    } catch (InputException e) {
      throw e.at(file.toString());
    }
  }

  /**
   * Replaces the state. The results that it has passed are delivered once it is on the disk and
   * before it takes effect, so a run that is killed in between repeats some, and loses none.
   */
  void save(byte[] state, Runnable deliverResults) {
    try {
      write(state);
      deliverResults.run();
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + Failures.reason(e), e);
    }
  }

  private void write(byte[] state) throws IOException {
    Files.deleteIfExists(draft);
    try (FileChannel channel =
        FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      if (Files.exists(target)
          && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      for (ByteBuffer bytes = ByteBuffer.wrap(state); bytes.hasRemaining(); ) {
        channel.write(bytes);
      }
      channel.force(false);
    }
  }
}
