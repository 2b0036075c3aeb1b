package org.dynamicgp.analysis.budget;

import java.util.OptionalDouble;

/**
 * How the true steady covariance P∞ differs from the reported Ψ∞. Norms are spectral norms in
 * orthonormal coordinates, and F = Ω + Ā Ξ + Ξᵀ Āᵀ + Θ + Θᵀ.
 *
 * <p>Users need it when they ask a {@link SteadyBudget} how far the filter's own covariance can be
 * from that of its real error.
 *
 * @param leakage the part of the truncation gap that is due to leakage
 * @param aliasing the rest, which is due to aliasing
 * @param norm ‖P∞ − Ψ∞‖
 * @param bound ‖F‖ ‖H‖ with H = Ā H Āᵀ + I, which the norm never exceeds
 * @param paperBound ‖F‖ / (1 − ‖Ā‖²), if ‖Ā‖ is below 1; it is never tighter
 * @param moments the matrices, as the finest grid gives them
 */
public record Overconfidence(
    double leakage,
    double aliasing,
    double norm,
    double bound,
    OptionalDouble paperBound,
    ErrorMoments moments) {}
