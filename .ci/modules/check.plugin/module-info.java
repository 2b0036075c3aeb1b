/** Makes a module of the class in examples/plugin, which .ci/test-modules copies here. */
module check.plugin {
  requires org.dynamicgp.kernels;

  provides org.dynamicgp.kernels.Plugin with
      example.Trap;
}
