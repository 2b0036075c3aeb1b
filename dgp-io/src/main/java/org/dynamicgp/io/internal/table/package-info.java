/** Text files, workbooks and MATLAB files as tables, however they were saved. */
@NullMarked
package org.dynamicgp.io.internal.table;

import org.jspecify.annotations.NullMarked;
