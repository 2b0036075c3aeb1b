/**
 * Integrals of fields and kernels against a basis.
 *
 * <p>Each axis is cut into {@link org.dynamicgp.core.internal.quadrature.Panels} on which the basis
 * functions are polynomials. What remains is to integrate the field or kernel against Legendre
 * polynomials, adaptively, and to multiply by the basis's Legendre coefficients. So the basis sets
 * the cost of the products, and the kernel only that of the quadrature.
 */
@NullMarked
package org.dynamicgp.core.internal.quadrature;

import org.jspecify.annotations.NullMarked;
