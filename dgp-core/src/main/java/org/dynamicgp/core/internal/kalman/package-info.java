/** The Kalman filter on matrices. It knows no field, basis or sensor. */
@NullMarked
package org.dynamicgp.core.internal.kalman;

import org.jspecify.annotations.NullMarked;
