package org.dynamicgp.core.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.dynamicgp.core.InputException;

/**
 * What the saved states of all filters have in common. The bytes are "DGPSTATE", a format version,
 * a signature of the model, a note of the caller's, the filter, and a CRC-32C of all that.
 */
final class StateEnvelope {
  static final int LATEST_VERSION = 2;

  private static final byte[] MAGIC = "DGPSTATE".getBytes(UTF_8);

  private StateEnvelope() {}

  @FunctionalInterface
  interface FilterWriter {
    void write(DataOutput out) throws IOException;
  }

  @FunctionalInterface
  interface FilterReader<T> {
    T read(DataInput in, byte[] note) throws IOException;
  }

  static byte[] write(ModelSignature signature, byte[] note, FilterWriter filter) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.write(MAGIC);
      out.writeInt(LATEST_VERSION);
      signature.write(out);
      out.writeInt(note.length);
      out.write(note);
      filter.write(out);
      out.writeInt(0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    byte[] state = bytes.toByteArray();
    return ByteBuffer.wrap(state).putInt(state.length - Integer.BYTES, checksum(state)).array();
  }

  /** Refuses a state that is damaged, from a later release, or of another model. */
  static <T> T read(ModelSignature signature, byte[] state, FilterReader<T> filter) {
    int head = MAGIC.length + Integer.BYTES;
    if (!Arrays.equals(Arrays.copyOf(state, MAGIC.length), MAGIC)) {
      throw new InputException("this is not a saved state of dgp, or its beginning is damaged");
    }
    ByteBuffer whole = ByteBuffer.wrap(state);
    int end = state.length - Integer.BYTES;
    if (end < head || whole.getInt(end) != checksum(state)) {
      throw new InputException("the state is damaged: it is cut short, or its checksum is wrong");
    }
    int version = whole.getInt(MAGIC.length);
    if (version < 1 || version > LATEST_VERSION) {
      throw new InputException(
          "the state has format version "
              + version
              + ", and this release reads up to "
              + LATEST_VERSION
              + "; use a later release");
    }
    try (DataInputStream in =
        new DataInputStream(new ByteArrayInputStream(state, head, end - head))) {
      signature.requireSame(in, version);
      int length = in.readInt();
      if (length < 0 || length > in.available()) {
        throw new EOFException();
      }
      return filter.read(in, in.readNBytes(length));
    } catch (IOException e) {
      throw new InputException("the state is damaged: its parts do not fit together", e);
    }
  }

  private static int checksum(byte[] state) {
    CRC32C crc = new CRC32C();
    crc.update(state, 0, state.length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
