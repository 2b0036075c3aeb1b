package org.dynamicgp.io.internal.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.model.Offsets;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.io.internal.yaml.YamlNode;

/** Reads the key {@code offsets} of a model file: one entry, or a list of entries that add up. */
final class OffsetSection {
  private OffsetSection() {}

  static List<Offsets> read(YamlNode root, ModelParts parts) {
    return root.optional("offsets").map(YamlNode::oneOrMore).orElse(List.of()).stream()
        .map(entry -> entry(entry, parts))
        .toList();
  }

  private static Offsets entry(YamlNode node, ModelParts parts) {
    if (node.isText() || node.isList()) {
      throw node.error("expected keys with values, as in {variance: 0.5}");
    }
    Map<String, Double> distancePer = new LinkedHashMap<>();
    Covariance covariance;
    if (node.optional("type").isPresent()) {
      covariance = parts.covariance(node.without("decay").without("distance-per"));
      node.optional("distance-per")
          .map(YamlNode::entries)
          .orElse(Map.of())
          .forEach(
              (name, length) -> distancePer.put(name, parts.number(length, Range.NON_NEGATIVE)));
    } else {
      node.allow(List.of("variance", "decay", "type"));
      covariance = Covariance.white(parts.number(node.required("variance"), Range.NON_NEGATIVE));
    }
    return new Offsets(
        covariance, parts.number(node.optional("decay", "0"), Range.NON_NEGATIVE), distancePer);
  }
}
