package io.cyclestream.report;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/**
 * A picture for a report: stacks of {@link Panel}s, laid out in a grid and saved as PNG or SVG. The
 * panels of one stack share their time axis.
 */
public final class Figure {
  /** The most stacks that stay legible on one page. */
  public static final int MOST_STACKS = 12;

  private static final int MARGIN = 16;
  private static final int HEADING_HEIGHT = 48;
  private static final int PIXELS_PER_POINT = 2;

  private final String title;
  private final List<List<Panel>> stacks = new ArrayList<>();

  public Figure(String title) {
    this.title = title;
  }

  /** Adds a stack of panels, from the top down. They have one frequency, or all have dates. */
  public Figure stack(Panel... panels) {
    stacks.add(List.of(panels));
    return this;
  }

  /**
   * Refuses, before any long work, a file that {@link #save} could not write.
   *
   * @throws BadInputException unless it is a .png or .svg file in a folder that exists
   * @throws IllegalStateException if this Java cannot draw text
   */
  public static void check(Path file) {
    if (!hasExtension(file, ".png") && !hasExtension(file, ".svg")) {
      throw new BadInputException(
          Text.quote(file.toString()) + " is not a name for a plot. End it in .png or .svg.");
    }
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(file)) {
      throw new BadInputException(
          "Cannot write the plot " + file + ". Name a file in a folder that exists.");
    }
    try {
      Pen.width("0", Pen.LABEL);
    } catch (RuntimeException | LinkageError | InternalError e) {
      throw new IllegalStateException(
          "Plots need fonts, and this Java finds none. On Debian or Ubuntu, install fontconfig,"
              + " libharfbuzz0b and fonts-dejavu-core.",
          e);
    }
  }

  /** Writes the figure in the format of the file's extension. */
  public void save(Path file) throws IOException {
    check(file);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    if (hasExtension(file, ".svg")) {
      svg(bytes);
    } else {
      png(bytes);
    }
    try {
      Files.write(file, bytes.toByteArray());
    } catch (IOException e) {
      throw new IOException("Cannot write the plot " + file + ": " + e, e);
    }
  }

  /** Says so if no font has some of the letters in the titles, which are then drawn as boxes. */
  public Optional<String> warning() {
    return Stream.concat(
            Stream.of(title), stacks.stream().flatMap(List::stream).map(panel -> panel.title))
        .filter(text -> Pen.TITLE.canDisplayUpTo(Text.printable(text)) >= 0)
        .findFirst()
        .map(
            text ->
                "No font here has all the letters of "
                    + Text.quote(text)
                    + ". Install one, such as Noto, and plot again.");
  }

  private void svg(OutputStream out) throws IOException {
    VectorGraphics2D g = new VectorGraphics2D();
    paint(g);
    new SVGProcessor().getDocument(g.getCommands(), new PageSize(width(), height())).writeTo(out);
  }

  private void png(OutputStream out) throws IOException {
    BufferedImage image =
        new BufferedImage(
            width() * PIXELS_PER_POINT, height() * PIXELS_PER_POINT, BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    paint(g);
    g.dispose();
    ImageIO.write(image, "png", out);
  }

  private void paint(Graphics2D g) {
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, width(), height());
    String heading = Pen.fit(title, Pen.HEADING, width() - 2.0 * MARGIN);
    Pen.write(g, heading, Pen.HEADING, Pen.INK, MARGIN, MARGIN + 14);
    for (int i = 0; i < stacks.size(); i++) {
      TimeAxis axis = TimeAxis.covering(stacks.get(i));
      List<Plot> plots = stacks.get(i).stream().map(panel -> new Plot(panel, axis)).toList();
      double labelsWidth =
          MARGIN
              + plots.stream()
                  .mapToDouble(plot -> plot.labelsWidth(stackWidth(), panelHeight()))
                  .reduce(28, Math::max);
      int top = HEADING_HEIGHT + i / columns() * stackHeight();
      for (Plot plot : plots) {
        Graphics2D cell = (Graphics2D) g.create();
        cell.translate(i % columns() * stackWidth(), top);
        plot.paint(cell, stackWidth() - MARGIN, panelHeight() - 6, labelsWidth);
        cell.dispose();
        top += panelHeight();
      }
    }
  }

  private int columns() {
    return stacks.size() <= 1 ? 1 : stacks.size() == 2 || stacks.size() == 4 ? 2 : 3;
  }

  private int stackWidth() {
    return columns() == 1 ? 960 : columns() == 2 ? 600 : 480;
  }

  private int panelHeight() {
    return columns() == 1 ? 270 : 210;
  }

  private int stackHeight() {
    return stacks.stream().mapToInt(List::size).max().orElse(0) * panelHeight() + MARGIN;
  }

  private int width() {
    return columns() * stackWidth();
  }

  private int height() {
    return HEADING_HEIGHT
        + (stacks.size() + columns() - 1) / columns() * stackHeight()
        - MARGIN / 2;
  }

  private static boolean hasExtension(Path file, String extension) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }
}
