package org.dynamicgp.core.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.model.ProjectedModel;

/**
 * Saves filters of one model as bytes, and reads them back. The bytes are "DGPSTATE", a format
 * version, a signature of the model, a note of the caller's, the filter, and a CRC-32C of all that.
 *
 * <p>Users do not need it to stop and resume a run, because {@code Run.save} and {@code
 * SavedRun.read} call it and also keep the run's time.
 */
public final class StateCodec {
  /** The first version of the format. For the one that is written, see {@link #latestVersion}. */
  public static final int VERSION = 1;

  private static final byte[] MAGIC = "DGPSTATE".getBytes(UTF_8);

  private final ProjectedModel model;
  private final ModelSignature signature;

  /** Prepares for the filters of one model. */
  public StateCodec(ProjectedModel model) {
    this.model = model;
    signature = model.derived(ModelSignature.class, ModelSignature::new);
  }

  /** Prepares for the filters of this one's model. */
  public static StateCodec of(Filter filter) {
    return new StateCodec(filter.projected());
  }

  /** Returns the version of the format that this release writes. It reads all earlier ones. */
  public static int latestVersion() {
    return 2;
  }

  /** A filter that has been read back. */
  public static final class Saved {
    private final Filter filter;
    private final byte[] note;

    private Saved(Filter filter, byte[] note) {
      this.filter = filter;
      this.note = note;
    }

    /** Returns the filter, which goes on with the same numbers as the one that was saved. */
    public Filter filter() {
      return filter;
    }

    /** Returns what was saved with it. */
    public byte[] note() {
      return note.clone();
    }
  }

  /** Returns the state of a filter of this model, together with any bytes of the caller's. */
  public byte[] encode(Filter filter, byte[] note) {
    if (!filter.projected().equals(model)) {
      throw new InputException("the filter belongs to another model");
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.write(MAGIC);
      out.writeInt(latestVersion());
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

  /**
   * Reads a state.
   *
   * @throws InputException if it is damaged, from a later release, or of another model
   */
  public Saved decode(byte[] state) {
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
    if (version < VERSION || version > latestVersion()) {
      throw new InputException(
          "the state has format version "
              + version
              + ", and this release reads up to "
              + latestVersion()
              + "; use a later release");
    }
    try (DataInputStream in =
        new DataInputStream(new ByteArrayInputStream(state, head, end - head))) {
      signature.requireSame(in, version);
      int length = in.readInt();
      if (length < 0 || length > in.available()) {
        throw new EOFException();
      }
      byte[] note = in.readNBytes(length);
      return new Saved(Filter.read(in, model), note);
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
