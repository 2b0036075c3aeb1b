package org.dynamicgp.core.series;

import java.util.AbstractList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import org.dynamicgp.core.filter.PredictedFrame;
import org.dynamicgp.core.filter.Reading;

/** Frames without the readings that a run has rejected. It holds only the frames that changed. */
final class ScreenedFrames extends AbstractList<Frame> implements RandomAccess {
  private final List<Frame> all;
  private final Map<Integer, Frame> changed = new HashMap<>();
  private int next;

  ScreenedFrames(List<Frame> all) {
    this.all = all;
  }

  /** Takes what the run has used of the next frame that has any values. */
  void note(PredictedFrame used) {
    int present;
    do {
      present = Reading.present(all.get(next++).readings()).size();
    } while (present == 0);
    if (used.size() < present) {
      changed.put(next - 1, new Frame(all.get(next - 1).time(), used.readings()));
    }
  }

  @Override
  public Frame get(int index) {
    Frame frame = changed.get(index);
    return frame == null ? all.get(index) : frame;
  }

  @Override
  public int size() {
    return all.size();
  }
}
