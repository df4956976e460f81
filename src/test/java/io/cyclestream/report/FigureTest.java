package io.cyclestream.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cyclestream.Fonts;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Timeline;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FigureTest {
  private static final Timeline QUARTERS = Timeline.of(Frequency.QUARTERLY);
  private static final int FIRST_COLOUR = 0xFF0072B2;

  @TempDir Path folder;

  @BeforeAll
  static void needFonts() {
    Fonts.assume();
  }

  @Test
  void aLongIdKeepsBothEnds() {
    String fitted = Pen.fit("Q." + "N.".repeat(100) + "DE", Pen.TITLE, 200);
    assertThat(fitted).startsWith("Q.N").contains("…").endsWith("N.DE");
    assertThat(Pen.width(fitted, Pen.TITLE)).isBetween(150.0, 200.0);
  }

  @Test
  void warnsOfALetterThatNoFontHas() {
    assertThat(new Figure("GDP").warning()).isEmpty();
    assertThat(new Figure("GDP " + Character.toString(0x50000)).warning()).isPresent();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-12, 1, 1e15, 1e300})
  void drawsALineAcrossThePageAtAnyScale(double scale) throws IOException {
    double[] values = IntStream.range(0, 80).mapToDouble(t -> scale * Math.sin(t / 5.0)).toArray();
    Path file = folder.resolve("wave.PNG");
    new Figure("Wave").stack(new Panel("", QUARTERS).line("", 0, 1950 * 4, values)).save(file);

    BufferedImage image = ImageIO.read(file.toFile());
    long columnsWithLine =
        IntStream.range(0, image.getWidth())
            .filter(
                x ->
                    IntStream.range(0, image.getHeight())
                        .anyMatch(y -> image.getRGB(x, y) == FIRST_COLOUR))
            .count();
    assertThat(columnsWithLine).isGreaterThan(image.getWidth() * 3L / 4);
  }

  @Test
  void usersTextCannotBecomeMarkup() throws IOException {
    String id = "<script>&";
    Path file = folder.resolve("plot.svg");
    new Figure(id).stack(new Panel(id, QUARTERS).line(id, 0, 8000, new double[] {1, 2})).save(file);
    assertThat(Files.readString(file)).contains("<svg", "rgb(0,114,178)").doesNotContain("script");
  }

  @ParameterizedTest
  @CsvSource({"plot.pdf, .png or .svg", "absent/plot.png, folder that exists"})
  void refusesAFileThatItCouldNotWrite(String name, String advice) {
    assertThatThrownBy(() -> Figure.check(folder.resolve(name)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(advice);
  }

  @ParameterizedTest
  @CsvSource({
    "1947-01-01T00:00:00Z, 2022-04-01T00:00:00Z, 1960;1980;2000;2020",
    "2023-11-15T00:00:00Z, 2024-08-01T00:00:00Z, 2024-01;2024-03;2024-05;2024-07",
    "2024-07-05T01:00:00Z, 2024-07-05T13:00:00Z, 2024-07-05 06:00;2024-07-05 12:00"
  })
  void ticksFallOnRoundDates(Instant from, Instant to, String labels) {
    TimeAxis axis = new TimeAxis(from.toEpochMilli(), to.toEpochMilli(), true);
    assertThat(axis.ticks(400)).map(TimeAxis.Tick::label).containsExactly(labels.split(";"));
  }

  @Test
  void aLongLineIsThinnedButKeepsItsSpikesAndItsGaps() {
    double[] values = new double[1_000_000];
    values[123_457] = 9;
    Arrays.fill(values, 500_000, 600_000, Double.NaN);
    Panel panel = new Panel("", Timeline.of(Frequency.INDEX)).line("", 0, 0, values);
    double[] drawn = Points.of(panel, panel.layers.get(0)).y();
    assertThat(drawn).hasSizeLessThan(5000).containsOnlyOnce(9, Double.NaN);
  }
}
