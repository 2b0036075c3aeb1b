package org.dynamicgp.io.internal.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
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
      section.allow(List.of("type", "nodes", "tile", "halo"));
    }
    String type =
        (word ? section : section.required("type")).choice(List.of("dense", "exact", "tiled"));
    Map<String, int[]> counts = new HashMap<>();
    for (String key : word ? List.<String>of() : List.of("nodes", "tile", "halo")) {
      String owner = key.equals("nodes") ? "exact" : "tiled";
      Optional<YamlNode> node = section.optional(key);
      if (node.isPresent() && !type.equals(owner)) {
        throw node.get()
            .error(
                "only the "
                    + owner
                    + " method has "
                    + (key.equals("nodes")
                        ? "nodes; the " + type + " one uses the basis"
                        : "a " + key));
      }
      node.ifPresent(
          given ->
              counts.put(
                  key, counts(given, basis.domain().dimension(), key.equals("nodes") ? 4 : 1)));
    }
    Function<String, List<Integer>> list =
        key -> Arrays.stream(counts.getOrDefault(key, new int[0])).boxed().toList();
    return switch (type) {
      case "exact" -> Method.exact(counts.getOrDefault("nodes", new int[0]));
      case "tiled" -> Method.tiled(basis, list.apply("tile"), list.apply("halo"));
      default -> Method.dense(basis);
    };
  }

  private static int[] counts(YamlNode node, int dimension, int least) {
    int[] counts = ModelParts.wholeNumbers(node);
    if ((counts.length != 1 && counts.length != dimension)
        || Arrays.stream(counts).anyMatch(count -> count < least)) {
      throw node.error("expected a number of at least " + least + " for each axis, or one for all");
    }
    return counts;
  }
}
