package io.cyclestream.derive.basket;

import static io.cyclestream.derive.basket.Economy.FIRST;
import static io.cyclestream.derive.basket.Economy.SLUMP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.cyclestream.alert.Alert;
import io.cyclestream.alert.Alert.Status;
import io.cyclestream.config.Config;
import io.cyclestream.config.RuleList;
import io.cyclestream.derive.Derived;
import io.cyclestream.derive.Inputs;
import io.cyclestream.nowcast.BasketOutlook.News;
import io.cyclestream.nowcast.BasketOutlook.Omission;
import io.cyclestream.series.Cause;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Series;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Transform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class BasketTest extends BasketFixture {
  @Test
  void theIndexStartsAfterFiveYearsAndItsPastStaysPut() {
    Series early = through(SLUMP + 3).series();
    last = Derived.NOTHING;
    Series late = through(MAY).series();

    assertThat(early.first()).isEqualTo(FIRST + 60);
    assertThat(late.values()).startsWith(early.values());
  }

  @Test
  void weightsThatAreTakenOverGiveWhatFreshOnesDo() {
    through(MAY);
    Series revised = update(changed(known.get("b"), SLUMP - 7, value -> value * 1.01)).series();

    assertThat(revised.values())
        .containsExactly(basket().compute(inputs(), Derived.NOTHING).series().values());
  }

  @Test
  void aPointIsTheStandardDeviationOfAYearsChange() {
    double[] twin = ECONOMY.member("jobless", MAY).values();
    double[] yearly = new double[15 * 12 + 1 - 12];
    Arrays.setAll(yearly, t -> twin[t + 12] - twin[t]);
    double mean = Arrays.stream(yearly).average().orElseThrow();
    double point =
        1.2533 * Arrays.stream(yearly).map(x -> Math.abs(x - mean)).average().orElseThrow();
    rules = Config.parse("baskets: [{id: eco, members: [a, b]}]").rules();

    Series index = update(monthly("a", FIRST, twin), monthly("b", FIRST, twin)).series();

    assertThat(index.value(MAY) - index.value(MAY - 1))
        .isCloseTo((twin[twin.length - 1] - twin[twin.length - 2]) / point, within(1e-9));
  }

  @Test
  void aCrashThatIsSlowlyMadeUpLeavesTheIndexWhereItWouldHaveBeen() {
    double[] calm = through(MAY + 7).series().values();
    Series crashed = changed(known.get("a"), MAY - 3, value -> value * Math.pow(1.01, -10));
    for (long month = MAY - 2; month <= MAY + 7; month++) {
      crashed = changed(crashed, month, value -> value * 1.01);
    }

    double[] index = update(crashed).series().values();

    assertThat(index[index.length - 1]).isCloseTo(calm[calm.length - 1], within(1e-9));
  }

  @Test
  void aMembersUnitsAndDirectionMakeNoDifference() {
    double[] before = through(MAY).series().values();
    double growth = outlook().target().get(0).growth();
    rules = Config.parse(Economy.CONFIG.replace("inverted: true", "inverted: false")).rules();

    double[] after =
        update(changed(known.get("jobless"), FIRST, value -> 7 - 1000 * value)).series().values();

    assertThat(after).containsExactly(before, within(1e-9));
    assertThat(outlook().target().get(0).growth()).isCloseTo(growth, within(1e-9));
  }

  @Test
  void aSlumpFiresOnceAndResolvesAfterIt() {
    through(SLUMP - 12);
    List<Alert> alerts = new ArrayList<>();
    for (long month = SLUMP - 11; month < SLUMP + 36; month++) {
      alerts.addAll(through(month).alerts());
      assertThat(basket().standing(last.state()))
          .isEqualTo(alerts.size() == 1 ? alerts : List.of());
    }

    assertThat(alerts)
        .extracting(Alert::status, Alert::historical)
        .containsExactly(tuple(Status.FIRING, false), tuple(Status.RESOLVED, false));
    assertThat(alerts.get(0).detected().count()).isBetween(SLUMP, SLUMP + 3);
    assertThat(alerts.get(0).members()).hasSize(3).isSubsetOf(MEMBERS);
    assertThat(alerts.get(1).detected().count()).isGreaterThan(SLUMP + 7);
    assertThat(alerts.get(1).id()).isEqualTo(alerts.get(0).id());
  }

  @Test
  void whatAFirstLoadFindsIsHistoryButAFewMonthsAtOnceAreNot() {
    assertThat(through(SLUMP + 119).alerts()).hasSize(2).allMatch(Alert::historical);
    assertThat(through(SLUMP + 126).alerts()).singleElement().matches(alert -> !alert.historical());
  }

  @Test
  void aRevisionTakesTheAlertBackAndAnotherRaisesANewOne() {
    through(MAY);
    Series[] fallen =
        MEMBERS.stream()
            .limit(3)
            .map(id -> changed(known.get(id), MAY - 2, value -> value * 0.9))
            .toArray(Series[]::new);
    for (int j = 0; j < fallen.length; j++) {
      fallen[j] =
          changed(changed(fallen[j], MAY - 1, value -> value * 0.9), MAY, value -> value * 0.9);
    }

    Alert first = update(fallen).alerts().get(0);
    Alert undone = through(MAY).alerts().get(0);
    Alert second = update(fallen).alerts().get(0);

    assertThat(first.cause()).isEqualTo(Cause.REVISION);
    assertThat(first.members()).containsExactlyInAnyOrder("a", "b", "c");
    assertThat(List.of(first.id(), undone.id(), second.id()))
        .containsExactly("eco/recession/index/fall/2005-05", first.id(), first.id() + ".1");
    assertThat(undone.status()).isEqualTo(Status.RESOLVED);
  }

  @Test
  void aBasketThatIsRemovedOrSilencedResolvesItsAlert() {
    through(SLUMP + 6);
    Derived removed =
        Basket.removed("eco")
            .compute(Inputs.of(List.of(), false, Set.of()), Derived.ofState(last.state()));
    rules = Config.parse(Economy.CONFIG.replace("target:", "alerts: [], target:")).rules();

    assertThat(removed.series()).isNull();
    assertThat(removed.alerts()).extracting(Alert::status).containsExactly(Status.RESOLVED);
    assertThat(update().alerts()).extracting(Alert::status).containsExactly(Status.RESOLVED);
  }

  @Test
  void theSameInputsAgainChangeNothing() {
    through(SLUMP + 5);
    byte[] state = through(SLUMP + 6).state();
    last = Derived.ofState(state);

    assertThat(update().alerts()).isEmpty();
    assertThat(last.state()).isEqualTo(state);
  }

  @Test
  void membersThatCannotCountAreLeftOutAndNamed() {
    rules =
        Config.parse(
                Economy.RULES + "baskets: [{id: eco, members: [a, b, c, jobless, x*, nothing]}]")
            .rules();
    double[] flat = new double[100];
    Arrays.fill(flat, 3);
    through(MAY);

    Series index =
        update(
                ECONOMY.member("c", MAY - 1),
                ECONOMY.member("x-ended", MAY - 30),
                monthly("x-flat", MAY - 99, flat),
                monthly("x-new", MAY - 2, 1, 2, 4),
                new Series("x-quarterly", Timeline.of(Frequency.QUARTERLY), null, 8000, flat))
            .series();

    assertThat(index.last()).isEqualTo(MAY);
    assertThat(outlook().omitted())
        .containsExactlyInAnyOrder(
            new Omission("c", "has no value for 2005-05"),
            new Omission("nothing", "has no values"),
            new Omission("x-ended", "ended in 2002-11"),
            new Omission("x-flat", "changes by the same amount every month"),
            new Omission("x-new", "has 2 of the 60 monthly changes that it needs"),
            new Omission("x-quarterly", "is not monthly, weekly or daily"));
  }

  @Test
  void excludedMonthsAreMissing() {
    String excluding = "series:\n  - {match: c, transform: log100, exclude: [2005-05]}";
    rules = Config.parse(Economy.CONFIG.replace("series:", excluding)).rules();
    double[] index = through(MAY).series().values();

    assertThat(update(changed(known.get("c"), MAY, value -> value / 2)).series().values())
        .containsExactly(index);
    assertThat(outlook().omitted()).extracting(Omission::series).containsExactly("c");
  }

  @Test
  void weeksAreAveragedOverTheMonthsThatTheySpan() {
    Stamp start = Stamp.of(LocalDate.of(2024, 1, 20));
    Timeline saturdays = Timeline.through(Frequency.WEEKLY, start);
    // Two Saturdays of January, four of February, five of March and one of April.
    Series weekly =
        new Series(
            "w",
            saturdays,
            null,
            saturdays.period(start),
            new double[] {9, 9, 1, 2, Double.NaN, 6, 1, 2, 3, 4, 10, 9});

    Member member = Member.of(weekly, weekly::value).orElseThrow();

    assertThat(member.first()).isEqualTo(2024 * 12 + 1);
    assertThat(member.values()).containsExactly(3, 4);
  }

  @Test
  void breadthIsTheShareOfMembersThatAreWorseThanThreeMonthsBefore() {
    known.put("a", monthly("a", FIRST, 5, 5, 5, 4, 6));
    known.put("b", monthly("b", FIRST, 5, 5, 5, 5, 4));
    known.put("c", monthly("c", FIRST, 5, 5, 5, 6));
    known.put("jobless", monthly("jobless", FIRST, 5, 5, 5, 4, 6, 7));

    Series breadth = new Breadth(basket()).compute(inputs(), Derived.NOTHING).series();

    assertThat(breadth.first()).isEqualTo(FIRST + 3);
    assertThat(breadth.values()).containsExactly(new double[] {25, 200 / 3.0}, within(1e-12));
  }

  @Test
  void onlyARuleThatNamesTheIndexTransformsIt() {
    RuleList named =
        Config.parse(Economy.CONFIG.replace("match: \"*\"", "match: [a, eco]")).rules();

    assertThat(rules.ruleFor("eco").transform()).isEqualTo(Transform.NONE);
    assertThat(rules.ruleFor("eco.breadth").transform()).isEqualTo(Transform.NONE);
    assertThat(named.ruleFor("eco").transform()).isEqualTo(Transform.LOG100);
  }

  /** The file holds the state after July and August 1998, in the first format. */
  @Test
  void aStoredStateGoesOn() throws IOException {
    last = Derived.ofState(Files.readAllBytes(Path.of("src/test/resources/baskets/state-1.bin")));

    assertThat(basket().standing(last.state()))
        .extracting(Alert::rule)
        .containsExactly("recession");
    assertThat(through(SLUMP + 8).alerts()).isEmpty();
    assertThat(outlook().target().get(0).news()).extracting(News::series).containsAll(MEMBERS);
  }
}
