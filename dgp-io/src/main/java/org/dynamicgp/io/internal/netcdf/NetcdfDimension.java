package org.dynamicgp.io.internal.netcdf;

/** A named index of arrays. Variables that share it are aligned along it. */
public record NetcdfDimension(String name, int length) {}
