package io.cyclestream.table;

import static io.cyclestream.table.Reads.lines;
import static io.cyclestream.table.Reads.table;
import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.series.Series;
import io.cyclestream.table.cell.Numbers;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;

/** What the JDK's formatters write, the reader must read back. */
class ReaderPropertiesTest {
  private static final List<String> IDS = List.of("alpha", "beta", "gamma");

  @Provide
  Arbitrary<String> monthSpellings() {
    return Arbitraries.of(
        "yyyy-MM",
        "yyyy'M'MM",
        "yyyy'm'M",
        "yyyy:MM",
        "yyyy/MM",
        "MM/yyyy",
        "MM.yyyy",
        "yyyyMM",
        "yyyy.MM",
        "yyyy MMM",
        "MMM yyyy",
        "LLLL yyyy",
        "MMM-yy",
        "yyyy-MM-dd",
        "yyyyMMdd",
        "M/d/yyyy",
        "dd/MM/yyyy",
        "dd.MM.yyyy",
        "d MMMM yyyy",
        "ddMMMyyyy");
  }

  @Provide
  Arbitrary<String> quarterSpellings() {
    return Arbitraries.of(
        "yyyy-'Q'Q",
        "yyyy'Q'Q",
        "yyyy 'Q'Q",
        "yyyy:'Q'Q",
        "'Q'Q yyyy",
        "yyyy'K'Q",
        "yyyy-'T'Q",
        "Q'Q'yy",
        "yyyy.Q",
        "yyyyQ",
        "yyyy-MM",
        "yyyy-MM-dd");
  }

  @Provide
  Arbitrary<Locale> languages() {
    return Arbitraries.of(
            "en-US", "en-IN", "de-DE", "de-CH", "fr-FR", "es-ES", "it-IT", "nl-NL", "pt-BR",
            "sv-SE", "da-DK")
        .map(Locale::forLanguageTag);
  }

  @Property(seed = "1", tries = 400)
  void monthsReadBackInAnySpellingAndLanguage(
      @ForAll("monthSpellings") String pattern,
      @ForAll("languages") Locale language,
      @ForAll @IntRange(max = 700) int start) {
    assertReadsBack(
        DateTimeFormatter.ofPattern(pattern, language),
        LocalDate.of(1960, 1, 1).plusMonths(start),
        1);
  }

  @Property(seed = "2", tries = 200)
  void quartersReadBackInAnySpelling(
      @ForAll("quarterSpellings") String pattern, @ForAll @IntRange(max = 200) int start) {
    assertReadsBack(
        DateTimeFormatter.ofPattern(pattern, Locale.ROOT),
        LocalDate.of(1960, 1, 1).plusMonths(3L * start),
        3);
  }

  @Property(seed = "3", tries = 400)
  void numbersReadBackWithAnyLanguagesMarks(
      @ForAll("languages") Locale language,
      @ForAll @LongRange(min = -99_999_999_999L, max = 99_999_999_999L) long cents) {
    BigDecimal number = BigDecimal.valueOf(cents, 2);
    String text =
        new DecimalFormat("#,##0.00", DecimalFormatSymbols.getInstance(language)).format(number);
    assertThat(table("year;x\n2023;" + text + "\n2024;7\n").series().get(0).newest().values())
        .containsExactly(number.doubleValue(), 7);
  }

  @Property(seed = "4", tries = 1000)
  void aPlainNumberIsTheNearestDouble(
      @ForAll long digits,
      @ForAll @IntRange(max = 18) int scale,
      @ForAll @IntRange(max = 60) int shift) {
    String text = BigDecimal.valueOf(digits >> shift, scale).toPlainString();
    assertThat(Numbers.plain(text, '.')).isEqualTo(Double.parseDouble(text));
  }

  @Property(seed = "5", tries = 200)
  void everyShapeInAnyOrderOfRowsGivesTheSameSeries(@ForAll long seed) {
    Random random = new Random(seed);
    int first = 1950 + random.nextInt(60);
    List<String> periods =
        IntStream.range(0, 5 + random.nextInt(20))
            .mapToObj(i -> String.valueOf(first + i))
            .toList();
    String[][] cells = new String[IDS.size()][periods.size()];
    List<String> expected = new ArrayList<>();
    for (int s = 0; s < IDS.size(); s++) {
      // Whole numbers near 2000 are the hardest to tell from years.
      boolean whole = random.nextBoolean();
      Arrays.setAll(cells[s], p -> (1900 + random.nextInt(200)) + (whole ? "" : ".5"));
      cells[s][1 + random.nextInt(periods.size() - 2)] = "_";
      expected.add(
          String.join(
              " | ",
              IDS.get(s),
              "annual",
              periods.get(0),
              periods.get(periods.size() - 1),
              String.join(" ", cells[s])));
    }
    List<String> down = new ArrayList<>();
    List<String> across = new ArrayList<>();
    List<String> stacked = new ArrayList<>();
    for (int p = 0; p < periods.size(); p++) {
      down.add(String.join(",", periods.get(p), cells[0][p], cells[1][p], cells[2][p]));
      for (int s = 0; s < IDS.size(); s++) {
        stacked.add(String.join(",", IDS.get(s), periods.get(p), cells[s][p]));
      }
    }
    IntStream.range(0, IDS.size())
        .forEach(s -> across.add(IDS.get(s) + "," + String.join(",", cells[s])));

    assertThat(shuffled("year," + String.join(",", IDS), down, random)).isEqualTo(expected);
    assertThat(shuffled("name," + String.join(",", periods), across, random)).isEqualTo(expected);
    assertThat(shuffled("name,year,value", stacked, random)).isEqualTo(expected);
  }

  @Property(seed = "6", tries = 1500)
  void aDamagedFixtureIsReadOrRefusedAndNeverCrashes(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    try (Stream<Path> files =
        Files.list(random.nextInt(4) > 0 ? LayoutsTest.FIXTURES : FormatsTest.FIXTURES)) {
      List<Path> all = files.filter(file -> !file.endsWith("expected.txt")).sorted().toList();
      byte[] bytes = Files.readAllBytes(all.get(random.nextInt(all.size())));
      for (int i = random.nextInt(4); i >= 0; i--) {
        bytes[random.nextInt(bytes.length)] = bytes[random.nextInt(bytes.length)];
      }
      TableFuzzer.fuzzerTestOneInput(bytes);
    }
  }

  private static List<String> shuffled(String header, List<String> rows, Random random) {
    Collections.shuffle(rows, random);
    String file =
        "A title\n\n" + header + "\n" + String.join("\n", rows) + "\n\nSource: an office\n";
    return lines(file.replace("_", "..")).stream().sorted().toList();
  }

  private static void assertReadsBack(DateTimeFormatter format, LocalDate start, int step) {
    StringBuilder file = new StringBuilder("date;x\n");
    for (int i = 0; i < 15; i++) {
      file.append(format.format(start.plusMonths((long) i * step)))
          .append(';')
          .append(i)
          .append('\n');
    }
    Series series = table(file.toString()).series().get(0).newest();
    assertThat(series.frequency().periodsPerYear()).as("%s", file).isEqualTo(12 / step);
    assertThat(series.timeline().stamp(series.first()).firstDay()).as("%s", file).isEqualTo(start);
    assertThat(series.values())
        .as("%s", file)
        .containsExactly(IntStream.range(0, 15).asDoubleStream().toArray());
  }
}
