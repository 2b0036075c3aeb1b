/** JMH benchmarks of the library and of its peers, and the report on them. */
@NullMarked
package org.dynamicgp.bench;

import org.jspecify.annotations.NullMarked;
