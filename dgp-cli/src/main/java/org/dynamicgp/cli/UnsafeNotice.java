package org.dynamicgp.cli;

import java.lang.reflect.Method;

/**
 * Keeps Java 24 and later from warning that the reader of MATLAB files uses {@code
 * sun.misc.Unsafe}, which is nothing that a user can act on. The official option stops older
 * versions from starting, and a jar's manifest cannot give it. So this marks the warning as shown.
 */
final class UnsafeNotice {
  private static final int FIRST_VERSION = 24;

  private UnsafeNotice() {}

  static void silence() {
    if (Runtime.version().feature() < FIRST_VERSION) {
      return;
    }
    try {
      Method mark = Class.forName("sun.misc.Unsafe").getDeclaredMethod("trySetMemoryAccessWarned");
      mark.setAccessible(true);
      mark.invoke(null);
    } catch (ReflectiveOperationException | RuntimeException unavailable) {
      // The warning then appears, and does no harm.
    }
  }
}
