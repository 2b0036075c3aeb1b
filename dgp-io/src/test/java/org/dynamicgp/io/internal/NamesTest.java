package org.dynamicgp.io.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
  private static final List<String> KNOWN =
      List.of("open", "neumann", "dirichlet", "periodic", "heat", "wave", "x", "North");

  @ParameterizedTest
  @CsvSource({
    "opne, open",
    "neuman, neumann",
    "Dirichelt, dirichlet",
    "peri, periodic",
    "NORHT, North",
    "robin,",
    "wind,",
    "fractional-heat,",
    "y,",
    "o,"
  })
  void onlyASlipOrAShorteningGetsASuggestion(String typed, String expected) {
    assertThat(Names.nearest(typed, KNOWN).orElse(null)).isEqualTo(expected);
  }

  @Test
  void theChoicesAreListedHoweverFewOrManyTheyAre() {
    assertThat(Names.unknown("component", "speed", List.of("value")))
        .isEqualTo("unknown component 'speed' (known: value)");
    assertThat(
            Names.unknown("sensor", "roof", IntStream.range(0, 99).mapToObj(i -> "s" + i).toList()))
        .startsWith("unknown sensor 'roof' (known: 's0', 's1', ")
        .endsWith("'s11', ...)");
  }
}
