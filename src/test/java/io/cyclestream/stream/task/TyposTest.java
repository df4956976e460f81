package io.cyclestream.stream.task;

import static io.cyclestream.Records.observation;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A date that is a little off is understood, and one that is far off locks nothing out. */
class TyposTest {
  private final Rig rig = new Rig("");

  @ParameterizedTest
  @CsvSource({
    "2024-06-28, 2024-07-04, 2024-07-05",
    "2024-06-28, 2024-07-06, 2024-07-05",
    "2024-06-24, 2024-06-30, 2024-07-01",
    "2024-06-23, 2024-07-01, 2024-06-30"
  })
  void weeklyValueThatIsADayOffIsThatWeeks(String first, String moved, String week) {
    rig.send("w", "{'period':'%s','value':1,'frequency':'weekly'}".formatted(first));
    rig.send("w", observation(moved, 2.0));
    assertThat(rig.headlines()).containsExactly(first + " new", week + " new");
  }

  @Test
  void weeklySeriesThatBeginsInAHolidayWeekTakesItsUsualWeekday() {
    rig.send(
        "w",
        "{'observations':[{'period':'2024-07-04','value':1},{'period':'2024-07-12','value':2},{'period':'2024-07-19','value':3}]}");
    assertThat(rig.headlines())
        .containsExactly("2024-07-05 new", "2024-07-12 new", "2024-07-19 new");
  }

  @Test
  void vintageInTheFutureLocksOutNoLaterOne() {
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    int period = 0;
    for (Object vintage :
        List.of("2204-01-05", today.plusYears(2), today.plusYears(1), today, today.minusDays(1))) {
      rig.send("x", "{'period':%d,'value':1,'vintage':'%s'}".formatted(period++, vintage));
    }
    assertThat(rig.headlines()).containsExactly("1 new", "3 new");
    assertThat(rig.take("rejects"))
        .extracting(reject -> reject.get("code").asText())
        .containsExactly("bad-vintage", "stale-vintage", "stale-vintage");
  }

  @Test
  void firstValueFarInTheFutureIsRejected() {
    rig.send("x", observation("2204-01", 1.0));
    rig.send("x", observation("2024-02", 2.0));
    assertThat(rig.headlines()).containsExactly("2024-02 new");
    assertThat(rig.take("rejects").get(0).get("reason").asText()).contains("2204-01", "future");
  }

  @Test
  void firstValueFarInThePastGivesWayToAReplacement() {
    rig.send("x", observation("1024-01", 1.0));
    rig.send("x", observation("2024-02", 2.0));
    assertThat(rig.take("rejects").get(0).get("reason").asText()).contains("replace");
    rig.send("x", "{'replace':true,'period':'2024-02','value':2}");
    assertThat(rig.headlines()).containsExactly("1024-01 new", "1024-01 withdrawn", "2024-02 new");
  }
}
