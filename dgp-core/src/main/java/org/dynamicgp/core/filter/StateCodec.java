package org.dynamicgp.core.filter;

import org.dynamicgp.core.InputException;
import org.dynamicgp.core.model.ProjectedModel;

/**
 * Saves filters of one model as bytes, and reads them back.
 *
 * <p>Users do not need it to stop and resume a run, because {@code Run.save} and {@code
 * SavedRun.read} call it and also keep the run's time.
 */
public final class StateCodec {
  /** The first version of the format. For the one that is written, see {@link #latestVersion}. */
  public static final int VERSION = 1;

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
    return StateEnvelope.LATEST_VERSION;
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
    return StateEnvelope.write(signature, note, filter::write);
  }

  /**
   * Reads a state.
   *
   * @throws InputException if it is damaged, from a later release, or of another model
   */
  public Saved decode(byte[] state) {
    return StateEnvelope.read(
        signature, state, (in, note) -> new Saved(Filter.read(in, model), note));
  }
}
