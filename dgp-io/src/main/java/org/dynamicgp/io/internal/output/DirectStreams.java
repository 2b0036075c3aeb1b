package org.dynamicgp.io.internal.output;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dynamicgp.io.internal.Links;

/** Opens what cannot be replaced by a rename: devices, pipes and open descriptors. */
public final class DirectStreams {
  private DirectStreams() {}

  /** Returns whether a path, whose links have been followed, must be written in place. */
  public static boolean isNeededFor(Path target) {
    return Links.isDescriptor(target) || (Files.exists(target) && !Files.isRegularFile(target));
  }

  /** Opens such a path, and keeps what it holds already. A folder is refused. */
  public static OutputStream open(Path target) throws IOException {
    if (!Links.isDescriptor(target)) {
      return Files.newOutputStream(target, WRITE);
    }
    // Linux would also reopen a file that is open only for reading, such as one of Java's own.
    if (!Files.exists(target, NOFOLLOW_LINKS)
        || !Files.getPosixFilePermissions(target, NOFOLLOW_LINKS).contains(OWNER_WRITE)) {
      throw new IOException("that descriptor is not open for writing");
    }
    boolean own =
        target.startsWith("/dev") || target.startsWith(Links.follow(Path.of("/proc/self")));
    if (own && (target.endsWith("1") || target.endsWith("2"))) {
      // The descriptor itself shares its position with the shell, and may be a socket.
      return new FileOutputStream(target.endsWith("1") ? FileDescriptor.out : FileDescriptor.err) {
        @Override
        public void close() {
          // The process goes on using its standard streams.
        }
      };
    }
    return Files.newOutputStream(target, WRITE, APPEND);
  }
}
