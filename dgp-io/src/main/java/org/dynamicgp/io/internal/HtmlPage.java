package org.dynamicgp.io.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;

/**
 * A report as one HTML file, with its style and its figures embedded. The methods take HTML, so any
 * other text goes through {@link #escape}.
 */
public final class HtmlPage {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <style>
      body { font: 16px/1.55 system-ui, sans-serif; color: #202020; background: #fff;
             max-width: 60rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word }
      h2 { margin-top: 3rem; border-bottom: 1px solid #ccc }
      h3 { margin-bottom: 0; font-size: 1rem }
      h3 + p { margin-top: .2rem }
      sub, sup { line-height: 0 }
      pre { background: #f5f5f5; overflow-x: auto; padding: 1rem }
      nav h2 { margin: 1.5rem 0 0; border: 0; font-size: 1rem }
      nav ol { margin-top: .2rem; columns: 2 22rem }
      figure { margin: 1rem 0 }
      figure div { overflow-x: auto }
      img { display: block; margin: 0 auto .5rem; max-width: 100%; height: auto }
      figcaption { color: #555; font-size: .9rem }
      table { border-collapse: collapse; margin: .5rem 0; display: block; overflow-x: auto }
      th, td { padding: .25rem 1.2rem .25rem 0; border-bottom: 1px solid #ddd;
               text-align: left; vertical-align: top; font-variant-numeric: tabular-nums }
      @media screen and (max-width: 36rem) {
        figure::before { content: "Scroll sideways for the whole figure."; color: #555; font-size: .8rem }
      }
      @media print { img { min-width: 0 !important } }
      </style>
      """;

  /** The pixels to a point of a figure. With these, its labels are about as large as the text. */
  private static final double SCALE = 1.15;

  /** On a narrow screen a figure shrinks to this scale, and then scrolls sideways. */
  private static final double LEAST_SCALE = 0.85;

  private final StringBuilder html = new StringBuilder(HEAD);

  /** Starts a page with a title. */
  public HtmlPage(String title) {
    element("title", title);
    element("h1", title);
  }

  /** Returns text as HTML that shows it unchanged, in an element or a quoted attribute. */
  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** Adds a line as it is. */
  public void line(String content) {
    html.append(content).append('\n');
  }

  /** Adds an element without attributes. */
  public void element(String tag, String content) {
    line("<" + tag + ">" + content + "</" + tag + ">");
  }

  /** Adds a figure, which has this width in points. */
  public void figure(byte[] png, int width, String description, String caption) {
    html.append("<figure><div><img alt=\"" + description)
        .append("\" width=\"" + Math.round(SCALE * width))
        .append("\" style=\"min-width: " + Math.round(LEAST_SCALE * width) + "px")
        .append("\" src=\"data:image/png;base64,")
        .append(Base64.getEncoder().encodeToString(png))
        .append("\"></div>\n");
    element("figcaption", caption);
    line("</figure>");
  }

  /** Adds a table. */
  public void table(List<String> header, List<List<String>> rows) {
    line("<table>");
    row("th", header);
    rows.forEach(cells -> row("td", cells));
    line("</table>");
  }

  private void row(String tag, List<String> cells) {
    html.append("<tr>");
    cells.forEach(cell -> element(tag, cell));
    line("</tr>");
  }

  /** Returns the content of the file. */
  public byte[] toBytes() {
    return (html + "</html>\n").getBytes(UTF_8);
  }
}
