package org.dynamicgp.experiments.paper;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;
import java.util.Locale;

/**
 * The HTML page that shows the result of each experiment. Its figures are embedded, so the page can
 * be shared as a single file.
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
      figure { margin: 1rem 0; text-align: center }
      img { max-width: 100%; max-height: 46rem }
      figcaption { color: #555; font-size: .9rem; text-align: left }
      table { border-collapse: collapse; margin: .5rem 0; display: block; overflow-x: auto }
      th, td { padding: .25rem 1.2rem .25rem 0; border-bottom: 1px solid #ddd;
               text-align: left; vertical-align: top; font-variant-numeric: tabular-nums }
      </style>
      <h1>Dynamic Gaussian Processes: reproduction report</h1>
      <p>The numerical examples of J.S. van Hulst, W.P.M.H. Heemels and D.J. Antunes,
      <cite>Estimating Evolving Functions with Dynamic Gaussian Processes</cite>, arXiv:2606.06705,
      computed with dgp. The paper leaves some values out; each section lists those that we chose.
      """;

  private final StringBuilder page = new StringBuilder(HEAD);

  ReproductionPage(String command) {
    page.append("To repeat this report, run <code>")
        .append(escape(command))
        .append("</code>.</p>\n");
  }

  void add(String name, Experiment.Account account, byte[] png) {
    page.append("<section id=\"").append(escape(name)).append("\">\n");
    element("h2", account.title());
    page.append("<figure><img alt=\"")
        .append(escape(account.title()))
        .append("\" src=\"data:image/png;base64,");
    page.append(Base64.getEncoder().encodeToString(png)).append("\">\n");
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
    return (page + "</html>\n").getBytes(UTF_8);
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
        .append(escape(text))
        .append("</")
        .append(tag)
        .append(">\n");
  }

  /** Returns an error as the tables and the text show it. */
  static String number(double value) {
    return String.format(Locale.ROOT, "%.3f", value);
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
