package io.cyclestream.ingest.poll;

import static io.cyclestream.FakeServer.json;
import static io.cyclestream.FakeServer.status;
import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.FakeServer.Answer;
import io.cyclestream.FakeServer.Request;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Labels;
import io.cyclestream.series.Release;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FredTest extends Polling {
  private static final List<String> QUARTERS =
      List.of("2024-01-01", "2024-04-01", "2024-07-01", "2024-10-01");

  /** Each vintage's values of {@link #QUARTERS}. */
  private final NavigableMap<LocalDate, List<String>> vintages = new TreeMap<>();

  private int pageSize = 100_000;
  private String time = "07:55:01-06";

  @BeforeEach
  void start() {
    source("fred: OUT");
    server.answer(this::fred);
  }

  @Test
  void aChangeIsOneReleaseWithLabelsAndVintage() throws Exception {
    publish("2025-01-30", ". 100.5 101");
    Release first = release();
    assertThat(first.series()).isEqualTo("OUT");
    assertThat(first.frequency()).isEqualTo(Frequency.QUARTERLY);
    assertThat(first.vintage()).hasToString("2025-01-30");
    assertThat(first.labels())
        .isEqualTo(new Labels("Output", "Index", "FRED, Federal Reserve Bank of St. Louis"));
    assertThat(first.replace() || first.backfill()).isFalse();
    assertThat(values(first)).isEqualTo("2024-Q2=100.5 2024-Q3=101.0");

    assertThat(releases()).isEmpty();
    assertThat(server.paths()).containsExactly("/fred/series");

    time = "09:00:00-06";
    assertThat(releases()).as("an update that changed no value").isEmpty();

    publish("2025-02-27", ". 100.5 101.25 102");
    assertThat(values(release())).isEqualTo("2024-Q2=100.5 2024-Q3=101.25 2024-Q4=102.0");
  }

  @Test
  void aChangeThatLastUpdatedHidesIsFoundWithinADay() throws Exception {
    publish("2025-01-30", "1 2 3");
    release();
    publish("2025-01-30", "1 2 4");
    assertThat(releases()).isEmpty();
    now = now.plus(Duration.ofDays(1));
    assertThat(values(release())).endsWith("2024-Q3=4.0");
  }

  @Test
  void aDotWithdrawsAndAShortOrEmptyReplyDoesNot() throws Exception {
    publish("2025-01-30", "1 2 3 4");
    release();
    publish("2025-02-01", ". 2 3");
    Release shorter = release();
    assertThat(shorter.replace()).isFalse();
    assertThat(values(shorter)).isEqualTo("2024-Q2=2.0 2024-Q3=3.0 2024-Q1=NaN");
    publish("2025-02-02", ". . .");
    assertThat(error()).contains("no values");
  }

  @Test
  void everyPageIsFollowedAndNoneMayBeMissing() throws Exception {
    publish("2025-01-30", "1 2 3 4");
    pageSize = 3;
    server.answer(
        r ->
            r.parameter("offset") == null
                ? fred(r)
                : json("{'count':4,'offset':3,'observations':[]}"));
    assertThat(error()).contains("after row 3 of 4");
    server.answer(this::fred);
    assertThat(release().observations()).hasSize(4);
  }

  @Test
  void theArchiveIsLoadedOnceAndQuietlyAndMissedVintagesFollow() throws Exception {
    source("fred: OUT, vintages: true");
    publish("2024-07-30", "1 2");
    publish("2024-10-30", "1 2.5 3");
    publish("2025-01-30", ". 2.5 3 4");
    assertThat(releases())
        .extracting(r -> r.vintage() + " " + r.backfill() + " " + values(r))
        .containsExactly(
            "2024-07-30 true 2024-Q1=1.0 2024-Q2=2.0",
            "2024-10-30 true 2024-Q2=2.5 2024-Q3=3.0",
            "2025-01-30 false 2024-Q2=2.5 2024-Q3=3.0 2024-Q4=4.0 2024-Q1=NaN");
    assertThat(releases()).isEmpty();

    publish("2025-02-10", ". 2.5 3 5");
    publish("2025-02-20", ". 2.5 3 6");
    assertThat(releases())
        .extracting(r -> r.vintage() + " " + values(r))
        .containsExactly(
            "2025-02-10 2024-Q4=5.0", "2025-02-20 2024-Q2=2.5 2024-Q3=3.0 2024-Q4=6.0");
    assertThat(server.requests).noneMatch(r -> "1776-07-04".equals(r.parameter("realtime_start")));
  }

  @Test
  void overTwoThousandVintagesComeInRangesAndALoadGoesOnWhereItFailed() throws Exception {
    source("fred: OUT, vintages: true");
    LocalDate day = LocalDate.of(2010, 1, 1);
    for (int i = 0; i < 4100; i++) {
      publish(day.plusDays(i).toString(), "7 " + (i % 2 == 0 ? "." : "8") + " " + i);
    }
    server.answer(
        r ->
            Objects.requireNonNullElse(r.parameter("realtime_start"), "").startsWith("2015")
                ? status(400, "No")
                : fred(r));
    assertThat(poll().errors()).hasSize(1);
    List<Release> all = new ArrayList<>(sent);
    assertThat(all).isNotEmpty();
    server.answer(this::fred);
    all.addAll(releases());

    assertThat(all).hasSize(4100);
    Map<String, Double> known = new TreeMap<>();
    for (int i = 0; i < all.size(); i++) {
      all.get(i).observations().forEach(each -> known.put(each.period().toString(), each.value()));
      known.values().removeIf(value -> value.isNaN());
      assertThat(all.get(i).vintage().date()).isEqualTo(day.plusDays(i));
      assertThat(known.values())
          .containsExactlyElementsOf(
              i % 2 == 0 ? List.of(7.0, (double) i) : List.of(7.0, 8.0, (double) i));
    }
  }

  @Test
  void anErrorHasFredsWordsAndNotTheKeyWhateverItsStatus() throws Exception {
    String body =
        "{\"error_code\":400,\"error_message\":\"The key " + KEY + " is not registered.\"}";
    for (int status : new int[] {400, 200}) {
      server.always(status(status, body));
      assertThat(error())
          .contains("answered " + status, "is not registered")
          .doesNotContain(KEY.substring(0, 6));
    }
  }

  private void publish(String day, String values) {
    vintages.put(LocalDate.parse(day), List.of(values.split(" ")));
  }

  private Answer fred(Request request) {
    if (!KEY.equals(request.parameter("api_key"))
        || !"json".equals(request.parameter("file_type"))) {
      return status(400, "<error/>");
    }
    if (request.path().equals("/fred/series")) {
      return json(
          "{'seriess':[{'title':'Output','units':'Index','frequency_short':'Q','last_updated':'%s %s'}]}"
              .formatted(vintages.lastKey(), time));
    }
    if (request.path().endsWith("/vintagedates")) {
      return page(
          request, "vintage_dates", vintages.keySet().stream().map(d -> "'" + d + "'").toList());
    }
    String today = vintages.lastKey().toString();
    LocalDate from =
        LocalDate.parse(Objects.requireNonNullElse(request.parameter("realtime_start"), today));
    LocalDate to =
        LocalDate.parse(Objects.requireNonNullElse(request.parameter("realtime_end"), today));
    return vintages.subMap(from, true, to, true).size() > 2000
        ? status(400, "Too many vintage dates")
        : page(request, "observations", rows(from, to));
  }

  /** A row for each stretch in which a value stood, cut off at the ends of the range. */
  private List<String> rows(LocalDate from, LocalDate to) {
    TreeSet<LocalDate> days = new TreeSet<>(vintages.subMap(from, true, to, true).keySet());
    days.add(from);
    days.add(to.plusDays(1));
    List<String> rows = new ArrayList<>();
    for (int quarter = 0; quarter < QUARTERS.size(); quarter++) {
      String standing = null;
      LocalDate since = null;
      for (LocalDate day : days) {
        List<String> values =
            day.isAfter(to) || vintages.floorKey(day) == null
                ? List.of()
                : vintages.floorEntry(day).getValue();
        String value = quarter < values.size() ? values.get(quarter) : null;
        if (!Objects.equals(value, standing)) {
          if (standing != null) {
            rows.add(
                "{'realtime_start':'%s','realtime_end':'%s','date':'%s','value':'%s'}"
                    .formatted(since, day.minusDays(1), QUARTERS.get(quarter), standing));
          }
          standing = value;
          since = day;
        }
      }
    }
    return rows;
  }

  private Answer page(Request request, String name, List<String> rows) {
    int offset = Integer.parseInt(Objects.requireNonNullElse(request.parameter("offset"), "0"));
    List<String> page = rows.subList(offset, Math.min(rows.size(), offset + pageSize));
    return json("{'count':%d,'offset':%d,'%s':%s}".formatted(rows.size(), offset, name, page));
  }
}
