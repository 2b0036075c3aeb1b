/**
 * The catalog of evolution kernels and covariances. A module adds to the catalog by providing a
 * {@link org.dynamicgp.kernels.Plugin}.
 */
@SuppressWarnings("requires-automatic") // EJML has no descriptor.
module org.dynamicgp.kernels {
  requires transitive org.dynamicgp.core;
  requires ejml.ddense;
  requires org.apache.commons.numbers.gamma;

  exports org.dynamicgp.kernels;
  exports org.dynamicgp.kernels.conformance;

  uses org.dynamicgp.kernels.Plugin;
}
