package org.dynamicgp.analysis.steady;

import org.ejml.data.DMatrixRMaj;

/**
 * Patterns of coefficients that the dynamics keep among themselves, with one eigenvalue and its
 * conjugate.
 *
 * <p>Users need it to see which patterns of coefficients fail the tests of {@link Stability}, and
 * how fast they grow.
 *
 * @param modulus the factor by which they grow in a step
 * @param angle their turn in a step, from 0 to π radians
 * @param shapes one column for each independent pattern; an oscillation has two
 */
public record Mode(double modulus, double angle, DMatrixRMaj shapes) {}
