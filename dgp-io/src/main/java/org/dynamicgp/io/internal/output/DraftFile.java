package org.dynamicgp.io.internal.output;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.HexFormat;
import java.util.Objects;
import java.util.UUID;

/**
 * A hidden file that is written beside its target and then replaces it in one atomic move, so the
 * target is never half written. The target is a path whose links have been followed.
 */
final class DraftFile implements Closeable {
  private static final String UNIQUE_NAMES = ".dgp-" + "[0-9a-f]".repeat(16) + ".part";

  /** It stays open after the commit, and then writes to the target. */
  final FileChannel channel;

  private final Path target;
  private final Path path;
  private boolean committed;

  private DraftFile(Path target, Path path, boolean deleteOnExit) throws IOException {
    if (Files.exists(target) && !Files.isWritable(target)) {
      throw new AccessDeniedException(target.toString());
    }
    this.target = target;
    this.path = path;
    channel = DraftClaims.create(path, deleteOnExit);
    copyAccess(false);
  }

  /** Starts a draft with a random name, and deletes those that killed runs left in its folder. */
  static DraftFile unique(Path target) throws IOException {
    sweepBeside(target);
    return new DraftFile(target, uniqueName(target), true);
  }

  static Path uniqueName(Path target) {
    long random = UUID.randomUUID().getLeastSignificantBits();
    return target.resolveSibling(".dgp-" + HexFormat.of().toHexDigits(random) + ".part");
  }

  /** Starts the draft that is named after its target, in place of any that was left behind. */
  static DraftFile named(Path target, boolean deleteOnExit) throws IOException {
    Files.deleteIfExists(nameFor(target));
    return new DraftFile(target, nameFor(target), deleteOnExit);
  }

  static Path nameFor(Path target) {
    return target.resolveSibling("." + target.getFileName() + ".part");
  }

  /** Deletes the drafts with random names that killed runs have left in the folder of a file. */
  static void sweepBeside(Path file) {
    try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder(file), UNIQUE_NAMES)) {
      for (Path draft : drafts) {
        if (DraftClaims.isAbandoned(draft)) {
          draft.toFile().delete();
        }
      }
    } catch (IOException | DirectoryIteratorException unreadable) {
      // A folder may be writable although it cannot be listed.
    }
  }

  static Path folder(Path file) {
    return Objects.requireNonNull(file.getParent());
  }

  /** Gives the draft the group, permissions and perhaps owner of the target, where allowed. */
  private void copyAccess(boolean withOwner) {
    PosixFileAttributes old;
    try {
      old = Files.readAttributes(target, PosixFileAttributes.class);
    } catch (IOException | UnsupportedOperationException nothingToCopy) {
      return;
    }
    PosixFileAttributeView draft =
        Files.getFileAttributeView(path, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
    ifAllowed(() -> draft.setGroup(old.group()));
    ifAllowed(() -> Files.setPosixFilePermissions(path, old.permissions()));
    if (withOwner) {
      ifAllowed(() -> draft.setOwner(old.owner()));
    }
  }

  private interface FileChange {
    void make() throws IOException;
  }

  private static void ifAllowed(FileChange change) {
    try {
      change.make();
    } catch (IOException refused) {
      // Only a privileged user may give a file away, and some file systems keep no such things.
    }
  }

  /** Replaces the target with the draft, and returns once the disk has the new name too. */
  void commit() throws IOException {
    copyAccess(true);
    channel.force(true);
    Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
    committed = true;
    DraftClaims.release(path);
    // Windows and some network file systems cannot flush a folder.
    ifAllowed(
        () -> {
          try (FileChannel folder = FileChannel.open(folder(target))) {
            folder.force(true);
          }
        });
  }

  /** Closes the draft and leaves it where it is, as a killed run would. */
  void abandon() throws IOException {
    DraftClaims.release(path);
    channel.close();
  }

  /** Closes the draft, and deletes it unless it has been committed or abandoned. */
  @Override
  public void close() throws IOException {
    try (channel) {
      if (!committed && channel.isOpen()) {
        Files.deleteIfExists(path);
        DraftClaims.release(path);
      }
    }
  }
}
