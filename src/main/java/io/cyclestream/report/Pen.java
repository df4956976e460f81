package io.cyclestream.report;

import io.cyclestream.series.Text;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The look of a figure: its colours, strokes and lettering. */
final class Pen {
  static final Color INK = new Color(0x2B2F36);
  static final Color MUTED = new Color(0x6B7280);
  static final Color FAINT = new Color(0xB8BEC9);
  static final Color GRID = new Color(0xE5E7EB);
  static final Color SHADE = new Color(0x6B, 0x72, 0x80, 48);
  static final Color EXCLUDED = new Color(0xE6, 0x9F, 0x00, 64);
  static final Font HEADING = new Font(Font.SANS_SERIF, Font.BOLD, 17);
  static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 13);
  static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  static final BasicStroke HAIRLINE = new BasicStroke(0.8f);
  static final int MARKER_SIZE = 9;

  // After Okabe and Ito, without the yellow that fades on white.
  private static final int[] PALETTE = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x7B3294, 0x8C6D31, 0x999999
  };
  private static final FontRenderContext SMOOTH = new FontRenderContext(null, true, true);

  private Pen() {}

  static Color colour(Panel.Layer layer) {
    if (layer.colour() == Panel.FAINT) {
      return FAINT;
    }
    return layer.colour() < 0 ? INK : new Color(PALETTE[layer.colour() % PALETTE.length]);
  }

  /** Dashed where asked, and where the palette has run out. */
  static BasicStroke stroke(Panel.Layer layer) {
    boolean dashed = layer.style() == Panel.Style.DASHED || layer.colour() >= PALETTE.length;
    float[] dashes = dashed ? new float[] {5, 4} : null;
    return new BasicStroke(1.4f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, dashes, 0);
  }

  static Marker marker(Panel.Layer layer) {
    return switch (layer.style()) {
      case SOLID, DASHED -> SeriesMarkers.NONE;
      case DOT -> SeriesMarkers.CIRCLE;
      case TRIANGLE_UP -> SeriesMarkers.TRIANGLE_UP;
      case TRIANGLE_DOWN -> SeriesMarkers.TRIANGLE_DOWN;
      case CROSS -> SeriesMarkers.CROSS;
    };
  }

  static double width(String text, Font font) {
    return layout(text, font).getAdvance();
  }

  /** The text, less its middle if it is too wide: long ids often differ only at their ends. */
  static String fit(String text, Font font, double room) {
    int[] letters = text.codePoints().toArray();
    String fitted = text;
    for (int kept = letters.length / 2 - 1; kept > 0 && width(fitted, font) > room; kept--) {
      fitted =
          new String(letters, 0, kept) + "…" + new String(letters, letters.length - kept, kept);
    }
    return fitted;
  }

  /**
   * Draws text as outlines, so that an SVG looks the same everywhere and holds no user's markup.
   */
  static void write(Graphics2D g, String text, Font font, Color colour, double x, double baseline) {
    g.setColor(colour);
    g.fill(layout(text, font).getOutline(AffineTransform.getTranslateInstance(x, baseline)));
  }

  private static TextLayout layout(String text, Font font) {
    return new TextLayout(text.isEmpty() ? " " : Text.printable(text), font, SMOOTH);
  }
}
