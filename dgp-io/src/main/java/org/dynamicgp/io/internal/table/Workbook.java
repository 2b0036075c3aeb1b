package org.dynamicgp.io.internal.table;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.io.internal.Names;

/** What the sheets of an .xlsx file share: their names, their texts and their formats. */
final class Workbook implements AutoCloseable {
  private static final int MOST_SHEETS = 1000;

  final List<Sheet> sheets = new ArrayList<>();
  final List<String> texts = new ArrayList<>();
  final List<CellFormat> formats = new ArrayList<>();
  boolean from1904;
  private final ZipFile zip;

  private Workbook(ZipFile zip) {
    this.zip = zip;
  }

  static Workbook open(ByteSource source) throws IOException, XMLStreamException {
    Workbook workbook =
        new Workbook(source.isRegularFile() ? new ZipFile(source.path.toFile()) : spool(source));
    try {
      workbook.read();
      return workbook;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      workbook.close();
      throw e;
    }
  }

  /** A zip file has its index at the end, so one from a pipe must be stored first. */
  private static ZipFile spool(ByteSource source) throws IOException {
    Path copy = Files.createTempFile("dgp", ".xlsx");
    copy.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(copy)) {
      byte[] block = new byte[1 << 16];
      long total = 0;
      for (int read = 0; read >= 0; read = source.bytes.read(block)) {
        out.write(block, 0, read);
        total += read;
        if (total > TableReader.LARGEST_FILE) {
          throw new InputException("the workbook is larger than 4 GB; split it");
        }
      }
    }
    return new ZipFile(copy.toFile(), ZipFile.OPEN_READ | ZipFile.OPEN_DELETE);
  }

  private void read() throws IOException, XMLStreamException {
    if (zip.getEntry("xl/workbook.xml") == null) {
      throw new InputException(
          "this is a zip archive, but not an .xlsx workbook; unpack it, or save it as .xlsx or"
              + " CSV");
    }
    Map<String, String> parts = new HashMap<>();
    try (XmlPart links = part("xl/_rels/workbook.xml.rels")) {
      while (links.next("Relationship", "")) {
        String target = links.attribute("Target");
        String path = target.startsWith("/") ? target.substring(1) : "xl/" + target;
        String type = links.attribute("Type");
        parts.put(
            type.endsWith("/worksheet")
                ? links.attribute("Id")
                : type.substring(type.lastIndexOf('/') + 1),
            path);
      }
    }
    readSheets(parts);
    String styles = parts.getOrDefault("styles", "xl/styles.xml");
    if (parts.containsKey("styles") || zip.getEntry(styles) != null) {
      readFormats(styles);
    }
    String shared = parts.getOrDefault("sharedStrings", "xl/sharedStrings.xml");
    if (zip.getEntry(shared) != null) {
      readTexts(shared);
    }
  }

  private void readSheets(Map<String, String> parts) throws IOException, XMLStreamException {
    try (XmlPart book = part("xl/workbook.xml")) {
      while (book.nextWithin("")) {
        String path = book.name().equals("sheet") ? parts.get(book.attribute("id")) : null;
        if (path != null) {
          sheets.add(
              new Sheet(book.attribute("name"), path, book.attribute("state").endsWith("idden")));
        } else if (book.name().equals("workbookPr")) {
          from1904 |= List.of("1", "true").contains(book.attribute("date1904"));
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
    ZipEntry entry = zip.getEntry(path);
    if (entry == null) {
      throw new IOException("it lacks the part " + Names.quote(path));
    }
    return new XmlPart(zip.getInputStream(entry));
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  record Sheet(String name, String path, boolean hidden) {}
}
