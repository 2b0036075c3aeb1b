/** The ways of computing an estimate. Series, fits and scores take a method, and name no filter. */
@NullMarked
package org.dynamicgp.core.method;

import org.jspecify.annotations.NullMarked;
