/** Figures as PNG and SVG, drawn with JFreeChart and without a display. */
@NullMarked
package org.dynamicgp.io.chart;

import org.jspecify.annotations.NullMarked;
