package org.dynamicgp.cli;

/**
 * Turns on the Vector API from inside the process. The official way, {@code --add-modules}, makes
 * the JVM print a warning at every start that no option silences. This uses the loader that the JDK
 * has for its own agents, which the jar's manifest exports to us.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  static void load() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
    } catch (ReflectiveOperationException | RuntimeException unavailable) {
      // The core then runs on EJML, and `dgp --version` says so.
    }
  }
}
