package org.dynamicgp.experiments.paper;

import static org.dynamicgp.io.internal.HtmlPage.escape;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.dynamicgp.io.internal.HtmlPage;

/**
 * The report that shows the result of each experiment.
 *
 * <p>In an experiment's account, <code>A_{M}</code> is a subscript and <code>A^{T}</code> a
 * superscript. A bare underscore stays as it is, and so does all other text, such as the command.
 */
final class ReproductionPage {
  private static final String INTRODUCTION =
      """
      The numerical examples of J.S. van Hulst, W.P.M.H. Heemels and D.J. Antunes,
      <cite>Estimating Evolving Functions with Dynamic Gaussian Processes</cite>, arXiv:2606.06705,
      computed with dgp. The paper leaves some values out; each section lists those that we chose.
      To repeat this report, run
      """;

  private final String command;
  private final List<Section> sections = new ArrayList<>();

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Section(String name, Experiment.Account account, byte[] png, int width) {}

  ReproductionPage(String command) {
    this.command = command;
  }

  /** Adds a section, whose figure has this width in points. */
  void add(String name, Experiment.Account account, byte[] png, int width) {
    sections.add(new Section(name, account, png, width));
  }

  byte[] toBytes() {
    HtmlPage page = new HtmlPage("Dynamic Gaussian Processes: reproduction report");
    page.element("p", INTRODUCTION + "<code>" + escape(command) + "</code>.");
    page.line("<nav>\n<h2>Contents</h2>\n<ol>");
    for (Section each : sections) {
      page.element("li", "<a href=\"#" + each.name + "\">" + markUp(each.account.title()) + "</a>");
    }
    page.line("</ol>\n</nav>");
    sections.forEach(section -> write(section, page));
    return page.toBytes();
  }

  private static void write(Section section, HtmlPage page) {
    Experiment.Account account = section.account;
    page.line("<section id=\"" + section.name + "\">");
    page.element("h2", markUp(account.title()));
    page.figure(
        section.png,
        section.width,
        escape(account.title()),
        markUp(account.caption() + " Data: " + section.name + ".csv."));
    page.element("h3", "The paper's claim");
    page.element("p", markUp(account.claim()));
    page.element("h3", "What we measured");
    page.element("p", markUp(account.finding()));
    write(account.measured(), page);
    page.element("h3", "Values that we chose");
    write(account.chosen(), page);
    page.line("</section>");
  }

  private static void write(Experiment.ResultTable table, HtmlPage page) {
    page.table(cells(table.header()), table.rows().stream().map(ReproductionPage::cells).toList());
  }

  private static List<String> cells(List<?> row) {
    return row.stream()
        .map(cell -> cell instanceof Double number ? number(number) : markUp(cell.toString()))
        .toList();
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
}
