/** Requires dgp-experiments alone, which must bring along all the other modules. */
module check.simulation {
  requires org.dynamicgp.experiments;
}
