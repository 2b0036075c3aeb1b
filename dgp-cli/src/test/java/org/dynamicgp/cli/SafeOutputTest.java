package org.dynamicgp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class SafeOutputTest {
  private static final Path MODEL = Dgp.ROOT.resolve("examples/rod.yaml");
  private static final Path READINGS = Dgp.ROOT.resolve("examples/rod.csv");

  @TempDir Path folder;

  @Test
  void theNameOfAnAxisStaysTextInTablesAndCharts() throws Exception {
    String name = "x;=1+1,<script>a</script>&b";
    Path readings =
        Files.writeString(folder.resolve("r.csv"), "t,\"" + name + "\",value\n0,0.5,21\n");
    Path chart = folder.resolve("chart.svg");

    String csv =
        Dgp.run(
                "estimate",
                MODEL,
                readings,
                "--grid",
                1,
                "--plot",
                chart,
                "--set",
                "domain={'" + name + "': [0, 1]}",
                "--set",
                "prior.mean=0")
            .result();

    assertThat(csv).startsWith("t,\"" + name + "\",component,");
    DocumentBuilderFactory parser = DocumentBuilderFactory.newDefaultInstance();
    parser.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    Document svg = parser.newDocumentBuilder().parse(chart.toFile());
    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskLeavesEveryFileAsItWas() throws IOException {
    Path truth = Files.writeString(folder.resolve("truth.csv"), "kept");

    Dgp run =
        Dgp.run(
            "simulate",
            MODEL,
            "--steps",
            2,
            "--random",
            1,
            "--resolution",
            129,
            "--truth",
            truth,
            "--out",
            "/dev/full");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err().lines())
        .singleElement()
        .asString()
        .startsWith("error: cannot write /dev/full: ");
    assertThat(folder.toFile().list()).containsExactly("truth.csv");
    assertThat(truth).hasContent("kept");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void standardOutputByNameAppendsToItsFile() throws IOException, InterruptedException {
    Path log = Files.writeString(folder.resolve("log.txt"), "kept\n");
    Process process =
        Dgp.process("256m", "kernels", "heat", "--out", "/dev/stdout")
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
            .start();

    assertThat(process.waitFor()).isZero();
    assertThat(log).hasContent("kept\n" + Dgp.run("kernels", "heat").result());
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void aClosedPipeEndsTheRunWithoutAMessageOrAFile() throws IOException, InterruptedException {
    ProcessBuilder builder =
        Dgp.process(
            "256m",
            "estimate",
            MODEL,
            READINGS,
            "--forecast",
            1_000_000,
            "--plot",
            folder.resolve("a.png"));
    builder.environment().put("LC_ALL", "C");
    Process process = builder.start();

    assertThat(process.getInputStream().read()).isEqualTo('t');
    process.getInputStream().close();

    assertThat(new String(process.getErrorStream().readAllBytes(), UTF_8)).isEmpty();
    assertThat(process.waitFor()).isEqualTo(1);
    assertThat(folder).isEmptyDirectory();
  }
}
