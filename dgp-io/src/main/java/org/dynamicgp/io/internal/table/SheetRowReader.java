package org.dynamicgp.io.internal.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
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
  private final String file;
  private final Workbook workbook;
  private final String sheet;
  private final String path;
  private final XmlPart xml;
  private final BitSet numbers = new BitSet();

  /** The cells of the last row that continue a merged cell from above. */
  private final BitSet continued = new BitSet();

  /** The last row, with its merged cells filled in. */
  private String[] last = {};

  /** Whether the last row was read to find the header, and is still to be handed over. */
  private boolean held;

  /** The line of the header once it is found. Its merged cells do not continue into the data. */
  private long headerLine;

  private @Nullable SheetSurvey survey;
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
    path = sheet.path();
    xml = workbook.part(path);
    header = TableHeader.none(dialect);
    HeaderInference inference = new HeaderInference(dialect, required);
    List<HeaderInference.Row> above = new ArrayList<>();
    for (int count = 0; count < MOST_TITLES && !required.isIn(header) && read(); count++) {
      HeaderInference.Row row = new HeaderInference.Row(last, line);
      TableHeader inferred = inference.headerOf(row, () -> above);
      if (inferred != null) {
        header = inferred;
        held = true;
      }
      if (held || required.isPassedAt(last)) {
        break;
      }
      header = required.nearer(header, new TableHeader(last, line, dialect));
      above.add(row);
      if (above.size() > HeaderInference.ROWS_ABOVE) {
        above.remove(0);
      }
    }
    headerLine = held ? line - 1 : line;
  }

  static RowReader open(
      String file, ZipArchive zip, TableDialect dialect, RequiredColumns required) {
    try {
      return choose(file, new Workbook(zip), dialect, required);
    } catch (IOException | XMLStreamException | RuntimeException e) {
      throw damaged(e).at(file);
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
      boolean found = held || read();
      held = false;
      while (found && last.length > 0 && CellText.isComment(last[0]) && !CellText.hasDatum(last)) {
        found = read();
      }
      if (!found) {
        return null;
      }
      // A sheet leaves out empty cells, and a note beside the table shifts nothing.
      String[] row = Arrays.copyOf(last, header.cells.size());
      Arrays.fill(row, Math.min(last.length, row.length), row.length, "");
      return row;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      throw damaged(e).at(places().apply(line));
    }
  }

  /** Reads the next row, if there is one. */
  private boolean read() throws IOException, XMLStreamException {
    if (!xml.next("row", "sheetData")) {
      return false;
    }
    xml.renew();
    long lineAbove = line;
    line = xml.attribute("r").isEmpty() ? line + 1 : Integer.parseInt(xml.attribute("r"));
    BitSet numbersAbove = (BitSet) numbers.clone();
    numbers.clear();
    List<String> cells = new ArrayList<>();
    while (xml.next("c", "row")) {
      int column = SheetSurvey.column(xml.attribute("r"), cells.size());
      cells.addAll(Collections.nCopies(column - cells.size(), ""));
      cells.add(cell(column));
    }
    continued.clear();
    for (int column = 0; column < last.length; column++) {
      if (!last[column].isEmpty() && (column >= cells.size() || cells.get(column).isEmpty())) {
        long top = survey().topOf(column, line);
        if (top <= lineAbove && top > headerLine) {
          cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
          cells.set(column, last[column]);
          numbers.set(column, numbersAbove.get(column));
          continued.set(column);
        }
      }
    }
    last = cells.toArray(String[]::new);
    return true;
  }

  /** The survey takes a second pass through the sheet, which a table without gaps is spared. */
  private SheetSurvey survey() throws IOException, XMLStreamException {
    if (survey == null) {
      survey = new SheetSurvey(workbook, path);
    }
    return survey;
  }

  @Override
  public boolean onlyContinues(BitSet columns) {
    return !continued.isEmpty()
        && columns.stream()
            .allMatch(i -> continued.get(i) || i >= last.length || last[i].isEmpty());
  }

  private String cell(int column) throws IOException, XMLStreamException {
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
    // A formula that was never calculated must pass neither for zero nor for a missing value.
    if (formula != null && isUncalculated(value, type, column)) {
      return "=" + formula;
    }
    if (value.isEmpty()) {
      return "";
    }
    return switch (type) {
      case "s" -> workbook.texts.get(Integer.parseInt(value));
      case "b" -> value.equals("0") ? "FALSE" : "TRUE";
      case "", "n" -> number(value, format(style), column);
      case "d" -> format(style).rewrite(value);
      default -> CellText.trim(XmlPart.unescape(value));
    };
  }

  private boolean isUncalculated(String value, String type, int column)
      throws IOException, XMLStreamException {
    return (value.isEmpty() && !type.equals("str"))
        || (workbook.awaitsCalculation
            && SheetSurvey.isPlaceholder(value)
            && !survey().isCalculated(column));
  }

  private CellFormat format(String style) {
    int index = style.isEmpty() ? 0 : Integer.parseInt(style);
    return index < workbook.formats.size() ? workbook.formats.get(index) : CellFormat.NUMBER;
  }

  private String number(String value, CellFormat format, int column) {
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
}
