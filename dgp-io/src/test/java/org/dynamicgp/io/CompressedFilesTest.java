package org.dynamicgp.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompressedFilesTest {
  private static final String TABLE = "t,x,value\n0,0.5,1\n";

  @TempDir Path folder;

  private static byte[] gzip(byte[]... members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (byte[] member : members) {
      try (OutputStream out = new GZIPOutputStream(bytes)) {
        out.write(member);
      }
    }
    return bytes.toByteArray();
  }

  private List<String> read(byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("packed"), bytes);
    return Contents.of(Readings.read(file, Samples.model(folder)));
  }

  @Test
  void gzipIsUnpackedThroughAllItsMembers() throws IOException {
    assertThat(read(gzip(TABLE.getBytes(UTF_8), "1,0.5,2\n".getBytes(UTF_8))))
        .containsExactly("0 0.5 1", "1 0.5 2");
  }

  @Test
  void aWorkbookMayBeCompressedToo() throws IOException {
    String sheet = Workbooks.HEADER + Workbooks.row(0, "0", "<c><v>1</v></c>");

    assertThat(read(gzip(Workbooks.zip(Workbooks.parts(sheet))))).containsExactly("0 0.5 1");
  }

  @Test
  void aZipArchiveMustHoldOneTable() throws IOException {
    Map<String, String> download =
        Map.of("d/", "", "d/log.csv", TABLE, "d/README.txt", "Hello", "__MACOSX/d/._log.csv", "x");

    assertThat(read(Workbooks.zip(download))).containsExactly("0 0.5 1");
    assertThatThrownBy(() -> read(Workbooks.zip(Map.of("a.csv", TABLE, "b.csv", TABLE))))
        .hasMessageContainingAll("packed: this is a zip archive", "'a.csv', 'b.csv'");
  }

  @Test
  void aFileThatWasCutShortIsRefused() throws IOException {
    for (byte[] whole : List.of(gzip(TABLE.getBytes(UTF_8)), Workbooks.zip(Map.of("a", TABLE)))) {
      for (int length : new int[] {5, 15, whole.length - 4}) {
        assertThatThrownBy(() -> read(Arrays.copyOf(whole, length)))
            .hasMessageContainingAll("packed: ", "damaged or incomplete");
      }
    }
  }
}
