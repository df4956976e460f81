package io.cyclestream.prepare.seasonal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cyclestream.series.Frequency;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Timeline;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up series whose seasonal part is known: a wandering trend, noise of 0.5, and a pattern. */
class AdjusterTest {
  private static final LocalDate START = LocalDate.of(2001, 1, 1);
  private static final double[] MONTHS = {-9, -8, 1, 0, 3, 2, -4, -12, 4, 5, 4, 14};
  private static final double[] WEEKDAYS = {3, 5, 4, 6, 12, -10, -20};
  private static final Timeline MONTHLY = timeline("monthly");

  @ParameterizedTest
  @CsvSource({
    "semiannual,60", "quarterly,80", "monthly,150", "weekly,400", "P14D,250",
    "business-daily,1600", "daily,2200", "PT1H,2000", "PT5M,9000", "PT1M,9000"
  })
  void aPatternIsRemovedToWithinTheNoise(String frequency, int size) {
    Timeline timeline = timeline(frequency);
    double[] error = errors(timeline, size, i -> pattern(timeline, i), i -> 0);
    assertThat(spread(error, size * 2 / 3, size)).isLessThan(0.5);
  }

  @ParameterizedTest
  @CsvSource({"quarterly,5", "monthly,13", "weekly,54", "daily,8", "business-daily,6", "PT1H,48"})
  void theWarmUpIsAsDocumented(String frequency, int periods) {
    double[] error = errors(timeline(frequency), periods + 9, i -> 0, i -> 0);
    assertThat(IntStream.range(0, error.length).filter(i -> Double.isNaN(error[i])))
        .containsExactlyElementsOf(IntStream.range(0, periods).boxed().toList());
  }

  @Test
  void aPatternThatSwellsAndShiftsIsFollowed() {
    IntToDoubleFunction season =
        i -> MONTHS[i % 12] * (1 + i / 400.0) + MONTHS[(i + 5) % 12] * i / 1000.0;
    assertThat(spread(errors(MONTHLY, 400, season, i -> 0), 100, 400)).isLessThan(0.5);
  }

