package org.dynamicgp.io.internal.output;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A regular file that changes only when it is published. The first time, a draft replaces it. Each
 * later time, it grows by what has been written since.
 */
public final class ResultFile extends OutputStream {
  private final Path target;
  private final DraftFile draft;
  private final CRC32C checksum = new CRC32C();
  private long length;
  private boolean published;

  /** Whether the draft is complete, so that what is written now waits in the spool. */
  private boolean sealed;

  /** Holds what is written after the draft is complete, until it is added to the file. */
  private @Nullable FileChannel spool;

  /** Prepares to write a path whose links have been followed. */
  public ResultFile(Path target) throws IOException {
    this.target = target;
    draft = DraftFile.unique(target);
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value});
  }

  @Override
  public void write(byte[] bytes, int from, int count) throws IOException {
    if (sealed && spool == null) {
      // Such a file loses its name at once where the system allows it, so a kill leaves nothing.
      spool =
          FileChannel.open(DraftFile.uniqueName(target), CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
    }
    FileChannel channel = spool == null ? draft.channel : spool;
    for (ByteBuffer rest = ByteBuffer.wrap(bytes, from, count); rest.hasRemaining(); ) {
      channel.write(rest);
    }
    checksum.update(bytes, from, count);
    length += count;
  }

  /** Changes bytes of the draft, after which {@link #written} no longer describes it. */
  public void overwrite(long position, byte[] bytes) throws IOException {
    if (sealed) {
      throw new IllegalStateException("a file that grows in place can only be added to");
    }
    for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
      draft.channel.write(rest, position + rest.position());
    }
  }

  /** Returns what the file will hold once it is published. */
  public TablePrefix written() {
    return new TablePrefix(target, length, checksum.getValue());
  }

  /**
   * Keeps the rows of an unfinished run, if this is the file that holds them. Only the header may
   * have been written so far.
   *
   * @throws IOException if publishing the file would destroy rows that cannot be kept
   */
  public void continueAfter(TablePrefix earlier) throws IOException {
    String advice = "; move it away, or write to another file";
    if (!earlier.begins(target)) {
      if (earlier.file().equals(target) && Files.exists(target) && Files.size(target) > 0) {
        throw new IOException("it has changed since the unfinished run wrote its rows" + advice);
      }
      return;
    }
    byte[] header = Channels.newInputStream(draft.channel.position(0)).readAllBytes();
    try (InputStream old = Files.newInputStream(target)) {
      if (!Arrays.equals(header, old.readNBytes(header.length))) {
        throw new IOException("it holds the unfinished run's rows, with other columns" + advice);
      }
    }
    draft.channel.truncate(0);
    checksum.reset();
    length = 0;
    earlier.copy(target, this);
  }

  /** Ends the draft here. What is written from now on is left for the second publication. */
  public void seal() {
    sealed = true;
  }

  /** Waits until the draft is on the disk, so that a full disk shows before any file changes. */
  public void sync() throws IOException {
    draft.channel.force(false);
  }

  /** Puts the draft in place, or later adds the spool to it, and returns once the disk has it. */
  public void publish() throws IOException {
    if (!published) {
      draft.commit();
      published = true;
      seal();
    } else if (spool != null && spool.size() > 0) {
      for (long done = 0; done < spool.size(); ) {
        done += spool.transferTo(done, spool.size() - done, draft.channel);
      }
      sync();
      spool.truncate(0);
    }
  }

  /** Discards what has not been published. */
  @Override
  public void close() throws IOException {
    try (draft) {
      if (spool != null) {
        spool.close();
      }
    }
  }
}
