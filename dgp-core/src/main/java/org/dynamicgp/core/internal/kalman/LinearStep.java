package org.dynamicgp.core.internal.kalman;

import java.util.function.ObjLongConsumer;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * One prediction: z ← A z + b + v. A nonlinear model gives its linearisation about the present
 * mean.
 *
 * @param transition A
 * @param shift b, or null for none. Do not change it.
 * @param noise the distribution of v
 */
@SuppressWarnings("ArrayRecordComponent")
public record LinearStep(Transition transition, double @Nullable [] shift, ProcessNoise noise)
    implements Operation {
  /** States a step without a shift. */
  public LinearStep(Transition transition, DMatrixRMaj disturbance) {
    this(transition, null, new ProcessNoise(disturbance));
  }

  public LinearStep withShift(double @Nullable [] shift) {
    return shift == null && this.shift == null ? this : new LinearStep(transition, shift, noise);
  }

  /**
   * Returns whether another step shares this one's matrices, which are all that the covariance
   * sees.
   */
  @SuppressWarnings("ReferenceEquality")
  boolean hasMatricesOf(LinearStep other) {
    return transition == other.transition && noise == other.noise;
  }

  /** Both count twice, since the smoother adds the transpose of one and the root of the other. */
  @Override
  public void reportMemory(ObjLongConsumer<Object> receiver) {
    long n = transition.size();
    receiver.accept(
        transition,
        2 * Double.BYTES * n * (transition.structure() == Transition.Structure.DIAGONAL ? 1 : n));
    receiver.accept(noise, 2 * Double.BYTES * n * n);
    if (shift != null) {
      receiver.accept(shift, Double.BYTES * n);
    }
  }
}
