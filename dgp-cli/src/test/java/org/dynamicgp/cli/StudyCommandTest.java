package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyCommandTest {
  @TempDir Path folder;

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(
        folder.resolve("model.yaml"),
        """
        domain: {x: [0, 1]}
        dt: 0.5
        basis: {type: cosine, size: 6}
        dynamics: {type: heat, diffusivity: 0.01, boundary: neumann}
        prior: {covariance: {type: squared-exponential, variance: 1, length-scale: 0.4}}
        disturbance: {type: squared-exponential, variance: 0.1, length-scale: 0.4}
        noise: {variance: 0.01}
        """);
    Files.writeString(folder.resolve("fixed.csv"), "x\n0.2\n0.7\n");
    Files.writeString(
        folder.resolve("moving.csv"), "t,x,sd,x_width\n11.5,0.9,0.5,0.1\n10,0.1,,\n11,0.4,,\n");
  }

  private Dgp run(String command) {
    return Dgp.run(
        Arrays.stream((command + " --resolution 17").split(" ", -1))
            .map(word -> word.matches("\\w+\\.(csv|yaml)|out/.*") ? folder.resolve(word) : word)
            .toArray());
  }

  @Test
  void everyCombinationIsInTheTableAndTheUsersTextStaysText() throws IOException {
    Dgp study =
        run(
            "study model.yaml --steps 2 --sensors fixed.csv --runs 3 --out out/a"
                + " --vary basis.type=cosine,hat --assume prior.mean=0,if(x<0.5,1,0)");

    assertThat(study.status()).as(study.err()).isZero();
    assertThat(Files.readAllLines(folder.resolve("out/a/study.csv")))
        .hasSize(9)
        .startsWith("basis.type,prior.mean,t,q25,median,q75,coverage95")
        .last()
        .asString()
        .startsWith("hat,\"if(x<0.5,1,0)\",0.5,");
    assertThat(folder.resolve("out/a/report.html"))
        .content()
        .contains("if(x&lt;0.5,1,0)", "only a filter that assumes the true model")
        .doesNotContain("x<0.5");
    assertThat(folder.resolve("out/a/study.svg")).content().contains("basis.type = cosine");
    assertThat(folder.resolve("out/a/study.png")).isNotEmptyFile();
  }

  @Test
  void stepsOfSeveralLengthsAreNotCountedAsThoseOfTheFirst() throws IOException {
    Files.writeString(folder.resolve("dated.csv"), "t,x\n2020-01-01,0.2\n2020-01-03,0.7\n");

    Dgp study =
        run(
            "study model.yaml --sensors dated.csv --runs 1 --out out/a --set time-unit=day"
                + " --vary dt=1,0.5");

    assertThat(study.status()).as(study.err()).isZero();
    assertThat(folder.resolve("out/a/report.html")).content().contains("of 3 to 5 steps");
    assertThat(folder.resolve("out/a/study.svg")).content().contains("time since the start");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --vary basis.sise=4,8                    | unknown key 'sise'
          --vary noise.variance=0.1,-1             | --vary 'noise.variance=-1'
          --assume basis.type=hat,hut              | --assume 'basis.type=hut'
          --vary basis.size                        | expected PATH=V
          --vary basis.size=4,,8                   | a value is empty
          --vary basis.size=4,4                    | given twice
          --vary dt=1 --vary dt=2                  | names dt twice
          --vary noise.variance=1 --vary noise={}  | would overwrite
          --assume dt=0.5,1                        | with --vary, not --assume
          --assume domain.x=[0,1],[0,0.9]          | must contain
          --vary domain.x=[0,1],[0,0.5]            | fixed.csv:3
          --vary method=dense,exact --set timing=continuous | the exact DGP
          --component speed                        | unknown component
          """)
  void aFaultInAnyCombinationIsRefusedBeforeTheRunsAndLeavesNothing(String options, String cause) {
    // So many runs would not end within the test.
    Dgp study =
        run("study model.yaml --steps 9 --sensors fixed.csv --runs 50000 --out out/a " + options);

    assertThat(study.status()).isEqualTo(2);
    assertThat(study.err()).contains(cause);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void movingSensorsReadTheFieldAtTheirOwnTimes() throws IOException {
    String readings =
        run("simulate model.yaml --sensors moving.csv --set noise.variance=0 --truth truth.csv"
                + " --grid 11")
            .result();

    assertThat(Dgp.column(readings, "t")).containsExactly(10, 11, 11.5);
    assertThat(readings).startsWith("t,x,value,sd,x_width");
    double[] truth = Dgp.column(Files.readString(folder.resolve("truth.csv")), "value");
    assertThat(truth).hasSize(4 * 11);
    assertThat(Arrays.copyOf(Dgp.column(readings, "value"), 2))
        .containsExactly(new double[] {truth[1], truth[2 * 11 + 4]}, within(1e-12));
  }

  @Test
  void aTimeThatASimulationCannotUseIsNamed() throws IOException {
    Files.writeString(folder.resolve("other.csv"), "Time,x\n0,0.1\n1,0.2\n");
    assertThat(run("simulate model.yaml --sensors other.csv --steps 3").err())
        .contains("the column 'Time' is ignored");
    assertThat(run("simulate model.yaml --sensors moving.csv --steps 3").err())
        .contains("the rows after t = 11 are not used");
    assertThat(run("simulate model.yaml --sensors moving.csv --set dt=1").err())
        .contains("moving.csv:2", "falls between steps");
    assertThat(Stream.of("--sensors fixed.csv", "--random 2"))
        .allSatisfy(
            sensors ->
                assertThat(run("simulate model.yaml " + sensors).err()).contains("--steps N"));
  }
}
