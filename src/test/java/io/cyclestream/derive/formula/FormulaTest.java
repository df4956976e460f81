package io.cyclestream.derive.formula;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cyclestream.config.Config;
import io.cyclestream.derive.Derivations;
import io.cyclestream.derive.Derived;
import io.cyclestream.derive.Input;
import io.cyclestream.derive.Inputs;
import io.cyclestream.engine.Engine;
import io.cyclestream.monitor.FilterListener;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Labels;
import io.cyclestream.series.Observation;
import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Timeline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  private static final Series A = series("a", "monthly", "2020-02", 1, 2, 4, 8, 16, NaN, 64, 32);
  private static final Series B = series("Q.b-1", "monthly", "2020-04", 2, 0, -4, 1, 1, 1, 5);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
          a - `Q.b-1`              | 2020-04: 2 8 20 - 63 31
          a / `Q.b-1`              | 2020-04: 2 - -4 - 64 32
          1 / (a / `Q.b-1`)        | 2020-04: 0.5 - -0.25 - 0.0156 0.0313
          2 + 3 * a - 8 / 2 / 2    | 2020-02: 3 6 12 24 48 - 192 96
          -(a - 2) * .5e1          | 2020-02: 5 0 -10 -30 -70 - -310 -150
          exp(log(`Q.b-1`))        | 2020-04: 2 - - 1 1 1 5
          abs(`Q.b-1`)             | 2020-04: 2 0 4 1 1 1 5
          lag(a, 2)                | 2020-04: 1 2 4 8 16
          `Q.b-1` * lag(a)         | 2020-04: 4 0 -32 16 - 64 160
          diff(a)                  | 2020-03: 1 2 4 8 - - -32
          growth(a, 2)             | 2020-04: 300 300 300 - 300
          sum(a, 3)                | 2020-04: 7 14 28
          mean(a, 2)               | 2020-03: 1.5 3 6 12 - - 48
          min(`Q.b-1`, 3)          | 2020-06: -4 -4 -4 1 1
          max(lag(`Q.b-1`, 1), 2)  | 2020-06: 2 0 1 1 1
          quarterly(a, sum)        | 2020-Q2: 28
          quarterly(a, last)       | 2020-Q2: 16 32
          quarterly(`Q.b-1`, mean) | 2020-Q2: -0.6667 1
          monthly(a, sum)          | 2020-02: 1 2 4 8 16 - 64 32
          annual(a, mean)          | nothing
          a + absent               | nothing
          """)
  void givesWhatCanBeWorkedOutByHand(String formula, String expected) {
    assertThat(shown(formula, A, B)).isEqualTo(expected);
  }

  @Test
  void aWeekBelongsToTheMonthOfItsDateAndOnlyFinishedMonthsCount() {
    // Saturdays: one in December, five in January, four in February and three in March.
    Series claims = series("c", "weekly", "2021-12-25", 9, 1, 2, 3, 4, 5, 6, 6, 8, 8, 1, 1, 1);
    assertThat(shown("monthly(c, mean)", claims)).isEqualTo("2022-01: 3 7");
  }

  @Test
  void holidaysDoNotCostBusinessDaysTheirMonth() {
    // From Tuesday the 2nd of January to Friday the 29th of March 2024.
    double[] days = IntStream.range(0, 64).mapToDouble(i -> 1).toArray();
    days[9] = NaN;
    Arrays.fill(days, 25, 35, NaN);
    assertThat(shown("monthly(r, sum)", series("r", "business-daily", "2024-01-02", days)))
        .isEqualTo("2024-01: 21 - 21");
    assertThat(shown("weekly(r, sum)", series("r", "business-daily", "2024-01-02", days)))
        .startsWith("2024-01-01: 4 5 4 5 ");
  }

  @Test
  void frequenciesThatDoNotFitAreNamed() {
    Series gdp = series("gdp", "quarterly", "2020-Q1", 1, 2, 3);
    assertThatThrownBy(() -> shown("2 * a / gdp", A, gdp))
        .hasMessageStartingWith("\"a\" is monthly and \"gdp\" is quarterly.");
    assertThatThrownBy(() -> shown("monthly(gdp, last)", gdp))
        .hasMessageContaining("\"gdp\" is quarterly");
    assertThat(shown("quarterly(a, last) / gdp", A, gdp)).isEqualTo("2020-Q2: 8 10.6667");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a +                                | 4  | but the formula ends
          (a + b                             | 7  | a closing bracket
          Q.US.credit / 2                    | 2  | backquotes
          a + `b                             | 5  | not closed
          a + ``                             | 5  | not a series id
          a + grwth(b, 12)                   | 5  | Did you mean growth?
          mean(a)                            | 7  | mean(x, 12)
          lag(a, -1)                         | 8  | from 1 to 10000
          sum(a, 1.5)                        | 8  | a whole number
          max(a, b)                          | 8  | a whole number
          monthly(a, median)                 | 12 | mean, sum or last
          a * (1 / 0)                        | 8  | no finite number
          1 + 2                              | 1  | names no series
          monthly(a, sum) - annual(a, sum)   | 17 | monthly and annual
          System.exit(1)                     | 7  | expected
          """)
  void aBadFormulaIsRefusedWithItsLineAndColumn(String formula, int column, String reason) {
    String yaml = "derived:\n  - {id: ok, formula: z}\n  - id: x\n    formula: \"%s\"";
    assertThatThrownBy(() -> Config.parse(yaml.formatted(formula)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("line 4", "\"x\"", "column " + column + ":", reason);
  }

  @Test
  void aFormulaCannotExhaustTheStack() {
    for (String formula : List.of("(".repeat(100_000), "-".repeat(100_000), "a+".repeat(100_000))) {
      assertThatThrownBy(() -> shown(formula + "a", A)).hasMessageContaining("at most 500 parts");
    }
    assertThat(shown("abs(".repeat(499) + "a" + ")".repeat(499), A)).startsWith("2020-02: 1 2");
  }

  @Test
  void circlesAndTwinsAreRefused() {
    assertThatThrownBy(
            () ->
                Config.parse(
                    "derived:\n- {id: w, formula: x}\n- {id: x, formula: y}\n- {id: y, formula: a + x}"))
        .hasMessageContainingAll("line 3", "\"x\" reads \"y\" reads \"x\"");
    assertThatThrownBy(() -> Config.parse("derived: [{id: x, formula: lag(x)}]"))
        .hasMessageContaining("circle");
    assertThatThrownBy(() -> Config.parse("derived: [{id: x, formula: a}, {id: x, formula: b}]"))
        .hasMessageContaining("derived twice");
  }

  /** The engine works out only what a change reaches, where the service works out everything. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mean(a, 3) - lag(b, 4)",
        "growth(weekly(a, mean), 2) / weekly(lag(b, 2) + a, last)",
        "lag(monthly(a, sum)) + monthly(weekly(b, sum), last)"
      })
  void workingOnFromAChangeEqualsWorkingFromTheStart(String text) {
    Formula formula = new Formula("x", text, Duration.ZERO, Labels.NONE);
    SeriesRule rule = SeriesRule.defaults().withFilters(Map.of(), List.of());
    Engine engine =
        new Engine(id -> rule, new Derivations(List.of(formula)), id -> FilterListener.NONE);
    Timeline days = Timeline.of(Frequency.BUSINESS_DAILY);
    Random random = new Random(text.length());
    int compared = 0;
    for (int step = 0; step < 1500; step++) {
      Monitor input = engine.monitor(random.nextBoolean() ? "a" : "b");
      long last = input.isEmpty() ? 14_000 : input.prepared().last();
      int kind = random.nextInt(12);
      long period =
          kind < 7 ? last + 1 : kind < 8 ? last + 2 : last - random.nextInt(kind < 10 ? 2 : 60);
      double value = kind == 9 || kind == 11 ? NaN : 1 + random.nextDouble();
      List<Observation> one = List.of(new Observation(days.stamp(period), value));
      engine.apply(new Release(input.id(), days.frequency(), null, false, one));
      if (random.nextBoolean()) {
        engine.settle();
        Series[] known =
            engine.monitors().stream()
                .filter(each -> !each.isEmpty())
                .map(Monitor::series)
                .toArray(Series[]::new);
        Monitor derived = engine.monitor("x");
        assertThat(shown(derived.isEmpty() ? null : derived.series()))
            .isEqualTo(shown(text, known));
        compared += derived.isEmpty() ? 0 : 1;
      }
    }
    assertThat(compared).isGreaterThan(400);
  }

  private static String shown(String text, Series... inputs) {
    Formula formula = new Formula("x", text, Duration.ZERO, Labels.NONE);
    List<Input> all = Arrays.stream(inputs).map(s -> new Input(s, SeriesRule.defaults())).toList();
    return shown(formula.compute(Inputs.of(all, false, Set.of()), Derived.NOTHING).series());
  }

  private static String shown(Series series) {
    if (series == null) {
      return "nothing";
    }
    List<String> words = new ArrayList<>(List.of(series.timeline().format(series.first()) + ":"));
    for (double value : series.values()) {
      double rounded = Math.round(value * 1e4) / 1e4;
      words.add(Double.isNaN(value) ? "-" : rounded % 1 == 0 ? "" + (long) rounded : "" + rounded);
    }
    return String.join(" ", words);
  }

  private static Series series(String id, String frequency, String first, double... values) {
    Stamp stamp = Stamp.parse(first).orElseThrow();
    Timeline timeline = Timeline.through(Frequency.parse(frequency), stamp);
    return new Series(id, timeline, null, timeline.period(stamp), values);
  }
}
