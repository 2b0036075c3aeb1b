package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ShippingTest {
  @Test
  void theLibraryProjectHoldsTheReadmesExample() throws IOException {
    String readme = Files.readString(Dgp.ROOT.resolve("README.md"));
    int from = readme.indexOf("```java") + "```java".length();
    String example = readme.substring(from, readme.indexOf("```", from));
    String source =
        Files.readString(Dgp.ROOT.resolve("examples/library/src/main/java/example/Rod.java"));

    assertThat(source).containsIgnoringWhitespaces(example);
  }

  @Test
  void completionKnowsEveryCommandOfTheHelpAndItsOptions() {
    String help = Dgp.run("--help").result();
    List<String> commands =
        Pattern.compile("(?m)^  ([a-z]+)  ")
            .matcher(help.substring(help.indexOf("Commands:")))
            .results()
            .map(match -> "_picocli_dgp_" + match.group(1))
            .toList();

    assertThat(commands).contains("_picocli_dgp_estimate", "_picocli_dgp_place");
    assertThat(Dgp.run("completion").result())
        .contains(commands)
        .contains("--candidates", "heat-convergence");
  }
}
