/** Requires dgp-io alone, which must bring along the core, the catalog and EJML's matrices. */
module check.files {
  requires org.dynamicgp.io;
}
