package org.dynamicgp.io.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.io.internal.yaml.YamlNode;

/** Reads the key {@code method} of a model file: a word, or a {@code type} with its options. */
public final class MethodSection {
  private MethodSection() {}

  /** Returns the method, given the file's basis. */
  public static Method read(YamlNode section, Basis basis) {
    boolean word = section.isText() || section.isList();
    if (!word) {
      section.allow(List.of("type", "nodes"));
    }
    Optional<YamlNode> nodes = word ? Optional.empty() : section.optional("nodes");
    if ((word ? section : section.required("type"))
        .choice(List.of("dense", "exact"))
        .equals("exact")) {
      return Method.exact(
          nodes.map(node -> nodes(node, basis.domain().dimension())).orElse(new int[0]));
    }
    if (nodes.isPresent()) {
      throw nodes.get().error("only the exact method has nodes; the dense one uses the basis");
    }
    return Method.dense(basis);
  }

  private static int[] nodes(YamlNode node, int dimension) {
    int[] counts = ModelParts.wholeNumbers(node);
    if ((counts.length != 1 && counts.length != dimension)
        || Arrays.stream(counts).anyMatch(count -> count < 4)) {
      throw node.error("expected a number of at least 4 for each axis, or one for all");
    }
    return counts;
  }
}
