package org.dynamicgp.bench;

import java.util.concurrent.TimeUnit;
import org.dynamicgp.core.AlgebraPath;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The settings of the quick set, on one core. JMH's options override them. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(
    iterations = Quick.ITERATIONS,
    time = Quick.MILLISECONDS,
    timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsPrepend = {
      "--add-modules=jdk.incubator.vector",
      "-XX:+UseSerialGC",
      "-Xms512m",
      "-Xmx4g",
      "-Ddgp.threads=1"
    })
public abstract class Quick {
  static final int ITERATIONS = 8;
  static final int MILLISECONDS = 130;

  /** Loads the vector kernels, which the library would otherwise put off into the warm-up. */
  protected Quick() {
    AlgebraPath.current();
  }
}
