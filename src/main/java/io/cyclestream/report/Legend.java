package io.cyclestream.report;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.HashSet;
import java.util.Set;

/** A panel's title and the key to its layers, set in lines above the plot. */
final class Legend {
  private static final int LINE = 18;
  private static final int SWATCH = 18;

  private final Graphics2D g;
  private final double left;
  private final double right;
  private double x;
  private double baseline = 13;

  private Legend(Graphics2D g, double left, double right) {
    this.g = g;
    this.left = left;
    this.right = right;
    this.x = left;
  }

  /** Paints from the top of {@code g}, and returns the height used. */
  static int paint(Graphics2D g, Panel panel, double left, double right) {
    Legend legend = new Legend(g, left, right);
    String title = Pen.fit(panel.title, Pen.TITLE, right - left);
    Pen.write(g, title, Pen.TITLE, Pen.INK, left, legend.baseline);
    legend.x += Pen.width(title, Pen.TITLE) + 20;
    panel.layers.stream().filter(layer -> !layer.label().isEmpty()).forEach(legend::layer);
    Set<String> listed = new HashSet<>(Set.of(""));
    panel.spans.stream().filter(span -> listed.add(span.label())).forEach(legend::span);
    return (int) legend.baseline + 4;
  }

  private void layer(Panel.Layer layer) {
    double at = label(layer.label());
    g.setColor(Pen.colour(layer));
    if (layer.style().isLine()) {
      g.setStroke(Pen.stroke(layer));
      g.draw(new Line2D.Double(at, baseline - 4, at + SWATCH, baseline - 4));
    } else {
      Pen.marker(layer).paint(g, at + SWATCH / 2.0, baseline - 4, Pen.MARKER_SIZE);
    }
  }

  private void span(Panel.Span span) {
    double at = label(span.label());
    g.setColor(span.colour());
    g.fill(new Rectangle2D.Double(at, baseline - 10, SWATCH, 12));
  }

  /** Writes the next label, and returns where its swatch goes. */
  private double label(String text) {
    String label = Pen.fit(text, Pen.LABEL, right - left - SWATCH - 5);
    double width = SWATCH + 5 + Pen.width(label, Pen.LABEL);
    if (x + width > right) {
      x = left;
      baseline += LINE;
    }
    double at = x;
    Pen.write(g, label, Pen.LABEL, Pen.INK, at + SWATCH + 5, baseline);
    x += width + 14;
    return at;
  }
}
