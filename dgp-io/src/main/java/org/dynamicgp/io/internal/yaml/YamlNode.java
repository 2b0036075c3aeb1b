package org.dynamicgp.io.internal.yaml;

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
public final class YamlNode {
  /** The file and line, or the option that set it. */
  public final String place;

  /** The keys that lead here, such as {@code prior.mean}; empty for the whole file. */
  public final String path;

  /** The same with the indices of lists. */
  public final KeyPath address;

  private final @Nullable String text;
  private final @Nullable List<YamlNode> items;
  private final @Nullable Map<String, YamlNode> entries;

  public YamlNode(
      String place,
      KeyPath address,
      @Nullable String text,
      @Nullable List<YamlNode> items,
      @Nullable Map<String, YamlNode> entries) {
    this.place = place;
    this.address = address;
    this.path = address.names();
    this.text = text;
    this.items = items;
    this.entries = entries;
  }

  public static YamlNode scalar(String place, KeyPath address, String text) {
    return new YamlNode(place, address, text, null, null);
  }

  public InputException error(String message) {
    return errorAt(place, message);
  }

  private InputException errorAt(String where, String message) {
    return new Located(where + ": " + (path.isEmpty() ? "" : path + ": ") + message);
  }

  /** Runs code that uses this value, and puts this place in front of its complaints. */
  public <T> T blame(Supplier<T> work) {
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

  public boolean isText() {
    return text != null;
  }

  public boolean isList() {
    return items != null;
  }

  /** Returns the text as it was written; empty for a list or keys. */
  public String verbatim() {
    return text == null ? "" : text;
  }

  /** Returns the items of a list, which may be empty. */
  public List<YamlNode> items() {
    return items == null ? List.of() : items;
  }

  public String text() {
    if (text == null || text.isBlank()) {
      throw error("expected a single value, but found " + shape());
    }
    return text.strip();
  }

  public double number() {
    return Decimals.parse(text())
        .orElseThrow(() -> error("expected a number, but found " + shape()));
  }

  public double[] numbers() {
    return oneOrMore().stream().mapToDouble(YamlNode::number).toArray();
  }

  public <E> E choice(List<E> options) {
    List<String> names = options.stream().map(String::valueOf).toList();
    int index = names.indexOf(text().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw error(Names.unknown("value", text(), names));
    }
    return options.get(index);
  }

  /** Returns the items of a list, or this value alone. */
  public List<YamlNode> oneOrMore() {
    if (items != null && items.isEmpty()) {
      throw error("the list is empty");
    }
    return items == null ? List.of(this) : items;
  }

  public Map<String, YamlNode> entries() {
    if (entries == null) {
      throw error("expected keys with values, but found " + shape());
    }
    return entries;
  }

  /** Refuses any key but these. */
  public void allow(List<String> keys) {
    entries()
        .forEach(
            (key, value) -> {
              if (!keys.contains(key)) {
                throw errorAt(value.place, Names.unknown("key", key, keys));
              }
            });
  }

  public Optional<YamlNode> optional(String key) {
    return Optional.ofNullable(entries().get(key));
  }

  public YamlNode required(String key) {
    return optional(key).orElseThrow(() -> error("the key '" + key + "' is missing"));
  }

  /** Returns the value under a key, or else the text that stands for it by default. */
  public YamlNode optional(String key, String fallback) {
    return optional(key).orElseGet(() -> scalar(place, address.then(key), fallback));
  }

  /** Returns the value at the end of a path, if one is written there. */
  public Optional<YamlNode> find(KeyPath target) {
    Optional<YamlNode> found = Optional.of(this);
    for (String key : target.keys()) {
      found = found.flatMap(node -> node.child(key));
    }
    return found;
  }

  /** Returns the value that is written furthest along a path of keys and indices. */
  public YamlNode nearest(List<String> keys) {
    YamlNode node = this;
    for (String key : keys) {
      node = node.child(key).orElse(node);
    }
    return node;
  }

  private Optional<YamlNode> child(String key) {
    return items != null && KeyPath.isIndex(key) && Integer.parseInt(key) < items.size()
        ? Optional.of(items.get(Integer.parseInt(key)))
        : Optional.ofNullable(entries).map(map -> map.get(key));
  }

  /** Returns a copy without one of its keys. */
  public YamlNode without(String key) {
    Map<String, YamlNode> rest = new LinkedHashMap<>(entries());
    rest.remove(key);
    return new YamlNode(place, address, null, null, rest);
  }

  /** Returns a copy with a value put at its own address, which lies within this one's. */
  public YamlNode with(YamlNode value) {
    int depth = address.keys().size();
    if (depth == value.address.keys().size()) {
      return value;
    }
    String key = value.address.keys().get(depth);
    if (items != null && child(key).isPresent()) {
      List<YamlNode> changed = new ArrayList<>(items);
      changed.set(Integer.parseInt(key), items.get(Integer.parseInt(key)).with(value));
      return new YamlNode(place, address, null, changed, null);
    }
    if (entries == null) {
      String hint = items == null ? "" : "; name an entry by its index, from 0";
      throw new Located(
          value.place + ": " + path + " is " + shape() + " and has no " + Names.quote(key) + hint);
    }
    Map<String, YamlNode> changed = new LinkedHashMap<>(entries);
    YamlNode child =
        entries.getOrDefault(
            key, new YamlNode(value.place, address.then(key), null, null, Map.of()));
    changed.put(key, child.with(value));
    return new YamlNode(place, address, null, null, changed);
  }

  /** Returns whether a complaint, or one that caused it, already names its place in a file. */
  public static boolean namesItsPlace(@Nullable Throwable complaint) {
    return complaint != null
        && (complaint instanceof Located || namesItsPlace(complaint.getCause()));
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
