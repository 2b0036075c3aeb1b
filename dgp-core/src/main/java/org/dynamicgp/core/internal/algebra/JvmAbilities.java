package org.dynamicgp.core.internal.algebra;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.function.Function;

/**
 * Whether this JVM runs the fast kernels fast. Where it does not, it emulates them, which is right
 * but hundreds of times slower. Asking for its options takes a noticeable share of a short run.
 */
final class JvmAbilities {
  private JvmAbilities() {}

  /**
   * Returns whether a few multiply-adds are as quick as only hardware makes them. This asks for no
   * option, but a busy machine can give a false "no".
   */
  static boolean fusesQuickly() {
    long best = Long.MAX_VALUE;
    double x = 0;
    for (int attempt = 0; attempt < 3; attempt++) {
      long start = System.nanoTime();
      for (int i = 0; i < 50; i++) {
        x = Math.fma(x, 0.3, 0.7);
      }
      best = Math.min(best, System.nanoTime() - start);
    }
    return x > 0 && best < 20_000;
  }

  /** Returns whether the JVM says that it fuses multiply-adds in hardware, or else a default. */
  static boolean fuses(boolean ifUnknown) {
    return option("UseFMA").map(Boolean::parseBoolean).orElse(ifUnknown);
  }

  /** Returns whether the optimising compiler runs, which alone emits vector instructions. */
  static boolean compilesVectors() {
    return compilesVectors(System.getProperty("java.vm.info", ""), JvmAbilities::option);
  }

  static boolean compilesVectors(String mode, Function<String, Optional<String>> options) {
    boolean stopsEarly =
        options.apply("TieredCompilation").map(Boolean::parseBoolean).orElse(true)
            && options.apply("TieredStopAtLevel").map(Integer::parseInt).orElse(4) < 4;
    return !stopsEarly
        && !mode.contains("interpreted")
        && !mode.contains("emulated-client")
        && !options.apply("CompilationMode").orElse("").equals("quick-only")
        && !options.apply("UseCompiler").orElse("").equals("false")
        && !options.apply("EnableVectorSupport").orElse("").equals("false");
  }

  private static Optional<String> option(String name) {
    try {
      return Optional.ofNullable(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class))
          .map(jvm -> jvm.getVMOption(name).getValue());
    } catch (IllegalArgumentException | SecurityException | LinkageError notOffered) {
      return Optional.empty();
    }
  }
}
