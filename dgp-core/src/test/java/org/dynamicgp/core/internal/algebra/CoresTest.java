package org.dynamicgp.core.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dynamicgp.core.Checks.assertClose;
import static org.dynamicgp.core.Checks.random;

import java.util.Random;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoresTest {
  private static final long LARGE = 1L << 40;

  @ParameterizedTest
  @CsvSource({
    "195,261,195,true",
    "50,300,291,false",
    "401,33,13,false",
    "99,7,1061,false",
    "1061,7,1061,true"
  })
  void theBitsDoNotDependOnThreadsOrCacheBlocks(int rows, int depth, int columns, boolean lower) {
    Random random = new Random(rows);
    MatrixView a = MatrixView.of(random(rows, depth, random));
    MatrixView b = MatrixView.of(random(depth, columns, random));
    MatrixView start = MatrixView.of(random(rows, columns, random));
    DMatrixRMaj alone = new DMatrixRMaj(rows, columns);
    Backend plain = Dense.vectorised() ? new ScalarBackend() : new EjmlBackend();
    plain.multiplyAdd(0.3, a, b, start, result(alone, lower));
    for (int threads : new int[] {2, 5}) {
      DMatrixRMaj shared = new DMatrixRMaj(rows, columns);
      Products.inPieces(threads, 0.3, a, b, start, result(shared, lower));
      if (lower) {
        Matrices.mirrorLower(alone);
        Matrices.mirrorLower(shared);
      }
      assertClose(shared, alone, 0);
    }
  }

  @Test
  void everyPieceRunsOnceAndRecruitsNobody() {
    AtomicIntegerArray runs = new AtomicIntegerArray(50);
    Cores.share(4, 50, piece -> runs.addAndGet(piece, Cores.available(LARGE)));
    assertThat(runs).containsOnly(1);
  }

  @Test
  void callersThatAreParallelAlreadyGetNoHelp() throws InterruptedException {
    Thread other = new Thread(() -> Cores.available(LARGE));
    other.start();
    other.join();
    assertThat(Cores.available(LARGE)).isEqualTo(1);
  }

  @Test
  void aFailureInAPieceReachesTheCaller() {
    assertThatThrownBy(() -> Cores.share(2, 9, piece -> Math.addExact(Integer.MAX_VALUE, piece)))
        .isInstanceOf(ArithmeticException.class);
  }

  private static MatrixView result(DMatrixRMaj matrix, boolean lower) {
    return lower ? MatrixView.of(matrix).lowerTriangle() : MatrixView.of(matrix);
  }
}