  @Test
  void workingDaysAndEasterAreRemoved() {
    IntToDoubleFunction season =
        i -> {
          YearMonth month = YearMonth.from(START).plusMonths(i);
          long easter = Easter.sunday(month.getYear());
          long working =
              month
                  .atDay(1)
                  .datesUntil(month.plusMonths(1).atDay(1))
                  .filter(day -> day.getDayOfWeek().getValue() < 6)
                  .filter(day -> day.toEpochDay() != easter - 2 && day.toEpochDay() != easter + 1)
                  .count();
          return 3 * (working - 21.6);
        };
    assertThat(spread(errors(MONTHLY, 300, season, i -> 0), 150, 300)).isLessThan(0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1818-03-22", "1943-04-25", "1954-04-18", "1981-04-19", "2024-03-31"})
  void easterIsOnItsDate(LocalDate date) {
    assertThat(Easter.sunday(date.getYear())).isEqualTo(date.toEpochDay());
  }

  @ParameterizedTest
  @CsvSource({"quarterly,4", "monthly,12", "weekly,52", "daily,365", "PT1H,168"})
  void shocksHaveNoEcho(String frequency, int year) {
    Timeline timeline = timeline(frequency);
    int at = 6 * year + year / 3;
    double[] calm = errors(timeline, 9 * year, i -> pattern(timeline, i), i -> 0);
    IntToDoubleFunction[] shocks = {
      i -> i == at ? 230 : 0,
      i -> i == at ? 1e9 : 0,
      i -> i >= at ? -30 : 0,
      i -> i >= at ? -30 * Math.exp(-5.0 * (i - at) / year) : 0
    };
    for (IntToDoubleFunction shock : shocks) {
      double[] hit = errors(timeline, calm.length, i -> pattern(timeline, i), shock);
      assertThat(hit[at]).as("the shock stays").isCloseTo(calm[at], within(0.6));
      Arrays.setAll(hit, i -> hit[i] - calm[i]);
      assertThat(spread(hit, at + year / 2, hit.length)).isLessThan(0.4);
    }
  }

  @Test
  void aPatternThatBreaksIsRelearnedInItsThirdYear() {
    IntToDoubleFunction season = i -> MONTHS[i % 12] + (i < 120 ? 0 : i % 12 == 7 ? 22 : -2);
    assertThat(spread(errors(MONTHLY, 240, season, i -> 0), 156, 240)).isLessThan(0.6);
  }

  @Test
  void aShockInTheWarmUpIsForgotten() {
    double[] error = errors(MONTHLY, 96, i -> MONTHS[i % 12], i -> i == 9 ? -60 : 0);
    assertThat(spread(error, 48, 96)).isLessThan(1);
  }

  @Test
  void holidaysOfAnyKindAreLearned() {
    IntToDoubleFunction holidays =
        i -> {
          LocalDate day = START.plusDays(i);
          LocalDate lastMonday =
              day.withMonth(5).with(TemporalAdjusters.lastInMonth(DayOfWeek.MONDAY));
          boolean closed =
              (day.getMonthValue() == 7 && day.getDayOfMonth() == 14)
                  || day.toEpochDay() == Easter.sunday(day.getYear()) + 39
                  || day.equals(lastMonday);
          return WEEKDAYS[i % 7] - (closed ? 40 : 0);
        };
    double[] error = errors(timeline("daily"), 2600, holidays, i -> 0);
    assertThat(Arrays.stream(error, 800, 2600).map(Math::abs).max().orElseThrow()).isLessThan(4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 5, 1e-200, -1e200})
  void aConstantHasNoSeason(double constant) {
    Adjuster adjuster = Adjustment.of(MONTHLY).orElseThrow().start();
    IntStream.range(0, 60).forEach(period -> adjuster.next(period, constant));
    assertThat(adjuster.next(60, constant)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"0,0", "1,0", "0,0.2", "1,0.2"})
  void withoutNoiseAShockHasNoEchoEither(double amplitude, double growth) {
    Adjuster adjuster = Adjustment.of(MONTHLY).orElseThrow().start();
    for (int i = 0; i < 150; i++) {
      double season = amplitude * MONTHS[i % 12];
      double shocks = (i == 75 ? -20 : 0) + (i >= 110 ? 10 : 0);
      double found = adjuster.next(i, 100 + growth * i + season + shocks);
      assertThat(i < 36 ? season : found).as("period %d", i).isCloseTo(season, within(0.1));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"quarterly", "weekly", "daily", "PT6H"})
  void aCopyGoesOnWithTheSameBitsAndLeavesItsOriginalAlone(String frequency) {
    Timeline timeline = timeline(frequency);
    Adjuster straight = Adjustment.of(timeline).orElseThrow().start();
    Adjuster resumed = straight.copy();
    Random random = new Random(5);
    long first = timeline.period(Stamp.of(START));
    for (int i = 0; i < 900; i += 1 + (random.nextInt(20) == 0 ? 3 : 0)) {
      double value = pattern(timeline, i) + random.nextGaussian() / random.nextDouble();
      Adjuster original = resumed;
      resumed = original.copy();
      original.next(first + i, 1000);
      assertThat(Double.valueOf(resumed.next(first + i, value)))
          .isEqualTo(Double.valueOf(straight.next(first + i, value)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"quarterly", "monthly", "P28D", "PT6H"})
  void valuesBeyondTheMemoryChangeNoBit(String frequency) {
    Timeline timeline = timeline(frequency);
    Adjustment adjustment = Adjustment.of(timeline).orElseThrow();
    Adjuster whole = adjustment.start();
    Adjuster trimmed = adjustment.start();
    Random random = new Random(6);
    long first = timeline.period(Stamp.of(START));
    for (int i = 0; i < 77 + 2 * adjustment.memory(); i++) {
      double value = pattern(timeline, i) + random.nextGaussian();
      double expected = whole.next(first + i, value);
      double actual = i < 77 ? Double.NaN : trimmed.next(first + i, value);
      if (i >= 77 + adjustment.memory()) {
        assertThat(actual).isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"annual", "index", "PT1S", "PT7H", "P400D"})
  void somePeriodsHaveNoSeason(String frequency) {
    assertThat(Adjustment.of(Timeline.of(Frequency.parse(frequency)))).isEmpty();
  }

  private static double pattern(Timeline timeline, int index) {
    var time = timeline.start(timeline.period(Stamp.of(START)) + index).atOffset(ZoneOffset.UTC);
    double turns = time.getDayOfYear() / 365.25;
    double year = 8 * Math.sin(2 * Math.PI * turns) + 3 * Math.cos(6 * Math.PI * turns);
    double weekday = WEEKDAYS[time.getDayOfWeek().ordinal()];
    double hour = time.getHour() >= 9 && time.getHour() < 18 ? 20 : -12;
    return switch (timeline.frequency().toString()) {
      case "semiannual", "quarterly", "monthly" -> MONTHS[time.getMonthValue() - 1];
      case "daily", "business-daily" -> year + weekday;
      case "PT1H", "PT5M", "PT6H" -> hour * (1 + weekday / 30);
      case "PT1M" -> hour;
      default -> year;
    };
  }

  /** By how much each period's seasonal part is missed. */
  private static double[] errors(
      Timeline timeline, int size, IntToDoubleFunction season, IntToDoubleFunction shock) {
    Random random = new Random(7);
    Adjuster adjuster = Adjustment.of(timeline).orElseThrow().start();
    long first = timeline.period(Stamp.of(START));
    double perYear =
        timeline.frequency().followsCalendar() ? timeline.frequency().periodsPerYear() : 2000;
    double level = 500;
    double[] errors = new double[size];
    for (int i = 0; i < size; i++) {
      level += 2 / perYear + 0.5 * random.nextGaussian() / Math.sqrt(perYear);
      double value = level + 0.5 * random.nextGaussian() + shock.applyAsDouble(i);
      errors[i] =
          adjuster.next(first + i, value + season.applyAsDouble(i)) - season.applyAsDouble(i);
    }
    return errors;
  }

  /** The standard deviation: a pattern is only known up to a constant. */
  private static double spread(double[] errors, int from, int to) {
    double mean = Arrays.stream(errors, from, to).average().orElseThrow();
    return Math.sqrt(
        Arrays.stream(errors, from, to).map(e -> (e - mean) * (e - mean)).average().orElseThrow());
  }

  private static Timeline timeline(String frequency) {
    return Timeline.through(Frequency.parse(frequency), Stamp.of(START));
  }
}
