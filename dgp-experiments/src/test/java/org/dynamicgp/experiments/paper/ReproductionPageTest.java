package org.dynamicgp.experiments.paper;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ReproductionPageTest {
  @Test
  void onlyExplicitMarkUpBecomesASubscript() {
    ReproductionPage page = new ReproductionPage("dgp reproduce a_{b}");
    Experiment.ResultTable table = new Experiment.ResultTable("Q_{v}").add("my_key");
    page.add(
        "name",
        new Experiment.Account("Title", "", "f_{t<1} and M^{−r}", "", table, table),
        new byte[0],
        100);
    assertThat(new String(page.toBytes(), UTF_8))
        .contains(
            "<th>Q<sub>v</sub></th>",
            "<td>my_key</td>",
            "f<sub>t&lt;1</sub> and M<sup>−r</sup>",
            "<code>dgp reproduce a_{b}</code>");
  }
}
