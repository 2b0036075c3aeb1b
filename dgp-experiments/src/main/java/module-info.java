/** Simulation, the Monte Carlo runner, the paper's figures and their report. */
@SuppressWarnings("requires-automatic") // EJML and Commons Math have no descriptors.
module org.dynamicgp.experiments {
  requires transitive org.dynamicgp.analysis;
  requires transitive org.dynamicgp.io;
  requires commons.math3;
  requires ejml.ddense;

  exports org.dynamicgp.experiments;
  exports org.dynamicgp.experiments.paper;
  exports org.dynamicgp.experiments.report;
  exports org.dynamicgp.experiments.start;
  exports org.dynamicgp.experiments.study;
}
