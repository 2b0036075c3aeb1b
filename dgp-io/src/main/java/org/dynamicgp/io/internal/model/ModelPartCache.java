package org.dynamicgp.io.internal.model;

import java.util.LinkedHashMap;
import java.util.Map;
import org.dynamicgp.io.internal.yaml.YamlEditor;
import org.dynamicgp.io.internal.yaml.YamlNode;

/**
 * Gives the variants of one model file the same object for a section that reads the same, so that a
 * fit can tell which projections still hold. Safe on several threads.
 */
public final class ModelPartCache {
  private static final int MOST = 200;

  private final Map<String, Object> parts = new LinkedHashMap<>(16, 0.75f, true);

  /** Returns the part that was read from an equal section lately, or else this one. */
  @SuppressWarnings("unchecked")
  synchronized <T> T same(YamlNode section, FormulaAxes axes, T part) {
    // The address decides the type.
    T known =
        (T) parts.computeIfAbsent(section.address + YamlEditor.flow(section) + axes, key -> part);
    if (parts.size() > MOST) {
      parts.remove(parts.keySet().iterator().next());
    }
    return known;
  }
}
