package io.cyclestream.stream.task;

import static io.cyclestream.Records.observation;
import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.Records;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The rig's clock starts early on 1 January 1970. */
class OverdueTest {
  private static final long DAY = Duration.ofDays(1).toMillis();
  private static final String RULES =
      "series: [{alerts: [{rule: overdue, after: 10d}, {rule: overdue}], nowcast: false}]";

  private final Rig rig = new Rig(RULES);

  private List<String> after(long millis) {
    rig.tick(millis);
    return rig.take("alerts").stream()
        .peek(alert -> Records.assertFits("alert", alert))
        .map(
            alert ->
                alert.get("id").asText()
                    + " "
                    + alert.get("status").asText()
                    + " "
                    + alert.get("period").asText())
        .toList();
  }

  private double gauge() {
    return rig.meters.get("cyclestream.overdue").gauge().value();
  }

  @Test
  void firesOnceWhenThePeriodHasBeenOverForLongEnoughAndResolvesWhenItsValueComes() {
    rig.send("x", observation("1969-12", 1.0));
    assertThat(after((31 + 9) * DAY)).isEmpty();
    assertThat(gauge()).isZero();
    assertThat(after(DAY))
        .containsExactly("x/overdue:after=10d/observed/late/1969-12 firing 1970-01");
    assertThat(gauge()).isEqualTo(1);

    rig.send("x", observation("1969-12", 2.0));
    rig.restart();
    assertThat(after(49 * DAY)).isEmpty();
    assertThat(after(DAY)).containsExactly("x/overdue/observed/late/1969-12 firing 1970-01");

    rig.send("x", observation("1970-03", 2.0));
    assertThat(after(DAY)).hasSize(2).allMatch(alert -> alert.endsWith("1969-12 resolved 1970-01"));
  }

  @Test
  void aSeriesThatIsStillBeingLoadedIsNotLate() {
    for (int year = 1950; year < 1960; year++) {
      rig.send("x", observation(year + "-01", 1.0));
      assertThat(after(1000)).isEmpty();
    }
    assertThat(after(5000))
        .containsExactly("x/overdue:after=10d/observed/late/1959-01 firing 1959-02");

    rig.send("x", (byte[]) null);
    assertThat(after(DAY)).singleElement().asString().contains("resolved");
    assertThat(gauge()).isZero();
  }
}
