package org.dynamicgp.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The same step in other Java libraries. Each is first checked to give the same answer. */
@Warmup(iterations = 1, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 120, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init")
public class Peers extends Quick {
  @State(Scope.Benchmark)
  public static class Ejml {
    @Param({"dense-31-5", "dense-62-3", "dense-101-5", "dense-20x20-50", "dense-32x32-50"})
    public String scenario;

    private PeerFilter peer;

    @Setup
    public void start() {
      peer = new EjmlFilter(new Scenario(scenario)).checked();
    }
  }

  /** At 1,024 coefficients a step takes seconds, so the quick set leaves that out. */
  @State(Scope.Benchmark)
  public static class CommonsMath {
    @Param({"dense-31-5", "dense-62-3", "dense-101-5", "dense-20x20-50"})
    public String scenario;

    private PeerFilter peer;

    @Setup
    public void start() {
      peer = new CommonsMathFilter(new Scenario(scenario + "-fixed")).checked();
    }
  }

  @Benchmark
  public Object ejml(Ejml state) {
    return state.peer.step();
  }

  @Benchmark
  public Object commonsMath(CommonsMath state) {
    return state.peer.step();
  }
}
