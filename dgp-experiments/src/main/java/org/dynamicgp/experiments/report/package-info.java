/** The results of analyses as tables, JSON and figures. */
@NullMarked
package org.dynamicgp.experiments.report;

import org.jspecify.annotations.NullMarked;
