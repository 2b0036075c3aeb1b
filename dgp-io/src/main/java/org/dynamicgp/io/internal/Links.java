package org.dynamicgp.io.internal;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Finds the file that a name stands for, whether or not that file exists yet. */
public final class Links {
  private static final int MOST_LINKS = 40;
  private static final Pattern DESCRIPTOR =
      Pattern.compile("(?:/dev|/proc/\\d+(?:/task/\\d+)?)/fd/\\d+");

  private Links() {}

  /**
   * Returns the absolute path at the end of all links, dangling ones too. It stops at the name of
   * an open descriptor, because the file behind that belongs to whoever opened it.
   */
  public static Path follow(Path file) throws IOException {
    Path path = file.toAbsolutePath();
    for (int links = 0; links <= MOST_LINKS; links++) {
      Path folder = path.getParent();
      if (folder != null && Files.exists(folder)) {
        path = folder.toRealPath().resolve(path.getFileName());
      }
      if (isDescriptor(path) || !Files.isSymbolicLink(path)) {
        return path;
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    throw new FileSystemException(file.toString(), null, "too many levels of symbolic links");
  }

  /** Returns one path for all names of a file, or the name itself if its links lead nowhere. */
  public static Path identity(Path file) {
    try {
      return follow(file).normalize();
    } catch (IOException reportedWhenOpened) {
      return file;
    }
  }

  /** Returns whether a path that {@link #follow} has given names an open descriptor. */
  public static boolean isDescriptor(Path followed) {
    return DESCRIPTOR.matcher(followed.toString()).matches();
  }
}
