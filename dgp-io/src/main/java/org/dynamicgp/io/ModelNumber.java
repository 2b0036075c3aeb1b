package org.dynamicgp.io;

import java.util.List;
import org.dynamicgp.core.Range;

/**
 * A number of a model file that may vary continuously. The file may leave it at its default.
 *
 * @param axes how many axes share it; 1 unless it is one number for all axes
 * @param copies the other places that must have the same value
 */
record ModelNumber(Node node, Range range, int axes, List<KeyPath> copies) {}
