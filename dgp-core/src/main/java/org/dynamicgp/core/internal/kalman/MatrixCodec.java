package org.dynamicgp.core.internal.kalman;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;

/** Arrays and matrices in a saved state, each after its size. */
public final class MatrixCodec {
  private MatrixCodec() {}

  public static void write(DataOutput out, double[] values) throws IOException {
    write(out, DMatrixRMaj.wrap(values.length, 1, values));
  }

  static void write(DataOutput out, DMatrixRMaj matrix) throws IOException {
    out.writeInt(matrix.numRows);
    out.writeInt(matrix.numCols);
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * matrix.getNumElements());
    bytes.asDoubleBuffer().put(matrix.data, 0, matrix.getNumElements());
    out.write(bytes.array());
  }

  /** Reads finite numbers in this many rows, and with a number of columns in this range. */
  public static DMatrixRMaj read(DataInput in, int rows, int fewest, int most) throws IOException {
    int height = in.readInt();
    int width = in.readInt();
    if (height != rows || width < fewest || width > most) {
      throw new IOException("a matrix has the wrong size");
    }
    byte[] bytes = new byte[Double.BYTES * height * width];
    in.readFully(bytes);
    DMatrixRMaj matrix = new DMatrixRMaj(height, width);
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(matrix.data);
    if (!Matrices.finite(matrix.data)) {
      throw new IOException("a number is not finite");
    }
    return matrix;
  }
}
