package org.dynamicgp.core.internal.algebra;

import org.jspecify.annotations.Nullable;

/**
 * Starts on {@link ScalarBackend}, and moves to the vector kernels once there has been enough work.
 * Loading and compiling those takes longer than all the algebra of a small command. Both give the
 * same bits, so it does not matter when the move comes, or that threads race to count the work.
 */
final class DeferredBackend implements Backend {
  /** The multiplications that the plain loops do in half a second, less than the move takes. */
  private static final long PATIENCE = 1_200_000_000;

  /** What a call costs besides its arithmetic, in multiplications. */
  private static final int CALL = 100;

  private final Backend scalar = new ScalarBackend();
  private @Nullable Backend fast;
  private long work;

  private DeferredBackend() {}

  /** Returns the fastest path that this JVM offers. */
  static Backend choose() {
    if ("ejml".equalsIgnoreCase(System.getProperty("dgp.algebra")) || !hasVectorModule()) {
      return new EjmlBackend();
    }
    return JvmAbilities.fusesQuickly() || JvmAbilities.fuses(false)
        ? new DeferredBackend()
        : new EjmlBackend();
  }

  private static boolean hasVectorModule() {
    try {
      vectorShape();
      return true;
    } catch (ClassNotFoundException | LinkageError absent) {
      return false;
    }
  }

  private static Class<?> vectorShape() throws ClassNotFoundException {
    return Class.forName(
        "jdk.incubator.vector.VectorShape", false, DeferredBackend.class.getClassLoader());
  }

  private static Backend load() {
    try {
      // The descriptor does not require the optional module, so on the module path it is added.
      DeferredBackend.class.getModule().addReads(vectorShape().getModule());
      return Class.forName("org.dynamicgp.core.internal.simd.VectorBackend")
          .asSubclass(Backend.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError noVectorSupport) {
      return new EjmlBackend();
    }
  }

  @Override
  public boolean vectorised() {
    return move().vectorised();
  }

  private Backend after(long multiplications) {
    Backend chosen = fast;
    if (chosen != null) {
      return chosen;
    }
    work += multiplications + CALL;
    return work < PATIENCE ? scalar : move();
  }

  private synchronized Backend move() {
    Backend chosen = fast;
    if (chosen == null) {
      chosen = JvmAbilities.fuses(true) ? fastestFused() : new EjmlBackend();
      fast = chosen;
    }
    return chosen;
  }

  private Backend fastestFused() {
    Backend kernels = JvmAbilities.compilesVectors() ? load() : scalar;
    return kernels.vectorised() ? kernels : scalar;
  }

  @Override
  public void multiplyAdd(
      double alpha, MatrixView a, MatrixView b, @Nullable MatrixView start, MatrixView c) {
    after(Products.work(a, c)).multiplyAdd(alpha, a, b, start, c);
  }

  @Override
  public double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
    return after(length).dot(x, xFrom, y, yFrom, length);
  }

  @Override
  public void axpy(double alpha, double[] x, int xFrom, double[] y, int yFrom, int length) {
    after(length).axpy(alpha, x, xFrom, y, yFrom, length);
  }

  @Override
  public void scale(double alpha, double[] x, int xFrom, double[] y, int yFrom, int length) {
    after(length).scale(alpha, x, xFrom, y, yFrom, length);
  }

  @Override
  public void add(double[] x, int xFrom, double[] y, double[] z, int from, int length) {
    after(length).add(x, xFrom, y, z, from, length);
  }

  @Override
  public void weigh(
      double alpha,
      double[] weights,
      int first,
      double[] x,
      double[] y,
      double[] z,
      int from,
      int length) {
    after(length).weigh(alpha, weights, first, x, y, z, from, length);
  }
}
