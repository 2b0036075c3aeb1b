package org.dynamicgp.core.internal.algebra;

/**
 * Room for a panel of a matrix, which each thread keeps from call to call. Each use in the code has
 * its own constant of this class, so uses may nest.
 */
public final class Scratch {
  private final ThreadLocal<double[]> numbers = ThreadLocal.withInitial(() -> new double[0]);

  /** Returns a view with any contents, which is valid until this thread's next call. */
  public MatrixView take(int rows, int columns) {
    double[] data = numbers.get();
    if (data.length < rows * columns) {
      data = new double[rows * columns];
      numbers.set(data);
    }
    return MatrixView.of(data, 0, rows, columns);
  }
}
