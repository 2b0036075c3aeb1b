package org.dynamicgp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputsTest {
  @TempDir Path folder;

  @Test
  void filesAppearWholeOrNotAtAll() {
    Path old = Samples.write(folder, "old.csv", "kept");
    try (Outputs outputs = new Outputs(List.of())) {
      outputs.open(old).write(new byte[100_000]);
      Output other = outputs.open(folder.resolve("new.csv"));
      assertThatThrownBy(() -> other.row(List.of(Double.NaN)))
          .hasMessageContaining("must be a finite number");
    }
    assertThat(folder.toFile().list()).containsExactly("old.csv");
    assertThat(old).hasContent("kept");

    try (Outputs outputs = new Outputs(List.of())) {
      outputs.open(old).row(List.of("a,\"b\"", 0.1 + 0.2, -0.0, 1e-7, 12345678.0, 3));
      outputs.commit();
    }
    assertThat(old).hasContent("\"a,\"\"b\"\"\",0.30000000000000004,0,1e-7,12345678,3");
  }

  @Test
  void textCannotBecomeAFormulaInASpreadsheet() {
    Path file = folder.resolve("names.csv");
    try (Outputs outputs = new Outputs(List.of())) {
      outputs.open(file).row(List.of("=1+1", "@a", "+b", "-2+c", "d;=e", "-1e-7", -3.0));
      outputs.commit();
    }
    assertThat(file).hasContent("'=1+1,'@a,'+b,'-2+c,\"d;=e\",-1e-7,-3");
  }

  @Test
  void neitherAnInputNorAnotherResultIsOverwritten() {
    Path input = Samples.write(folder, "in.csv", "data");
    try (Outputs outputs = new Outputs(List.of(input))) {
      outputs.open(folder.resolve("out.csv"));

      assertThatThrownBy(() -> outputs.open(folder.resolve("./in.csv")))
          .hasMessageContaining("also uses it");
      assertThatThrownBy(() -> outputs.open(folder.resolve("./out.csv")))
          .hasMessageContaining("also uses it");
      assertThatThrownBy(() -> outputs.open(folder.resolve("absent/out.csv")))
          .hasMessageContaining("no such file or folder");
    }
  }
}
