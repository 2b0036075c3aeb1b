package org.dynamicgp.io.internal.yaml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dynamicgp.core.InputException;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Writes a tree of values as edits to the YAML that it came from, so that comments survive. */
public final class YamlEditor {
  private static final Pattern PLAIN = Pattern.compile("[-+]?[\\p{L}\\d_.][\\p{L}\\d_.+/-]*");

  private record Edit(int from, int to, String text) {}

  private final String source;
  private final List<Edit> edits = new ArrayList<>();

  private YamlEditor(String source) {
    this.source = source;
  }

  /**
   * Returns YAML that states the tree and ends with a line break. Where edits cannot achieve that,
   * as with an alias whose uses now differ, it has a layout of its own and no comments.
   */
  public static String rewrite(String source, YamlNode tree) {
    YamlEditor editor = new YamlEditor(source);
    YamlReader.compose(source).ifPresent(written -> editor.compare(written, tree));
    return editor
        .apply()
        .filter(text -> states(text, tree))
        .map(text -> text.endsWith("\n") ? text : text + "\n")
        .orElseGet(
            () ->
                tree.entries().entrySet().stream()
                    .map(entry -> entry(entry.getKey(), entry.getValue()) + "\n")
                    .collect(Collectors.joining()));
  }

  private static boolean states(String text, YamlNode tree) {
    try {
      return flow(YamlReader.read(text, "")).equals(flow(tree));
    } catch (InputException notYaml) {
      return false;
    }
  }

  private void compare(org.snakeyaml.engine.v2.nodes.Node written, YamlNode wanted) {
    if (written instanceof ScalarNode scalar && wanted.isText()) {
      if (scalar.getValue().equals(wanted.verbatim())) {
        return;
      }
    } else if (written instanceof SequenceNode list && wanted.isList()) {
      if (list.getValue().size() == wanted.items().size()) {
        for (int i = 0; i < list.getValue().size(); i++) {
          compare(list.getValue().get(i), wanted.items().get(i));
        }
        return;
      }
    } else if (written instanceof MappingNode map && !wanted.isText() && !wanted.isList()) {
      List<String> keys = map.getValue().stream().map(YamlEditor::key).toList();
      List<String> all = List.copyOf(wanted.entries().keySet());
      if (!keys.isEmpty()
          && all.size() >= keys.size()
          && all.subList(0, keys.size()).equals(keys)) {
        map.getValue().forEach(pair -> compare(pair.getValueNode(), wanted.required(key(pair))));
        all.stream().skip(keys.size()).forEach(key -> add(map, entry(key, wanted.required(key))));
        return;
      }
    }
    int from = offset(written.getStartMark());
    // A block list may start in its key's own column, where nothing else can.
    boolean blockList = written instanceof SequenceNode && source.charAt(from) == '-';
    String gap = blockList ? "  " : source.startsWith(":", from - 1) ? " " : "";
    edits.add(new Edit(from, Math.max(from, end(written)), gap + flow(wanted)));
  }

  private static String key(NodeTuple pair) {
    return ((ScalarNode) pair.getKeyNode()).getValue().strip();
  }

  private void add(MappingNode map, String entry) {
    int at = end(map.getValue().get(map.getValue().size() - 1).getValueNode());
    if (map.getFlowStyle() == FlowStyle.FLOW) {
      edits.add(new Edit(at, at, ", " + entry));
      return;
    }
    while (at < source.length() && source.charAt(at) != '\n') {
      at++;
    }
    int column = map.getValue().get(0).getKeyNode().getStartMark().orElseThrow().getColumn();
    edits.add(new Edit(at, at, "\n" + " ".repeat(column) + entry));
  }

  /** Returns where a value's own text ends; the parser counts later comments into a block. */
  private int end(org.snakeyaml.engine.v2.nodes.Node written) {
    if (written instanceof MappingNode map && map.getFlowStyle() == FlowStyle.BLOCK) {
      return end(map.getValue().get(map.getValue().size() - 1).getValueNode());
    }
    if (written instanceof SequenceNode list && list.getFlowStyle() == FlowStyle.BLOCK) {
      return end(list.getValue().get(list.getValue().size() - 1));
    }
    return source.substring(0, offset(written.getEndMark())).stripTrailing().length();
  }

  private int offset(Optional<Mark> mark) {
    return source.offsetByCodePoints(0, mark.orElseThrow().getIndex());
  }

  private Optional<String> apply() {
    edits.sort(Comparator.comparingInt(Edit::from));
    StringBuilder text = new StringBuilder();
    Edit last = new Edit(0, 0, "");
    for (Edit edit : edits) {
      // An anchored value is edited once for each alias.
      if (edit.equals(last)) {
        continue;
      }
      if (edit.from < last.to) {
        return Optional.empty();
      }
      text.append(source, last.to, edit.from).append(edit.text);
      last = edit;
    }
    return Optional.of(text.append(source, last.to, source.length()).toString());
  }

  private static String entry(String key, YamlNode value) {
    return scalar(key) + ": " + flow(value);
  }

  /** Returns a value on one line. */
  public static String flow(YamlNode node) {
    if (node.isText()) {
      return scalar(node.verbatim());
    }
    return node.isList()
        ? node.items().stream().map(YamlEditor::flow).collect(Collectors.joining(", ", "[", "]"))
        : node.entries().entrySet().stream()
            .map(entry -> entry(entry.getKey(), entry.getValue()))
            .collect(Collectors.joining(", ", "{", "}"));
  }

  private static String scalar(String text) {
    if (PLAIN.matcher(text).matches()) {
      return text;
    }
    String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"");
    return '"'
        + Pattern.compile("\\p{Cc}")
            .matcher(escaped)
            .replaceAll(c -> String.format(Locale.ROOT, "\\\\u%04x", (int) c.group().charAt(0)))
        + '"';
  }
}
