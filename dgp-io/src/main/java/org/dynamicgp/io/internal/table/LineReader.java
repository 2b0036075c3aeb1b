package org.dynamicgp.io.internal.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.dynamicgp.core.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Decodes every text file that the product reads, and hands over each line as soon as it has ended.
 * A line that is not valid UTF-8, in a file that is not UTF-16 or UTF-32, is taken as Windows-1252.
 */
public final class LineReader {
  /** The most characters of a line. */
  public static final int LONGEST = 1_000_000;

  private final ByteSource source;
  private final Reader reader;

  /** Whether the reader passes bytes on as they are, for each line to be decoded alone. */
  private final boolean raw;

  /** Lines that were given back, and come before those of the buffer. */
  private final Deque<String> unread = new ArrayDeque<>();

  private char[] buffer = new char[1 << 14];
  private int start;
  private int end;
  private boolean afterReturn;
  private long number;
  private boolean guessed;

  /** Starts reading, in the encoding that the file marks, or else in the one that is given. */
  public LineReader(ByteSource source, @Nullable Charset encoding) {
    this.source = source;
    refuseOtherFormats();
    Charset marked = marked();
    Charset charset = marked == null ? encoding : marked;
    raw = charset == null;
    reader = new InputStreamReader(source.bytes, charset == null ? ISO_8859_1 : charset);
  }

  private void refuseOtherFormats() {
    if (source.startsWith("\u00D0\u00CF\u0011\u00E0")) {
      throw new InputException(
          source.name() + ": this is an .xls workbook, or one with a password; save it as .xlsx");
    }
    if (source.isGzip()) {
      throw new InputException(source.name() + ": the file is compressed; unpack it with gunzip");
    }
    if (source.isZip() || source.isMatlab()) {
      throw new InputException(source.name() + ": expected a text file, but this one is binary");
    }
  }

  private @Nullable Charset marked() {
    if (source.startsWith("\u00FF\u00FE\0\0") || source.startsWith("\0\0\u00FE\u00FF")) {
      return Charset.forName("UTF-32");
    }
    if (source.startsWith("\u00EF\u00BB\u00BF")) {
      return UTF_8;
    }
    if (source.startsWith("\u00FE\u00FF") || source.startsWith("\0")) {
      return UTF_16BE;
    }
    return source.startsWith("\u00FF\u00FE") || secondByteIsZero() ? UTF_16LE : null;
  }

  private boolean secondByteIsZero() {
    try {
      source.bytes.mark(2);
      boolean zero = source.bytes.read() >= 0 && source.bytes.read() == 0;
      source.bytes.reset();
      return zero;
    } catch (IOException e) {
      throw ByteSource.unreadable(source.path, e);
    }
  }

  /** Returns the next line without its end, or null after the last. */
  public @Nullable String next() {
    if (!unread.isEmpty()) {
      number++;
      return unread.pop();
    }
    if (afterReturn && (start < end || fill()) && buffer[start] == '\n') {
      start++;
    }
    afterReturn = false;
    int length = 0;
    int bits = 0;
    while (start + length < end || fill()) {
      char c = buffer[start + length];
      if (c == '\n' || c == '\r') {
        afterReturn = c == '\r';
        return take(length, 1, bits);
      }
      bits |= c;
      if (++length > LONGEST) {
        throw new InputException(
            source.name()
                + (":" + (number + 1) + ": the line has more than " + LONGEST)
                + " characters; check that this is a text file with one row on each line");
      }
    }
    // DOS ends a file with this character.
    return length == 0 || (length == 1 && buffer[start] == 0x1A) ? null : take(length, 0, bits);
  }

  /** Gives back the last few lines, to be read again. */
  void unread(List<String> lines) {
    for (int i = lines.size() - 1; i >= 0; i--) {
      unread.push(lines.get(i));
    }
    number -= lines.size();
  }

  private String take(int length, int terminator, int bits) {
    String line = new String(buffer, start, length);
    start += length + terminator;
    number++;
    if (bits < 0x80) {
      return line;
    }
    line = raw ? decode(line.getBytes(ISO_8859_1)) : line;
    // Files that were joined have a byte-order mark at the start of each.
    return line.startsWith("\uFEFF") ? line.substring(1) : line;
  }

  private String decode(byte[] bytes) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      guessed = true;
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  private boolean fill() {
    System.arraycopy(buffer, start, buffer, 0, end - start);
    end -= start;
    start = 0;
    if (end == buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * end);
    }
    try {
      int count = reader.read(buffer, end, buffer.length - end);
      end += Math.max(0, count);
      return count > 0;
    } catch (IOException e) {
      throw ByteSource.unreadable(source.path, e);
    }
  }

  /** Returns the number of the last line, from 1. */
  public long number() {
    return number;
  }

  /** Returns whether some line so far was taken as Windows-1252. */
  boolean guessedCodePage() {
    return guessed;
  }
}
