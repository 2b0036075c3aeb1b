/** The spectra of series in time. */
@NullMarked
package org.dynamicgp.analysis.internal.spectrum;

import org.jspecify.annotations.NullMarked;
