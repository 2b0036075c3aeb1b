/** Steady states, the error budget, fitting, scoring, sensor placement and optimisation. */
// EJML and Commons Math have no descriptors, and the module named after "to" is compiled later.
@SuppressWarnings({"module", "requires-automatic"})
module org.dynamicgp.analysis {
  requires transitive org.dynamicgp.core;
  requires commons.math3;
  requires ejml.ddense;
  requires org.apache.commons.numbers.gamma;

  exports org.dynamicgp.analysis.budget;
  exports org.dynamicgp.analysis.fit;
  exports org.dynamicgp.analysis.optimise;
  exports org.dynamicgp.analysis.place;
  exports org.dynamicgp.analysis.score;
  exports org.dynamicgp.analysis.steady;
  exports org.dynamicgp.analysis.internal.matrix to
      org.dynamicgp.experiments;
  exports org.dynamicgp.analysis.internal.spectrum to
      org.dynamicgp.experiments;
}
