package org.dynamicgp.core.internal.quadrature;

import org.ejml.data.DMatrixRMaj;

/** Integrals, with an estimate of the relative error that the quadrature could not remove. */
public record Integral(DMatrixRMaj value, double error) {}
