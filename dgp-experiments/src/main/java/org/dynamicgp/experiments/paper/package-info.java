/**
 * The experiments of van Hulst, Heemels and Antunes, "Estimating Evolving Functions with Dynamic
 * Gaussian Processes" (arXiv:2606.06705), and the report on them.
 */
@NullMarked
package org.dynamicgp.experiments.paper;

import org.jspecify.annotations.NullMarked;
