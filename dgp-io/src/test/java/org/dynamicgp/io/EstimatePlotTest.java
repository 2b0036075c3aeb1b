package org.dynamicgp.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.series.Watch;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.ImageFormat;
import org.dynamicgp.io.internal.plot.Picture;
import org.dynamicgp.io.internal.plot.PlotOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;

class EstimatePlotTest {
  @TempDir Path folder;
  private final PlotOptions options = new PlotOptions();

  private Figure plot(String readings, String... overrides) {
    ModelFile model = Samples.model(folder, overrides);
    Readings read = Readings.read(Samples.write(folder, "readings.csv", readings), model);
    Picture plot =
        Picture.of(
            model.context(),
            read.series(),
            read.timeFormat().codec,
            null,
            0,
            new double[0],
            options);
    read.series().filter(new Filter(model.project()), plot.watches().toArray(Watch[]::new));
    return plot.figure();
  }

  private static List<String> labels(Figure figure) throws Exception {
    byte[] svg = figure.render(ImageFormat.SVG);
    assertThat(new String(svg, UTF_8)).doesNotContain("<!DOCTYPE");
    NodeList texts =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(svg))
            .getElementsByTagName("text");
    return IntStream.range(0, texts.getLength())
        .mapToObj(i -> texts.item(i).getTextContent())
        .toList();
  }

  @Test
  void curvesHaveLabelsAndAUsersNameStaysText() throws Exception {
    Figure figure =
        plot("t,a<script>&,value\n0,0.2,1\n1,0.7,2\n", "domain={\"a<script>&\": [0, 1]}");

    assertThat(labels(figure))
        .contains("a<script>&", "value", "t = 0", "t = 1", "95% band", "mean", "readings");
  }

  @Test
  void theHistoryOfALongRunPutsAReadingAtItsTimeAndPlace() throws Exception {
    Figure figure =
        plot(
            "t,x,value\n2024-03-01 00:00,0.2,0\n2024-03-05 00:00,0.9,5\n2024-03-06 00:00,0.9,5\n",
            "dt=2min",
            "dynamics.diffusivity=0");
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(figure.render(ImageFormat.PNG)));
    assertThat(labels(figure))
        .contains("mean of value", "standard deviation of value", "2024-03-03 00:00", "sensors");

    int[] yellow =
        IntStream.range(0, image.getWidth() * image.getHeight())
            .filter(i -> isYellow(image, i))
            .toArray();
    // The picture of the mean is the third of four rows, and the high values begin on the fifth
    // day.
    assertThat(
            IntStream.of(yellow)
                .map(i -> 100 * (i % image.getWidth()) / image.getWidth())
                .min()
                .orElseThrow())
        .isBetween(70, 75);
    assertThat(100 * (yellow[yellow.length - 1] / image.getWidth()) / image.getHeight())
        .isBetween(51, 58);
  }

  @Test
  void aSingleStepHasItsSignalsButNoHistory() throws Exception {
    Figure figure =
        plot(
            "t,x,value\n0,0.2,1\n",
            "signals.leak={type: constant, sd: 1}",
            "inputs.leak={shape: 1}");
    assertThat(labels(figure)).contains("unknown signal leak").doesNotContain("mean of value");
  }

  @Test
  void manySignalsAndOffsetsLeaveTheMapsTheirRoom() throws Exception {
    String readings =
        IntStream.range(0, 120)
            .mapToObj(
                i ->
                    i / 30
                        + ","
                        + i % 30 / 50.0
                        + ","
                        + i % 5 / 5.0
                        + ","
                        + (i % 30 == 25 ? 9 : 0)
                        + "\n")
            .collect(Collectors.joining("", "t,x,y,value\n", ""));
    List<String> names = IntStream.range(0, 10).mapToObj(k -> "s" + k).toList();
    Figure figure =
        plot(
            readings,
            "domain.y=[0, 1]",
            "basis.size=2",
            "dt=1",
            "offsets={variance: 100}",
            "baseline=" + String.join("+", names),
            names.stream()
                .map(name -> name + ": {type: constant, sd: 1}")
                .collect(Collectors.joining(", ", "signals={", "}")));
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(figure.render(ImageFormat.PNG)));

    assertThat(image.getHeight()).isLessThan(4 * image.getWidth() / 3);
    assertThat(labels(figure))
        .contains("signal s9", "30 sensors, in order of their offsets", "at (0.5, 0)");
  }

  @Test
  void aMapPutsAReadingWhereItWasTaken() throws Exception {
    Figure figure = plot("t,x,y,value\n0,0.85,0.85,5\n", "domain.y=[0, 1]");
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(figure.render(ImageFormat.PNG)));

    assertThat(labels(figure)).contains("mean", "standard deviation", "sensors");
    // The highest mean is yellow; it belongs in the upper right of the upper map.
    int yellow =
        IntStream.range(0, image.getWidth() * image.getHeight())
            .filter(i -> isYellow(image, i))
            .max()
            .orElseThrow();
    assertThat(yellow / image.getWidth()).isLessThan(image.getHeight() / 5);
    assertThat(yellow % image.getWidth()).isGreaterThan(image.getWidth() / 2);
  }

  /** Returns the numbers among a figure's labels. */
  private static DoubleStream ticks(Figure figure) throws Exception {
    return labels(figure).stream()
        .filter(label -> label.matches("[\\d.]+"))
        .mapToDouble(Double::parseDouble);
  }

  @Test
  void theScaleOfTheSdLeavesOutTheFirstStepsPrior() throws Exception {
    Figure figure =
        plot(
            "t,x,y,value\n0,0.5,0.5,0\n1,0.5,0.5,0\n",
            "domain.y=[0, 1]",
            "basis.size=4",
            "dt=1",
            "dynamics={type: advection-diffusion, diffusivity: 0, velocity: [0, 0], decay: 7}",
            "prior.covariance.variance=1e6");

    // The prior's sd of 1,000 has decayed to 0.9 a step later.
    assertThat(labels(figure)).contains("sd, cut off at the top");
    assertThat(ticks(figure).max().orElseThrow()).isEqualTo(1);
  }

  @Test
  void aNetworkIsShownWithoutItsMarginAndInTheUnitOfItsReadings() throws Exception {
    String readings =
        IntStream.range(0, 9)
            .mapToObj(i -> "0," + (40 + i / 3) + "," + (50 + i % 3) + ",5000\n")
            .collect(Collectors.joining("", "t,x,y,value\n", ""));
    String[] model = {
      "domain={x: [0, 100], y: [0, 100]}",
      "basis.size=2",
      "transform=log",
      "baseline=8.5",
      "prior.covariance={type: squared-exponential, variance: 1, length-scale: 50}",
      "offsets={variance: 0.01}"
    };

    assertThat(labels(plot(readings, model))).contains("41", "51").doesNotContain("100");
    assertThat(ticks(plot(readings, model)).max().orElseThrow()).isCloseTo(5000, within(100.0));
    options.area = PlotOptions.Area.DOMAIN;
    assertThat(labels(plot(readings, model))).contains("100").doesNotContain("41");
  }

  @Test
  void aSensorsCurveHasItsOffsetAndCovariateAndALongRecordShowsItsEnd() throws Exception {
    String readings =
        IntStream.range(0, 5000)
            .mapToObj(
                i ->
                    i
                        + ",0.2,0,0\n"
                        + i
                        + ",0.8,"
                        + (9000 + i % 2 * 10)
                        + ","
                        + (70 + i % 2)
                        + "\n")
            .collect(Collectors.joining("", "t,x,value,height\n", ""));
    options.sensors = List.of("2");
    Figure figure =
        plot(readings, "covariates=[height]", "baseline=10*height", "offsets={variance: 1e8}");

    // Without either part the curve would lie far from the readings, and stretch the axis.
    assertThat(labels(figure))
        .contains("sensor 2 at x = 0.8: the end of the record", "9000", "9010")
        .doesNotContain("8000", "8500", "9020");
  }

  private static boolean isYellow(BufferedImage image, int index) {
    Color colour = new Color(image.getRGB(index % image.getWidth(), index / image.getWidth()));
    return colour.getRed() > 230 && colour.getGreen() > 220 && colour.getBlue() < 60;
  }

  @Test
  void aFieldKnownToBeConstantAndAThirdAxisCanBeDrawn() throws Exception {
    Figure figure =
        plot(
            "t,x,y,z,value\n0,0.5,0.5,1,5\n",
            "domain.y=[0, 1]",
            "domain.z=[0, 4]",
            "basis.size=2",
            "prior.covariance={type: zero}");

    assertThat(labels(figure)).contains("t = 0, z = 2");
  }
}
