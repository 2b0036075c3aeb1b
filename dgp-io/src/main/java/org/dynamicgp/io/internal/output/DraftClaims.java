package org.dynamicgp.io.internal.output;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Tells the drafts that are being written from those that a killed run has left. A writer holds a
 * lock on its draft, which the system releases however the process ends.
 */
final class DraftClaims {
  /** The locked byte is beyond any content, since on some systems a lock keeps readers out. */
  private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

  /** This process's drafts, and whether each is deleted if the process is interrupted. */
  private static final Map<Path, Boolean> OWN = new ConcurrentHashMap<>();

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(DraftClaims::deleteOwn));
    } catch (IllegalStateException exiting) {
      // A result that is written during the exit is finished or discarded by its writer.
    }
  }

  private DraftClaims() {}

  private static void deleteOwn() {
    OWN.keySet().stream()
        .filter(draft -> OWN.getOrDefault(draft, false))
        .forEach(draft -> draft.toFile().delete());
  }

  /** Creates an empty draft, which is claimed for as long as its channel is open. */
  static FileChannel create(Path draft, boolean deleteOnExit) throws IOException {
    OWN.put(draft, deleteOnExit);
    try {
      while (true) {
        FileChannel channel = FileChannel.open(draft, CREATE_NEW, READ, WRITE);
        if (lock(channel) && Files.exists(draft)) {
          return channel;
        }
        // Another run took it for abandoned, in the moment before it was locked.
        channel.close();
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      release(draft);
      throw e;
    }
  }

  /** Claims a file that is open for writing, and returns false if another run has done so. */
  static boolean lock(FileChannel channel) {
    try {
      return channel.tryLock(LOCKED_BYTE, 1, false) != null;
    } catch (OverlappingFileLockException inThisProcess) {
      return false;
    } catch (IOException noLocksOnThisFileSystem) {
      return true;
    }
  }

  /** Forgets a draft that has been renamed or deleted. */
  static void release(Path draft) {
    OWN.remove(draft);
  }

  /** Returns whether a draft exists and is known to have no writer. */
  static boolean isAbandoned(Path draft) {
    // Closing a second channel to one of this process's drafts would release its lock.
    if (OWN.containsKey(draft) || !Files.isRegularFile(draft, NOFOLLOW_LINKS)) {
      return false;
    }
    try (FileChannel channel = FileChannel.open(draft, READ)) {
      return channel.tryLock(LOCKED_BYTE, 1, true) != null;
    } catch (IOException | OverlappingFileLockException unknown) {
      return false;
    }
  }
}
