/** The command line: argument parsing, and what a terminal shows. */
@NullMarked
package org.dynamicgp.cli;

import org.jspecify.annotations.NullMarked;
