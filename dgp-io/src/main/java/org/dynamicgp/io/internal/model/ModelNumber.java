package org.dynamicgp.io.internal.model;

import java.util.List;
import org.dynamicgp.core.Range;
import org.dynamicgp.io.internal.yaml.KeyPath;
import org.dynamicgp.io.internal.yaml.YamlNode;

/**
 * A number of a model file that may vary continuously. The file may leave it at its default.
 *
 * @param axes how many axes share it; 1 unless it is one number for all axes
 * @param copies the other places that must have the same value
 */
public record ModelNumber(YamlNode node, Range range, int axes, List<KeyPath> copies) {}
