package org.dynamicgp.core.filter;

import java.util.List;
import org.dynamicgp.core.internal.kalman.Kalman;
import org.dynamicgp.core.internal.kalman.Observation;
import org.dynamicgp.core.internal.kalman.Step;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** One linear operation of a filter on its state. The smoother goes back through them. */
sealed interface Operation {
  /** Returns the matrices that it keeps alive, which other operations may share. */
  List<DMatrixRMaj> matrices();

  /** Does the operation to a distribution that already agrees with its exact readings. */
  void repeat(Kalman kalman);

  /** Turns a likelihood of the state after the operation into one of the state before it. */
  Message before(Message later, Transposes transposes);

  /** z ← A z + shift + v. */
  final class Predict implements Operation {
    private final Step step;
    private final double @Nullable [] shift;

    Predict(Step step, double @Nullable [] shift) {
      this.step = step;
      this.shift = shift;
    }

    @Override
    public List<DMatrixRMaj> matrices() {
      return List.of(step.disturbance);
    }

    @Override
    public void repeat(Kalman kalman) {
      kalman.predict(step, shift);
    }

    @Override
    public Message before(Message later, Transposes transposes) {
      return later.before(rows -> transposes.times(rows, step.transition), step.root(), shift);
    }
  }

  /** Appending zeros to the state. */
  record Grow(int from, int to) implements Operation {
    @Override
    public List<DMatrixRMaj> matrices() {
      return List.of();
    }

    @Override
    public void repeat(Kalman kalman) {
      kalman.grow(to);
    }

    @Override
    public Message before(Message later, Transposes transposes) {
      return later.before(
          rows -> CommonOps_DDRM.extract(rows, 0, rows.numRows, 0, from),
          new DMatrixRMaj(to, 0),
          null);
    }
  }

  /** Conditioning on y = C z + w. */
  final class Update implements Operation {
    private final Observation observation;
    private final double[] values;

    Update(Observation observation, double[] values) {
      this.observation = observation;
      this.values = values;
    }

    @Override
    public List<DMatrixRMaj> matrices() {
      return List.of(observation.rows, DMatrixRMaj.wrap(values.length, 1, values));
    }

    @Override
    public void repeat(Kalman kalman) {
      Message.NONE.and(observation, values).condition(kalman);
    }

    @Override
    public Message before(Message later, Transposes transposes) {
      return later.and(observation, values);
    }
  }
}
