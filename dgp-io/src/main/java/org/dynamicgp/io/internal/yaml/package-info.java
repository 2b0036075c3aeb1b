/** YAML as a tree of values that know their place in the file, and edits that keep comments. */
@NullMarked
package org.dynamicgp.io.internal.yaml;

import org.jspecify.annotations.NullMarked;
