package org.dynamicgp.io.internal.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.LongFunction;
import javax.xml.stream.XMLStreamException;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Decimals;
import org.dynamicgp.io.internal.Names;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a workbook's sheet: the one that is named, or the only one with the wanted header.
 */
final class SheetRowReader implements RowReader {
  private static final int MOST_COLUMNS = 16_384;

  private final String file;
  private final Workbook workbook;
  private final String sheet;
  private final XmlPart xml;
  private final BitSet numbers = new BitSet();
  private TableHeader header;
  private long line;

  private SheetRowReader(
      String file,
      Workbook workbook,
      Workbook.Sheet sheet,
      TableDialect dialect,
      RequiredColumns required)
      throws IOException, XMLStreamException {
    this.file = file;
    this.workbook = workbook;
    this.sheet = sheet.name();
    xml = workbook.part(sheet.path());
    header = TableHeader.none(dialect);
    for (int count = 0; count < MOST_TITLES && !required.isIn(header); count++) {
      String[] cells = read();
      if (cells == null || required.isPassedAt(cells)) {
        break;
      }
      header = required.nearer(header, new TableHeader(cells, line, dialect));
    }
  }

  static RowReader open(ByteSource source, TableDialect dialect, RequiredColumns required) {
    try {
      Workbook workbook = Workbook.open(source);
      try {
        return choose(source.name(), workbook, dialect, required);
      } catch (IOException | XMLStreamException | RuntimeException e) {
        workbook.close();
        throw e;
      }
    } catch (IOException | XMLStreamException | RuntimeException e) {
      throw damaged(e).at(source.name());
    }
  }

  private static SheetRowReader choose(
      String file, Workbook workbook, TableDialect dialect, RequiredColumns required)
      throws IOException, XMLStreamException {
    String named = dialect.sheet();
    SheetRowReader best = null;
    for (Workbook.Sheet sheet : workbook.sheets) {
      if (named == null
          ? sheet.hidden()
          : !CellText.fold(named).equals(CellText.fold(sheet.name()))) {
        continue;
      }
      SheetRowReader rows = new SheetRowReader(file, workbook, sheet, dialect, required);
      if (best != null && required.isIn(best.header) && required.isIn(rows.header)) {
        throw new InputException(
            ("the sheets " + Names.quote(best.sheet) + " and " + Names.quote(rows.sheet))
                + " both have the columns; "
                + (dialect.binding()
                    ? "choose one with --sheet"
                    : "save one in a file of its own"));
      }
      if (best == null || required.score(rows.header) > required.score(best.header)) {
        best = rows;
      } else {
        rows.xml.close();
      }
    }
    if (best == null) {
      List<String> names = workbook.sheets.stream().map(Workbook.Sheet::name).toList();
      throw new InputException(
          named == null
              ? "the workbook has no visible sheet"
              : Names.unknown("sheet", named, names));
    }
    return best;
  }

  private static InputException damaged(Exception e) {
    return e instanceof InputException known
        ? known
        : new InputException("the workbook is damaged or incomplete; save it again, or as CSV", e);
  }

  @Override
  public TableHeader header() {
    return header;
  }

  @Override
  public String @Nullable [] next() {
    try {
      String[] cells = read();
      while (cells != null
          && cells.length > 0
          && CellText.isComment(cells[0])
          && !CellText.hasDatum(cells)) {
        cells = read();
      }
      if (cells == null) {
        return null;
      }
      // A sheet leaves out empty cells, and a note beside the table shifts nothing.
      String[] row = Arrays.copyOf(cells, header.cells.size());
      Arrays.fill(row, Math.min(cells.length, row.length), row.length, "");
      return row;
    } catch (XMLStreamException | RuntimeException e) {
      throw damaged(e).at(places().apply(line));
    }
  }

  private String @Nullable [] read() throws XMLStreamException {
    if (!xml.next("row", "")) {
      return null;
    }
    xml.renew();
    line = xml.attribute("r").isEmpty() ? line + 1 : Integer.parseInt(xml.attribute("r"));
    numbers.clear();
    List<String> cells = new ArrayList<>();
    while (xml.next("c", "row")) {
      int column = column(xml.attribute("r"), cells.size());
      cells.addAll(Collections.nCopies(column - cells.size(), ""));
      cells.add(cell(column));
    }
    return cells.toArray(String[]::new);
  }

  private static int column(String reference, int next) {
    int number = 0;
    for (int i = 0; i < Math.min(4, reference.length()) && reference.charAt(i) >= 'A'; i++) {
      number = 26 * number + reference.charAt(i) - 'A' + 1;
    }
    return Objects.checkIndex(number == 0 ? next : number - 1, MOST_COLUMNS);
  }

  private String cell(int column) throws XMLStreamException {
    String type = xml.attribute("t");
    String style = xml.attribute("s");
    String value = "";
    String formula = null;
    while (xml.nextWithin("c")) {
      switch (xml.name()) {
        case "v" -> value = CellText.trim(xml.text());
        case "is" -> value = CellText.trim(xml.richText());
        case "f" -> formula = xml.text();
        default -> {}
      }
    }
    if (value.isEmpty()) {
      // A formula that was never calculated must not pass for a missing value.
      return formula == null || type.equals("str") ? "" : "=" + formula;
    }
    return switch (type) {
      case "s" -> workbook.texts.get(Integer.parseInt(value));
      case "b" -> value.equals("0") ? "FALSE" : "TRUE";
      case "", "n" -> number(value, style.isEmpty() ? 0 : Integer.parseInt(style), column);
      default -> value;
    };
  }

  private String number(String value, int style, int column) {
    CellFormat format =
        style < workbook.formats.size() ? workbook.formats.get(style) : CellFormat.NUMBER;
    double days =
        format == CellFormat.NUMBER ? Double.NaN : Decimals.parse(value).orElse(Double.NaN);
    numbers.set(column, !format.isTime(days));
    return format.isTime(days) ? format.write(days, workbook.from1904) : value;
  }

  @Override
  public boolean isNumber(int column) {
    return numbers.get(column);
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public LongFunction<String> places() {
    String name = file + "[" + Names.plain(sheet) + "]:";
    return row -> name + row;
  }

  @Override
  public void close() {
    try {
      workbook.close();
    } catch (IOException e) {
      throw damaged(e).at(file);
    }
  }
}
