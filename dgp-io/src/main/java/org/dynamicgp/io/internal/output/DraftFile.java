package org.dynamicgp.io.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A hidden file that is written beside its target and then replaces it in one atomic move, so the
 * target is never half written. A draft that is left over is deleted when the program exits.
 */
public final class DraftFile {
  private final Path target;
  private final Path path;

  private DraftFile(Path target, String name) {
    this.target = target;
    path = target.resolveSibling(name + ".part");
  }

  /** Returns a draft with a random name, for a file that is written once. */
  public static DraftFile unique(Path file) throws IOException {
    DraftFile draft = new DraftFile(writableTarget(file), ".dgp-" + UUID.randomUUID());
    Unfinished.PATHS.add(draft.path);
    return draft;
  }

  /**
   * Returns a draft for a file that is replaced again and again. It is named after the file, so
   * runs that are killed leave at most one draft behind.
   */
  static DraftFile reusable(Path file) throws IOException {
    Path target = writableTarget(file);
    DraftFile draft = new DraftFile(target, "." + target.getFileName());
    draft.path.toFile().deleteOnExit();
    return draft;
  }

  /** Follows links, so that the move replaces the file and not a link to it. */
  private static Path writableTarget(Path file) throws IOException {
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    if (Files.exists(target) && !Files.isWritable(target)) {
      throw new AccessDeniedException(file.toString());
    }
    return target;
  }

  /** Starts an empty draft, in place of any that was left behind. */
  public OutputStream open() throws IOException {
    Files.deleteIfExists(path);
    return Files.newOutputStream(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
  }

  /**
   * Starts the draft with the target's permissions, and returns once all these bytes are on the
   * disk.
   */
  void write(byte[] bytes) throws IOException {
    Files.deleteIfExists(path);
    // The channel stays open, since those permissions need not allow opening the draft again.
    try (FileChannel channel =
        FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      copyPermissions();
      Channels.newOutputStream(channel).write(bytes);
      channel.force(false);
    }
  }

  /** Gives the draft the permissions of the target, if that exists. */
  public void copyPermissions() throws IOException {
    if (Files.exists(target)
        && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(path, Files.getPosixFilePermissions(target));
    }
  }

  /** Waits until what has been written is on the disk. */
  public void sync() throws IOException {
    try (FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE)) {
      channel.force(false);
    }
  }

  /** Replaces the target with the draft. */
  public void commit() throws IOException {
    Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
    Unfinished.PATHS.remove(path);
  }

  /** Deletes the draft, unless it has been committed. */
  public void discard() throws IOException {
    Files.deleteIfExists(path);
    Unfinished.PATHS.remove(path);
  }

  /** Deletes drafts on an interrupt. Unlike deleteOnExit, it forgets those that are finished. */
  private static final class Unfinished {
    static final Set<Path> PATHS = ConcurrentHashMap.newKeySet();

    static {
      try {
        Runtime.getRuntime()
            .addShutdownHook(new Thread(() -> PATHS.forEach(draft -> draft.toFile().delete())));
      } catch (IllegalStateException exiting) {
        // A result that is written during the exit is finished or discarded by its writer.
      }
    }

    private Unfinished() {}
  }
}
