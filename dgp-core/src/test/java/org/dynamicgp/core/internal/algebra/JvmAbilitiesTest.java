package org.dynamicgp.core.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("one-path")
class JvmAbilitiesTest {
  @ParameterizedTest
  @CsvSource({
    "mixed mode, TieredStopAtLevel, 4, true",
    "mixed mode, TieredCompilation, false, true",
    "mixed mode, TieredStopAtLevel, 3, false",
    "mixed mode, CompilationMode, quick-only, false",
    "mixed mode, UseCompiler, false, false",
    "mixed mode, EnableVectorSupport, false, false",
    "'mixed mode, emulated-client', none, none, false",
    "interpreted mode, none, none, false"
  })
  void vectorsNeedTheOptimisingCompiler(String mode, String option, String value, boolean fast) {
    assertThat(
            JvmAbilities.compilesVectors(
                mode, name -> Optional.of(value).filter(unused -> name.equals(option))))
        .isEqualTo(fast);
  }
}
