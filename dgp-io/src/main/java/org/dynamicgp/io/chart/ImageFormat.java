package org.dynamicgp.io.chart;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.Locale;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.DefaultImageHandler;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.dynamicgp.core.InputException;
import org.w3c.dom.Element;

/**
 * The kinds of image file.
 *
 * <p>Users need it only to tell {@link Figure#render} which kind of image to make.
 */
public enum ImageFormat {
  /** Pixels, two to a point. */
  PNG,
  /** Vectors. */
  SVG;

  private static final int PIXELS_PER_POINT = 2;

  /** Returns the format that a file's name asks for. */
  public static ImageFormat of(Path file) {
    return Arrays.stream(values())
        .filter(format -> file.toString().toUpperCase(Locale.ROOT).endsWith("." + format))
        .findFirst()
        .orElseThrow(
            () -> new InputException(file + ": the name of a plot must end in .png or .svg"));
  }

  byte[] encode(int width, int height, Consumer<Graphics2D> painter) {
    try {
      return this == PNG ? png(width, height, painter) : svg(width, height, painter);
    } catch (IOException | ParserConfigurationException e) {
      throw new IllegalStateException("cannot encode a figure as " + this, e);
    }
  }

  private static byte[] png(int width, int height, Consumer<Graphics2D> painter)
      throws IOException {
    BufferedImage image =
        new BufferedImage(
            PIXELS_PER_POINT * width, PIXELS_PER_POINT * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
    painter.accept(graphics);
    return png(image);
  }

  private static byte[] png(RenderedImage image) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", stream);
    }
    return bytes.toByteArray();
  }

  private static byte[] svg(int width, int height, Consumer<Graphics2D> painter)
      throws IOException, ParserConfigurationException {
    SVGGeneratorContext context =
        SVGGeneratorContext.createDefault(
            DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
    context.setComment(null);
    context.setPrecision(3);
    context.setImageHandler(new InlineImages());
    SVGGraphics2D graphics = new SVGGraphics2D(context, false);
    graphics.setSVGCanvasSize(new Dimension(width, height));
    painter.accept(graphics);
    Element root = graphics.getRoot();
    root.setAttributeNS(null, "viewBox", "0 0 " + width + " " + height);
    StringWriter text = new StringWriter();
    graphics.stream(root, text, false, true);
    // SVG needs no document type, and an XML parser that met one would try to fetch it.
    return text.toString().replaceFirst("<!DOCTYPE[^>]*>\\s*", "").getBytes(UTF_8);
  }

  /** Embeds maps and colour bars in the SVG, without Batik's own codecs. */
  private static final class InlineImages extends DefaultImageHandler {
    @Override
    protected void handleHREF(Image image, Element element, SVGGeneratorContext context) {
      try {
        String data = Base64.getEncoder().encodeToString(png((RenderedImage) image));
        element.setAttributeNS(XLINK_NAMESPACE_URI, "xlink:href", "data:image/png;base64," + data);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
