package org.dynamicgp.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The same step on OpenBLAS, first checked to give the same answer. */
public class OpenBlas extends Quick {
  @Param({"dense-31-5", "dense-62-3", "dense-101-5", "dense-20x20-50", "dense-32x32-50"})
  public String scenario;

  private PeerFilter peer;

  @Setup
  public void start() {
    peer = new OpenBlasFilter(new Scenario(scenario)).checked();
  }

  @Benchmark
  public Object step() {
    return peer.step();
  }
}
