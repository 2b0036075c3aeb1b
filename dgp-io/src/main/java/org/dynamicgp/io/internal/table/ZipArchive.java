package org.dynamicgp.io.internal.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Names;

/** A zip file, whose entries are found in any letter case and with either kind of slash. */
final class ZipArchive implements Closeable {
  /** Folders, hidden files, and the notes that come with a download. */
  private static final Pattern NO_TABLE =
      Pattern.compile("(?s).*/|(.*/)?(\\.|read_?me|licen[cs]e)[^/]*|.*\\.(md|pdf|html?)");

  private final ZipFile zip;
  private final Map<String, ZipEntry> entries = new HashMap<>();

  private ZipArchive(File file, int mode) throws IOException {
    // This charset accepts any name that is not marked as UTF-8.
    zip = new ZipFile(file, mode, ISO_8859_1);
    try {
      zip.stream().forEach(entry -> entries.putIfAbsent(key(entry.getName()), entry));
    } catch (IllegalArgumentException e) {
      zip.close();
      throw new ZipException(e.getMessage());
    }
  }

  static ZipArchive open(Path file) throws IOException {
    return new ZipArchive(file.toFile(), ZipFile.OPEN_READ);
  }

  /** A zip file has its index at the end, so one from a stream must be stored first. */
  static ZipArchive spool(InputStream bytes) throws IOException {
    Path copy = Files.createTempFile("dgp", ".zip");
    copy.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(copy)) {
      bytes.transferTo(out);
    }
    return new ZipArchive(copy.toFile(), ZipFile.OPEN_READ | ZipFile.OPEN_DELETE);
  }

  private static String key(String name) {
    return name.replace('\\', '/').replaceFirst("^\\.?/", "").toLowerCase(Locale.ROOT);
  }

  boolean has(String name) {
    return entries.containsKey(key(name));
  }

  /** Returns the name of the only entry that could be a table. */
  String onlyTable() {
    List<String> names =
        entries.keySet().stream().filter(key -> !NO_TABLE.matcher(key).matches()).sorted().toList();
    if (names.size() != 1 || has("content.xml")) {
      throw new InputException(
          "this is a zip archive, but neither an .xlsx workbook nor one table"
              + (names.isEmpty() ? "" : ", for it holds " + Names.list(names))
              + "; unpack it, or save it as .xlsx or CSV");
    }
    return names.get(0);
  }

  /** Returns the bytes of an entry, which fail at their end if its checksum is wrong. */
  InputStream read(String name) throws IOException {
    ZipEntry entry = entries.get(key(name));
    if (entry == null) {
      throw new ZipException("it lacks the part " + Names.quote(name));
    }
    return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = super.read(buffer, offset, length);
        if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
          throw new ZipException("its checksum is wrong");
        }
        return count;
      }
    };
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
