package org.dynamicgp.io;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Decimals;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.yaml.KeyPath;
import org.dynamicgp.io.internal.yaml.YamlNode;
import org.dynamicgp.io.internal.yaml.YamlReader;

/**
 * A key of a model file, and the values that it takes in turn.
 *
 * <p>Users do not need it, because a {@code Study} takes the same text as {@code dgp study} does.
 */
public final class Variation {
  /** These keys choose how a field is estimated, and do not change the field or its readings. */
  private static final List<String> OF_THE_ESTIMATE =
      List.of("basis", "method", "residual", "free");

  private final String option;
  private final String path;
  private final KeyPath keys;
  private final List<String> values;

  private Variation(String option, String path, KeyPath keys, List<String> values) {
    this.option = option;
    this.path = path;
    this.keys = keys;
    this.values = values;
  }

  /**
   * Reads {@code PATH=V,...}, where each value is YAML. A comma within brackets or quotes belongs
   * to its value.
   *
   * @param option what errors name as the source of the text
   */
  public static Variation parse(String option, String text) {
    String place = option + " " + Names.quote(text) + ": ";
    String[] sides = text.split("=", 2);
    KeyPath keys = KeyPath.parse(sides[0]).orElse(null);
    if (sides.length < 2 || keys == null) {
      throw new InputException(place + "expected PATH=V,..., such as basis.size=8,16,32");
    }
    List<String> values = split(sides[1]);
    Set<String> seen = new HashSet<>();
    for (String value : values) {
      if (value.isEmpty()) {
        throw new InputException(place + "a value is empty");
      }
      if (!seen.add(value)) {
        throw new InputException(place + "the value " + Names.quote(value) + " is given twice");
      }
    }
    return new Variation(option, sides[0].strip(), keys, values);
  }

  private static List<String> split(String text) {
    List<String> values = new ArrayList<>();
    int depth = 0;
    int from = 0;
    char quote = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (quote != 0) {
        quote = c == quote ? 0 : quote;
      } else if (c == '"' || c == '\'') {
        quote = c;
      } else if ("([{".indexOf(c) >= 0) {
        depth++;
      } else if (")]}".indexOf(c) >= 0) {
        depth--;
      } else if (c == ',' && depth == 0) {
        values.add(text.substring(from, i).strip());
        from = i + 1;
      }
    }
    values.add(text.substring(from).strip());
    return List.copyOf(values);
  }

  /** Returns the path as it was written. */
  public String path() {
    return path;
  }

  /** Returns the values as they were written. */
  public List<String> values() {
    return values;
  }

  /** Refuses this variation if it would overwrite the values of one that is applied before it. */
  public void requireNotOverwriting(Variation earlier) {
    if (earlier.keys.startsWith(keys)) {
      throw new InputException(
          earlier.keys.equals(keys)
              ? option + " names " + path + " twice; list all its values in one option"
              : (option + " " + path + " would overwrite " + earlier.path)
                  + "; name the whole before its part");
    }
  }

  /** Returns a model file in which each variation, in the map's order, has the given value. */
  public static ModelFile apply(ModelFile model, Map<Variation, String> chosen) {
    YamlNode root = model.root();
    for (Map.Entry<Variation, String> each : chosen.entrySet()) {
      Variation variation = each.getKey();
      root = YamlReader.override(root, variation.path + "=" + each.getValue(), variation.option);
    }
    return model.reread(root);
  }

  /**
   * Returns a value that is equal for two files if they state the same field and readings, however
   * they estimate those. The order of keys and the spelling of numbers do not count.
   */
  public static Object statedProcess(ModelFile model) {
    YamlNode root = model.root();
    for (String key : OF_THE_ESTIMATE) {
      root = root.without(key);
    }
    return content(root);
  }

  private static Object content(YamlNode node) {
    if (node.isList()) {
      return node.items().stream().map(Variation::content).toList();
    }
    if (node.isText()) {
      String text = node.verbatim().strip();
      return Decimals.parse(text).stream().<Object>mapToObj(Double::valueOf).findAny().orElse(text);
    }
    Map<String, Object> entries = new TreeMap<>();
    node.entries().forEach((key, value) -> entries.put(key, content(value)));
    return entries;
  }
}
