/** A model stated in functions, and its projection into matrices. */
@NullMarked
package org.dynamicgp.core.model;

import org.jspecify.annotations.NullMarked;
