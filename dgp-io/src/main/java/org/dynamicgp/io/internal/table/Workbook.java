package org.dynamicgp.io.internal.table;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Heap;

/** What the sheets of an .xlsx file share: their names, their texts and their formats. */
final class Workbook {
  private static final int MOST_SHEETS = 1000;
  private static final String USUAL_PLACE = "xl/workbook.xml";
  private static final String PACKAGE_LINKS = "_rels/.rels";

  final List<Sheet> sheets = new ArrayList<>();
  final List<String> texts = new ArrayList<>();
  final List<CellFormat> formats = new ArrayList<>();
  boolean from1904;

  /** Whether the program that saved the file says that it may not have calculated the formulas. */
  boolean awaitsCalculation;

  private final ZipArchive zip;

  Workbook(ZipArchive zip) throws IOException, XMLStreamException {
    this.zip = zip;
    Map<String, String> main = zip.has(PACKAGE_LINKS) ? links("", PACKAGE_LINKS) : Map.of();
    String book = main.getOrDefault("officeDocument", USUAL_PLACE);
    if (!book.toLowerCase(Locale.ROOT).endsWith(".xml")) {
      throw new InputException("this is a binary workbook, such as .xlsb; save it as .xlsx");
    }
    String folder = book.substring(0, book.lastIndexOf('/') + 1);
    Map<String, String> parts =
        links(folder, folder + "_rels/" + book.substring(folder.length()) + ".rels");
    readSheets(book, parts);
    String styles = parts.getOrDefault("styles", folder + "styles.xml");
    if (parts.containsKey("styles") || zip.has(styles)) {
      readFormats(styles);
    }
    String shared = parts.getOrDefault("sharedStrings", folder + "sharedStrings.xml");
    if (zip.has(shared)) {
      readTexts(shared);
    }
  }

  /** Returns whether an archive is laid out as a workbook. */
  static boolean isIn(ZipArchive zip) {
    return zip.has(PACKAGE_LINKS) || zip.has(USUAL_PLACE);
  }

  /** Returns the paths that a part in some folder links to: a sheet's by id, and others by type. */
  private Map<String, String> links(String folder, String path)
      throws IOException, XMLStreamException {
    Map<String, String> parts = new HashMap<>();
    try (XmlPart links = part(path)) {
      while (links.next("Relationship", "")) {
        String type = links.attribute("Type");
        parts.put(
            type.endsWith("/worksheet")
                ? links.attribute("Id")
                : type.substring(type.lastIndexOf('/') + 1),
            resolve(folder, links.attribute("Target").replace('\\', '/')));
      }
    }
    return parts;
  }

  private String resolve(String folder, String target) {
    Deque<String> steps = new ArrayDeque<>();
    for (String step : (target.startsWith("/") ? target : folder + target).split("/", -1)) {
      if (step.equals("..")) {
        steps.pollLast();
      } else if (!step.isEmpty() && !step.equals(".")) {
        steps.add(step);
      }
    }
    String path = String.join("/", steps);
    return zip.has(path) ? path : path.replace("%20", " ");
  }

  private void readSheets(String main, Map<String, String> parts)
      throws IOException, XMLStreamException {
    try (XmlPart book = part(main)) {
      while (book.nextWithin("")) {
        String path = book.name().equals("sheet") ? parts.get(book.attribute("id")) : null;
        if (path != null) {
          sheets.add(
              new Sheet(
                  XmlPart.unescape(book.attribute("name")),
                  path,
                  book.attribute("state").endsWith("idden")));
        } else if (book.name().equals("workbookPr")) {
          from1904 |= List.of("1", "true").contains(book.attribute("date1904"));
        } else if (book.name().equals("calcPr")) {
          awaitsCalculation =
              List.of("1", "true").contains(book.attribute("fullCalcOnLoad"))
                  || List.of("0", "false").contains(book.attribute("calcOnSave"));
        }
      }
    }
    if (sheets.size() > MOST_SHEETS) {
      throw new InputException(
          "the workbook has more than " + MOST_SHEETS + " sheets; save one as CSV");
    }
  }

  private void readFormats(String path) throws IOException, XMLStreamException {
    Map<String, CellFormat> custom = new HashMap<>();
    try (XmlPart styles = part(path)) {
      while (styles.nextWithin("") && !styles.name().equals("cellXfs")) {
        if (styles.name().equals("numFmt")) {
          custom.put(styles.attribute("numFmtId"), CellFormat.of(styles.attribute("formatCode")));
        }
      }
      while (styles.next("xf", "cellXfs")) {
        String id = styles.attribute("numFmtId");
        formats.add(
            custom.getOrDefault(id, CellFormat.builtIn(id.isEmpty() ? 0 : Integer.parseInt(id))));
      }
    }
  }

  private void readTexts(String path) throws IOException, XMLStreamException {
    try (XmlPart shared = part(path)) {
      for (long bytes = 0; shared.next("si", ""); shared.renew()) {
        String text = CellText.trim(shared.richText());
        bytes += 100 + 4L * text.length();
        Heap.requireHalf((double) bytes, "the workbook's texts", "save the sheet as CSV");
        texts.add(text);
      }
    }
  }

  XmlPart part(String path) throws IOException, XMLStreamException {
    return new XmlPart(zip.read(path));
  }

  record Sheet(String name, String path, boolean hidden) {}
}
