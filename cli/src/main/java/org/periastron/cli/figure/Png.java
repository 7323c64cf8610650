package org.periastron.cli.figure;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import javax.imageio.ImageIO;
import org.periastron.formats.WholeFile;

/** Turns SVG into a PNG file, on white. */
final class Png {
  static {
    System.setProperty("java.awt.headless", "true");
  }

  private Png() {}

  static void write(Path file, String svg, int width, int height) {
    try {
      SVGDocument document =
          Objects.requireNonNull(
              new SVGLoader()
                  .load(
                      new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)),
                      null,
                      LoaderContext.createDefault()));
      BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
      Graphics2D canvas = image.createGraphics();
      canvas.setColor(Color.WHITE);
      canvas.fillRect(0, 0, width, height);
      canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
      document.render(null, canvas);
      canvas.dispose();
      WholeFile.write(file, draft -> ImageIO.write(image, "png", draft.toFile()));
    } catch (LinkageError | InternalError e) {
      throw new UncheckedIOException(
          "cannot draw " + file + ": Java finds no fonts; install fontconfig and a font",
          new IOException(e));
    }
  }
}
