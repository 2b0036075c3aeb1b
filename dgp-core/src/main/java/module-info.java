/**
 * Domains, bases, operators, projection and the filter.
 *
 * <p>The optional Vector API is not required here, not even as {@code static}: javac would then
 * warn about an incubating module in every program that uses dgp. The core starts to read that
 * module when it loads its vector kernels.
 */
// EJML has no descriptor, and the modules named after "to" are compiled later.
@SuppressWarnings({"module", "requires-automatic", "requires-transitive-automatic"})
module org.dynamicgp.core {
  requires transitive ejml.core;
  requires transitive org.jspecify;
  requires ejml.ddense;
  requires org.apache.commons.numbers.gamma;
  requires static jdk.management;

  exports org.dynamicgp.core;
  exports org.dynamicgp.core.basis;
  exports org.dynamicgp.core.exact;
  exports org.dynamicgp.core.filter;
  exports org.dynamicgp.core.method;
  exports org.dynamicgp.core.model;
  exports org.dynamicgp.core.operator;
  exports org.dynamicgp.core.series;
  exports org.dynamicgp.core.space;
  exports org.dynamicgp.core.time;
  exports org.dynamicgp.core.internal to
      org.dynamicgp.analysis,
      org.dynamicgp.experiments,
      org.dynamicgp.io;
  exports org.dynamicgp.core.internal.algebra to
      org.dynamicgp.analysis,
      org.dynamicgp.experiments;
  exports org.dynamicgp.core.internal.quadrature to
      org.dynamicgp.analysis,
      org.dynamicgp.experiments;
}
