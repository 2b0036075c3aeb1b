/** Turns the sections of a model file into a model. */
@NullMarked
package org.dynamicgp.io.internal.model;

import org.jspecify.annotations.NullMarked;
