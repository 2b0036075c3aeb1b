package org.dynamicgp.io;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Decimals;
import org.dynamicgp.io.internal.Names;
import org.jspecify.annotations.Nullable;

/** A value in a model file, which knows where it was written. */
final class Node {
  /** The file and line, or the option that set it. */
  final String place;

  /** The keys that lead here, such as {@code prior.mean}; empty for the whole file. */
  final String path;

  private final @Nullable String text;
  private final @Nullable List<Node> items;
  private final @Nullable Map<String, Node> entries;

  Node(
      String place,
      String path,
      @Nullable String text,
      @Nullable List<Node> items,
      @Nullable Map<String, Node> entries) {
    this.place = place;
    this.path = path;
    this.text = text;
    this.items = items;
    this.entries = entries;
  }

  static String join(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }

  InputException error(String message) {
    return errorAt(place, message);
  }

  private InputException errorAt(String where, String message) {
    return new Located(where + ": " + (path.isEmpty() ? "" : path + ": ") + message);
  }

  /** Runs code that uses this value, and puts this place in front of its complaints. */
  <T> T blame(Supplier<T> work) {
    try {
      return work.get();
    } catch (Located e) {
      throw e;
    } catch (InputException e) {
      String message = String.valueOf(e.getMessage());
      String key = path.substring(path.lastIndexOf('.') + 1);
      // "dynamics.speed is 0" reads better than "dynamics.speed: speed is 0".
      throw message.startsWith(key + " ")
          ? new Located(place + ": " + path + message.substring(key.length()))
          : error(message);
    }
  }

  boolean isText() {
    return text != null;
  }

  String text() {
    if (text == null || text.isBlank()) {
      throw error("expected a single value, but found " + shape());
    }
    return text.strip();
  }

  double number() {
    return Decimals.parse(text())
        .orElseThrow(() -> error("expected a number, but found " + shape()));
  }

  double[] numbers() {
    return oneOrMore().stream().mapToDouble(Node::number).toArray();
  }

  <E> E choice(List<E> options) {
    List<String> names = options.stream().map(String::valueOf).toList();
    int index = names.indexOf(text().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw error(Names.unknown("value", text(), names));
    }
    return options.get(index);
  }

  /** Returns the items of a list, or this value alone. */
  List<Node> oneOrMore() {
    if (items != null && items.isEmpty()) {
      throw error("the list is empty");
    }
    return items == null ? List.of(this) : items;
  }

  Map<String, Node> entries() {
    if (entries == null) {
      throw error("expected keys with values, but found " + shape());
    }
    return entries;
  }

  /** Refuses any key but these. */
  void allow(List<String> keys) {
    entries()
        .forEach(
            (key, value) -> {
              if (!keys.contains(key)) {
                throw errorAt(value.place, Names.unknown("key", key, keys));
              }
            });
  }

  Optional<Node> optional(String key) {
    return Optional.ofNullable(entries().get(key));
  }

  Node required(String key) {
    return optional(key).orElseThrow(() -> error("the key '" + key + "' is missing"));
  }

  /** Returns a copy with a value at the end of some keys, which in a list are indices from 0. */
  Node with(List<String> keys, Node value) {
    if (keys.isEmpty()) {
      return value;
    }
    String key = keys.get(0);
    List<String> rest = keys.subList(1, keys.size());
    if (items != null && key.matches("\\d{1,6}") && Integer.parseInt(key) < items.size()) {
      List<Node> changed = new ArrayList<>(items);
      changed.set(Integer.parseInt(key), items.get(Integer.parseInt(key)).with(rest, value));
      return new Node(place, path, null, changed, null);
    }
    if (entries == null) {
      String hint = items == null ? "" : "; name an entry by its index, from 0";
      throw new Located(
          value.place + ": " + path + " is " + shape() + " and has no " + Names.quote(key) + hint);
    }
    Map<String, Node> changed = new LinkedHashMap<>(entries);
    Node child =
        entries.getOrDefault(key, new Node(value.place, join(path, key), null, null, Map.of()));
    changed.put(key, child.with(rest, value));
    return new Node(place, path, null, null, changed);
  }

  private String shape() {
    if (text != null) {
      return text.isBlank() ? "nothing" : Names.quote(text);
    }
    return items != null ? "a list of " + items.size() : "keys with values";
  }

  /** A complaint that already names its place. */
  private static final class Located extends InputException {
    private static final long serialVersionUID = 1L;

    Located(String message) {
      super(message);
    }
  }
}
