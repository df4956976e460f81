package io.cyclestream.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Paints one panel: its legend, its chart, and under the chart its dates. */
final class Plot {
  private static final int DATES_HEIGHT = 26;
  private static final double CONTENT = 0.95;

  private final Panel panel;
  private final TimeAxis axis;
  private final int exponent;
  private final XYChart chart = new XYChart(1, 1);

  Plot(Panel panel, TimeAxis axis) {
    this.panel = panel;
    this.axis = axis;
    this.exponent = exponent(panel);
    style(chart.getStyler());
    chart.setCustomYAxisTickLabelsFormatter(this::number);
    if (panel.zeroLine || panel.layers.isEmpty()) {
      XYSeries zero = chart.addSeries("zero", new double[] {axis.from(), axis.to()}, new double[2]);
      zero.setMarker(SeriesMarkers.NONE).setLineColor(Pen.MUTED).setLineStyle(Pen.HAIRLINE);
    }
    panel.layers.forEach(this::add);
  }

  /** How wide the labels of the values are at a size. Panels of a stack share the widest. */
  double labelsWidth(int width, int height) {
    Graphics2D nowhere = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    nowhere.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    chart.paint(nowhere, width, height);
    nowhere.dispose();
    double content = x(axis.to()) - x(axis.from());
    return x(axis.from()) - content * (1 / CONTENT - 1) / 2;
  }

  void paint(Graphics2D g, int width, int height, double labelsWidth) {
    int top = Legend.paint(g, panel, labelsWidth, width);
    int chartHeight = Math.max(40, height - top - DATES_HEIGHT);
    int shift = (int) Math.round(labelsWidth - labelsWidth(width, chartHeight));
    g.translate(shift, top);
    Graphics2D inside = (Graphics2D) g.create();
    chart.paint(inside, width - shift, chartHeight);
    inside.dispose();
    paintTime(g, width - shift, chartHeight);
  }

  private void paintTime(Graphics2D g, int width, int chartHeight) {
    double bottom = chartHeight - 2.0;
    for (Panel.Span span : panel.spans) {
      double from = x(Math.max(axis.from(), panel.position(span.from())));
      double to = x(Math.min(axis.to(), panel.position(span.to())));
      if (from <= to) {
        g.setColor(span.colour());
        g.fill(new Rectangle2D.Double(from, 2, Math.max(1, to - from), chartHeight - 4));
      }
    }
    g.setStroke(Pen.HAIRLINE);
    for (TimeAxis.Tick tick : axis.ticks(x(axis.to()) - x(axis.from()))) {
      double at = x(tick.position());
      double half = Pen.width(tick.label(), Pen.LABEL) / 2;
      Pen.write(
          g, tick.label(), Pen.LABEL, Pen.MUTED, Math.min(at, width - half) - half, bottom + 17);
      g.draw(new Line2D.Double(at, bottom, at, bottom + 4));
    }
  }

  private double x(double position) {
    return chart.getScreenXFromChart(position);
  }

  private void add(Panel.Layer layer) {
    Points points = Points.of(panel, layer);
    double unit = Math.pow(10, exponent);
    double[] y = Arrays.stream(points.y()).map(value -> value / unit).toArray();
    XYSeries series = chart.addSeries("layer " + chart.getSeriesMap().size(), points.x(), y);
    series.setMarker(
        points.x().length == 1 && layer.style().isLine()
            ? SeriesMarkers.CIRCLE
            : Pen.marker(layer));
    series.setMarkerColor(Pen.colour(layer));
    series.setLineColor(Pen.colour(layer)).setLineStyle(Pen.stroke(layer));
    series.setXYSeriesRenderStyle(
        layer.style().isLine() ? XYSeriesRenderStyle.Line : XYSeriesRenderStyle.Scatter);
  }

  private void style(XYStyler style) {
    style.setXAxisMin(axis.from()).setXAxisMax(axis.to()).setXAxisTicksVisible(false);
    style
        .setAxisTitlesVisible(false)
        .setAxisTicksLineVisible(false)
        .setAxisTicksMarksVisible(false);
    style.setAxisTickLabelsFont(Pen.LABEL).setAxisTickLabelsColor(Pen.MUTED);
    style.setYAxisLabelAlignment(XYStyler.TextAlignment.Right).setYAxisTickMarkSpacingHint(36);
    style.setPlotGridVerticalLinesVisible(false).setPlotGridLinesColor(Pen.GRID);
    style.setPlotGridLinesStroke(Pen.HAIRLINE).setPlotMargin(0).setLocale(Locale.ROOT);
    style.setLegendVisible(false).setChartTitleVisible(false).setChartPadding(2);
    style.setChartBackgroundColor(Color.WHITE).setPlotBorderColor(Pen.GRID);
    style.setPlotContentSize(CONTENT).setMarkerSize(Pen.MARKER_SIZE);
  }

  /** The chart library finds no ticks for tiny values, so those are drawn in a power of ten. */
  private static int exponent(Panel panel) {
    double largest =
        panel.layers.stream()
            .flatMapToDouble(layer -> Arrays.stream(layer.values()))
            .filter(Double::isFinite)
            .map(Math::abs)
            .max()
            .orElse(0);
    boolean plain = largest < Double.MIN_NORMAL || (largest >= 1e-3 && largest < 1e8);
    return plain ? 0 : (int) Math.floor(Math.log10(largest));
  }

  private String number(double value) {
    String digits = new BigDecimal(value, new MathContext(12)).stripTrailingZeros().toPlainString();
    return exponent == 0 || value == 0 ? digits : digits + "e" + exponent;
  }
}
