package org.dynamicgp.io.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TickLabelsTest {
  @ParameterizedTest
  @CsvSource({"0, 1000000", "6500000, 6500010", "-1700000000001, -1700000000000", "0, 1.5e-9"})
  void noLabelTouchesTheEdgeOfThePicture(double lower, double upper) throws IOException {
    Panel panel =
        new Panel("", "x", "", 300, 100)
            .line("", new double[] {lower, upper}, new double[] {0, 5}, Color.BLACK);
    byte[] png = new Figure(List.of(List.of(panel))).render(ImageFormat.PNG);
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));

    for (int x : new int[] {0, image.getWidth() - 4}) {
      assertThat(image.getRGB(x, 0, 4, image.getHeight(), null, 0, 4))
          .containsOnly(Color.WHITE.getRGB());
    }
  }
}
