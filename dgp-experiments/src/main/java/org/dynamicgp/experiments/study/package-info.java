/** Monte Carlo studies of a model file over the values of its keys, with their figures. */
@NullMarked
package org.dynamicgp.experiments.study;

import org.jspecify.annotations.NullMarked;
