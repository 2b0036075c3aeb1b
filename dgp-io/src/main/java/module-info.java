/** Model files, readings, results and charts. */
// Several libraries have no descriptor, and the module named after "to" is compiled later.
@SuppressWarnings({"module", "requires-automatic"})
module org.dynamicgp.io {
  requires transitive java.desktop;
  requires transitive org.dynamicgp.core;
  requires transitive org.dynamicgp.kernels;
  requires com.fasterxml.jackson.core;
  requires de.siegmar.fastcsv;
  requires io.jhdf;
  requires java.xml;
  requires org.apache.commons.numbers.gamma;
  requires org.apache.commons.text;
  requires org.apache.xmlgraphics.batik.svggen;
  requires org.jfree.jfreechart;
  requires org.snakeyaml.engine;
  requires us.hebi.matlab.mat.mfl.core;

  // The reader of MATLAB files uses this module, but has no descriptor in which to say so.
  requires jdk.unsupported;

  // Nor has the reader of HDF5, which uses this one.
  requires org.slf4j;

  exports org.dynamicgp.io;
  exports org.dynamicgp.io.chart;
  exports org.dynamicgp.io.internal to
      org.dynamicgp.experiments;
}
