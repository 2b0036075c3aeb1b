package org.dynamicgp.core.internal.nonlinear;

import java.util.Optional;
import org.dynamicgp.core.Warning;
import org.ejml.data.DMatrixRMaj;

/**
 * The end of a step of nonlinear dynamics.
 *
 * @param derivative that of the coefficients with respect to each argument that was varied
 * @param front the warning of a front that the basis does not resolve
 */
@SuppressWarnings("ArrayRecordComponent")
public record FlowStep(double[] coefficients, DMatrixRMaj derivative, Optional<Warning> front) {}
