package org.dynamicgp.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Workbooks for tests, written from the parts that ECMA-376 describes. */
final class Workbooks {
  private static final String OFFICE =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  /** Styles 1 to 4: a date and time, a custom date, a time of day, and a number with a unit. */
  private static final String STYLES =
      """
      <styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-407]dd\\.mm\\.yyyy"/>
      <numFmt numFmtId="165" formatCode="[Red]0.0 &quot;days&quot;"/></numFmts>
      <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="164"/><xf numFmtId="21"/>
      <xf numFmtId="165"/></cellXfs></styleSheet>\
      """;

  /** A header from the shared texts, which are t, x and value. */
  static final String HEADER =
      "<row><c t='s'><v>0</v></c><c t='s'><v>1</v></c><c t='s'><v>2</v></c></row>";

  private Workbooks() {}

  /** Returns the parts of a workbook whose sheets, S1, S2 and so on, have these rows. */
  static Map<String, String> parts(String... sheets) {
    Map<String, String> parts = new TreeMap<>();
    StringBuilder list = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int i = 1; i <= sheets.length; i++) {
      list.append("<sheet name='S%s' r:id='r%<s'/>".formatted(i));
      links.append(
          "<Relationship Id='r%s' Target='worksheets/%<s.xml' Type='%s/worksheet'/>"
              .formatted(i, OFFICE));
      parts.put(
          "xl/worksheets/" + i + ".xml",
          "<worksheet><sheetData>" + sheets[i - 1] + "</sheetData></worksheet>");
    }
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='" + OFFICE + "'><sheets>" + list + "</sheets></workbook>");
    parts.put("xl/styles.xml", STYLES);
    parts.put(
        "xl/sharedStrings.xml",
        "\uFEFF<sst><si><t>t</t></si><si><t>x</t><rPh><t>ex</t></rPh></si>"
            + "<si><r><t>val</t></r><r><t>ue</t></r></si></sst>");
    return parts;
  }

  /** Returns a row of a time in some style, a position, and a value's whole cell. */
  static String row(int style, String time, String value) {
    return "<row><c s='" + style + "'><v>" + time + "</v></c><c><v>0.5</v></c>" + value + "</row>";
  }

  static byte[] zip(Map<String, String> parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        ZipEntry entry = new ZipEntry(part.getKey());
        entry.setTime(0);
        zip.putNextEntry(entry);
        zip.write(part.getValue().getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
