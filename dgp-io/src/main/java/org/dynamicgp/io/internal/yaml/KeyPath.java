package org.dynamicgp.io.internal.yaml;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The way to a value in a model file: keys, and for lists indices from 0. */
public record KeyPath(List<String> keys) {
  static final KeyPath ROOT = new KeyPath(List.of());

  /** Reads {@code a.b[0]} or {@code a.b.0}; nothing if a key is empty. */
  public static Optional<KeyPath> parse(String text) {
    List<String> keys = List.of(text.strip().replaceAll("\\[(\\d+)]", ".$1").split("\\.", -1));
    return keys.contains("") ? Optional.empty() : Optional.of(new KeyPath(keys));
  }

  static boolean isIndex(String key) {
    return !key.isEmpty() && key.length() <= 6 && key.chars().allMatch(c -> c >= '0' && c <= '9');
  }

  public KeyPath then(Object key) {
    List<String> longer = new ArrayList<>(keys);
    longer.add(key.toString());
    return new KeyPath(List.copyOf(longer));
  }

  public boolean startsWith(KeyPath other) {
    return other.keys.size() <= keys.size()
        && keys.subList(0, other.keys.size()).equals(other.keys);
  }

  /** Returns the keys without the indices, since a message gives the line. */
  String names() {
    return keys.stream().filter(key -> !isIndex(key)).collect(Collectors.joining("."));
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (String key : keys) {
      text.append(isIndex(key) ? "[" + key + "]" : text.isEmpty() ? key : "." + key);
    }
    return text.toString();
  }
}
