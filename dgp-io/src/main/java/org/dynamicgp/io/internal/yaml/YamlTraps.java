package org.dynamicgp.io.internal.yaml;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dynamicgp.io.internal.Names;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.nodes.CollectionNode;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Finds the places where YAML would take a part of an unquoted formula for its own syntax. */
final class YamlTraps {
  private static final String QUOTE = "put the whole value in quotes";

  /** The tag of a value, which may follow its anchor. */
  private static final Pattern TAG = Pattern.compile("(?:&\\S++\\s++)?(!\\S*+)");

  /** These tags only say what a value is anyway. */
  private static final Pattern PLAIN_TAG = Pattern.compile("!!(str|int|float|seq|map)");

  /** An anchor that is a word, and that no sign follows at a distance. */
  private static final Pattern PLAIN_ANCHOR =
      Pattern.compile("&[\\p{L}\\p{N}_.-]++(?:$|\\s++(?![-+] ))");

  /** The start of a value that YAML reads as a tag, an anchor, an alias, a block or a list. */
  private static final Pattern INDICATOR =
      Pattern.compile("(^|[:,\\[{]|- )\\s*+[!&*|>]|[:,\\[] *- ");

  private final String source;

  /** The parser counts in code points. */
  private final int[] points;

  YamlTraps(String source) {
    this.source = source;
    points = source.codePoints().toArray();
  }

  /** Returns the complaint about a value of which YAML has dropped or split off a part. */
  Optional<String> in(Node node) {
    int from = index(node.getStartMark());
    if (from < points.length && (points[from] == '!' || points[from] == '&')) {
      String written = new String(points, from, Math.max(0, index(node.getEndMark()) - from));
      Matcher tag = TAG.matcher(written);
      if (tag.lookingAt() && !PLAIN_TAG.matcher(tag.group(1)).matches()) {
        return dropped(tag.group(1), "a tag");
      }
      String anchor = node.getAnchor().map(Object::toString).orElse("");
      if (node instanceof ScalarNode
          && points[from] == '&'
          && !PLAIN_ANCHOR.matcher(written).lookingAt()
          && !source.contains("*" + anchor)) {
        return dropped("&" + anchor, "an anchor");
      }
    }
    return valuesInBrackets(node).stream()
        .flatMap(value -> unclosed(value).stream())
        .findFirst()
        .map(start -> "YAML ends the value " + Names.quote(start) + " at a comma; " + QUOTE);
  }

  private static List<Node> valuesInBrackets(Node node) {
    if (!(node instanceof CollectionNode<?> all) || all.getFlowStyle() != FlowStyle.FLOW) {
      return List.of();
    }
    return node instanceof SequenceNode list
        ? list.getValue()
        : ((MappingNode) node).getValue().stream().map(NodeTuple::getValueNode).toList();
  }

  /** Returns an unquoted value that stops at a comma with a bracket still open. */
  private Optional<String> unclosed(Node node) {
    int end = index(node.getEndMark());
    while (end < points.length && Character.isWhitespace(points[end])) {
      end++;
    }
    return node instanceof ScalarNode scalar
            && scalar.isPlain()
            && end < points.length
            && points[end] == ','
            && scalar.getValue().chars().map(c -> c == '(' ? 1 : c == ')' ? -1 : 0).sum() > 0
        ? Optional.of(scalar.getValue())
        : Optional.empty();
  }

  /**
   * Returns the complaint about the valid YAML of an override. It stands alone on one line, so a
   * comment, an anchor or a leading dash is not meant as it would be in a file.
   */
  static Optional<String> inSetting(String value) {
    String text = value.strip();
    if (text.contains("\n") || text.matches("[\"'\\[{].*")) {
      return Optional.empty();
    }
    Matcher trap = Pattern.compile("^(?:-|---)(?=\\s)|^&\\S*|(?<!\\S)#.*").matcher(text);
    if (!trap.find()) {
      return Optional.empty();
    }
    return dropped(
        trap.group(),
        switch (trap.group().charAt(0)) {
          case '#' -> "a comment";
          case '&' -> "an anchor";
          default -> "the start of a list or a document";
        });
  }

  /** Returns advice to add to a syntax error, if a value on its line starts as YAML's own do. */
  String advice(MarkedYamlEngineException error) {
    int line = error.getProblemMark().map(Mark::getLine).orElse(0);
    return source.lines().skip(line).limit(1).anyMatch(text -> INDICATOR.matcher(text).find())
        ? "; if this is a formula, " + QUOTE
        : "";
  }

  private static Optional<String> dropped(String part, String meaning) {
    return Optional.of(
        "YAML reads " + Names.quote(part) + " as " + meaning + ", and would drop it; " + QUOTE);
  }

  private static int index(Optional<Mark> mark) {
    return mark.orElseThrow().getIndex();
  }
}
