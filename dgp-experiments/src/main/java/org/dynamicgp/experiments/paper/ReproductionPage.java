package org.dynamicgp.experiments.paper;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;
import java.util.Locale;

/**
 * The HTML page that shows the result of each experiment. Its figures are embedded, so the page can
 * be shared as a single file.
 *
 * <p>In an experiment's account, <code>A_{M}</code> is a subscript and <code>A^{T}</code> a
 * superscript. A bare underscore stays as it is, and so does all other text, such as the command.
 */
final class ReproductionPage {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>Dynamic Gaussian Processes: reproduction report</title>
      <style>
      body { font: 16px/1.55 system-ui, sans-serif; color: #202020; background: #fff;
             max-width: 60rem; margin: 2rem auto; padding: 0 1rem }
      h2 { margin-top: 3rem; border-bottom: 1px solid #ccc }
      h3 { margin-bottom: 0; font-size: 1rem }
      h3 + p { margin-top: .2rem }
      sub, sup { line-height: 0 }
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
      <h1>Dynamic Gaussian Processes: reproduction report</h1>
      <p>The numerical examples of J.S. van Hulst, W.P.M.H. Heemels and D.J. Antunes,
      <cite>Estimating Evolving Functions with Dynamic Gaussian Processes</cite>, arXiv:2606.06705,
      computed with dgp. The paper leaves some values out; each section lists those that we chose.
      """;

  /** The pixels to a point of a figure. With these, its labels are about as large as the text. */
  private static final double SCALE = 1.15;

  /** On a narrow screen a figure shrinks to this scale, and then scrolls sideways. */
  private static final double LEAST_SCALE = 0.85;

  private final String command;
  private final StringBuilder contents = new StringBuilder();
  private final StringBuilder page = new StringBuilder();

  ReproductionPage(String command) {
    this.command = command;
  }

  /** Adds a section, whose figure has this width in points. */
  void add(String name, Experiment.Account account, byte[] png, int width) {
    contents.append(
        "<li><a href=\"#%s\">%s</a></li>\n".formatted(escape(name), markUp(account.title())));
    page.append("<section id=\"").append(escape(name)).append("\">\n");
    element("h2", account.title());
    page.append("<figure><div><img alt=\"")
        .append(escape(account.title()))
        .append("\" width=\"" + Math.round(SCALE * width))
        .append("\" style=\"min-width: " + Math.round(LEAST_SCALE * width) + "px")
        .append("\" src=\"data:image/png;base64,");
    page.append(Base64.getEncoder().encodeToString(png)).append("\"></div>\n");
    element("figcaption", account.caption() + " Data: " + name + ".csv.");
    page.append("</figure>\n");
    element("h3", "The paper's claim");
    element("p", account.claim());
    element("h3", "What we measured");
    element("p", account.finding());
    table(account.measured());
    element("h3", "Values that we chose");
    table(account.chosen());
    page.append("</section>\n");
  }

  byte[] toBytes() {
    String repeat = "To repeat this report, run <code>" + escape(command) + "</code>.</p>\n";
    String navigation = "<nav>\n<h2>Contents</h2>\n<ol>\n" + contents + "</ol>\n</nav>\n";
    return (HEAD + repeat + navigation + page + "</html>\n").getBytes(UTF_8);
  }

  private void table(Experiment.ResultTable table) {
    page.append("<table>\n<tr>");
    table.header().forEach(cell -> element("th", cell));
    for (List<?> row : table.rows()) {
      page.append("</tr>\n<tr>");
      row.forEach(
          cell -> element("td", cell instanceof Double number ? number(number) : cell.toString()));
    }
    page.append("</tr>\n</table>\n");
  }

  private void element(String tag, String text) {
    page.append('<')
        .append(tag)
        .append('>')
        .append(markUp(text))
        .append("</")
        .append(tag)
        .append(">\n");
  }

  /** Returns an error as the tables and the text show it. */
  static String number(double value) {
    return String.format(Locale.ROOT, "%.3f", value);
  }

  private static String markUp(String text) {
    return escape(text)
        .replaceAll("_\\{([^{}]+)}", "<sub>$1</sub>")
        .replaceAll("\\^\\{([^{}]+)}", "<sup>$1</sup>");
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
