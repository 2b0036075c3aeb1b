package org.dynamicgp.io.internal.table;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dynamicgp.core.InputException;

/** One XML part of a workbook, walked through once. It loads no entity, and its size is bounded. */
final class XmlPart implements AutoCloseable {
  /** The most bytes of a row, of a shared text, or of a whole part that has neither. */
  private static final int LARGEST_ITEM = 16_000_000;

  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final InputStream bytes;
  private final XMLStreamReader xml;
  private long count;
  private long allowed = LARGEST_ITEM;

  XmlPart(InputStream unpacked) throws IOException, XMLStreamException {
    bytes = new BufferedInputStream(unpacked);
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    factory.setProperty("jdk.xml.maxElementDepth", 100);
    // From JDK 24 these count each &lt; in the whole part. Without a DTD no entity can expand.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    // Given bytes, the parser prints its complaints about their encoding on standard error.
    xml = factory.createXMLStreamReader(new Counted(new InputStreamReader(bytes, encoding(bytes))));
  }

  /** Tells UTF-16 from UTF-8 by the byte-order mark or the first angle bracket. */
  private static Charset encoding(InputStream bytes) throws IOException {
    bytes.mark(2);
    int first = bytes.read();
    int second = bytes.read();
    bytes.reset();
    if (first == 0xFE || first == 0) {
      return UTF_16BE;
    }
    return first == 0xFF || second == 0 ? UTF_16LE : UTF_8;
  }

  /** Decodes the escapes, such as _x000D_, for characters that XML cannot hold. */
  static String unescape(String text) {
    return text.contains("_x")
        ? ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))))
        : text;
  }

  /**
   * Moves to the next element inside the one that is named, or anywhere for "", if there is one.
   */
  boolean nextWithin(String parent) throws XMLStreamException {
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
      if (event == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals(parent)) {
        return false;
      }
    }
    return false;
  }

  /** Moves to the next element of a name, as {@link #nextWithin} does to any. */
  boolean next(String name, String parent) throws XMLStreamException {
    while (nextWithin(parent)) {
      if (name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  String name() {
    return xml.getLocalName();
  }

  /** Returns an attribute in any namespace, or nothing. */
  String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  String text() throws XMLStreamException {
    return xml.getElementText();
  }

  /** Returns the text of the current element's runs, without the guides to their pronunciation. */
  String richText() throws XMLStreamException {
    String element = name();
    StringBuilder text = new StringBuilder();
    while (nextWithin(element)) {
      if (name().equals("t")) {
        text.append(unescape(text()));
      } else if (name().equals("rPh") && next("t", "rPh")) {
        text();
      }
    }
    return text.toString();
  }

  /** Notes that an item has been dealt with, which allows the bytes of another. */
  void renew() {
    allowed = Math.min(count + LARGEST_ITEM, TableReader.LARGEST_FILE);
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }

  private final class Counted extends Reader {
    private final Reader text;

    Counted(Reader text) {
      this.text = text;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int read = text.read(buffer, offset, length);
      if (count == 0 && read > 0 && buffer[offset] == '\uFEFF') {
        System.arraycopy(buffer, offset + 1, buffer, offset, --read);
      }
      count += Math.max(0, read);
      if (count > allowed) {
        throw new InputException(
            "the workbook unpacks to more than 16 MB for one row, text or list of styles, or to"
                + " more than 4 GB for a sheet; save the data as CSV");
      }
      return read;
    }

    @Override
    public void close() throws IOException {
      text.close();
    }
  }
}
