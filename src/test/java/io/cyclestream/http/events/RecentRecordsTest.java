package io.cyclestream.http.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.query.QueryParameters;
import io.cyclestream.query.RecordSearch;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class RecentRecordsTest {
  @Test
  void keepsTheNewestThatFitAndPassesOverWhatIsNotJson() {
    RecentRecords recent = new RecentRecords(400, value -> 0);
    for (int i = 0; i < 1000; i++) {
      recent.add(
          new ConsumerRecord<>(
              "t", 0, i, null, (i == 998 ? "junk" : "{\"n\":" + i + "}").getBytes(UTF_8)));
    }
    recent.add(new ConsumerRecord<>("t", 0, 1000, null, null));
    assertThat(recent.newest().map(record -> record.get("n").asText()))
        .containsExactly("999", "997");
  }

  @Test
  void aFloodOfOneKindPushesOutNoOtherAndPagesFollowEachOther() {
    RecentRecords recent = new RecentRecords(1000, value -> value.length < 15 ? 0 : 1);
    for (int i = 0; i < 1000; i++) {
      String json = i < 3 ? "{\"series\":" + i + "}" : "{\"historical\":true}";
      recent.add(new ConsumerRecord<>("t", 0, i, null, json.getBytes(UTF_8)));
    }
    Function<String, JsonNode> page =
        query ->
            RecordSearch.of(
                    new QueryParameters(query, RecordSearch.parameters(List.of())),
                    Map.of(),
                    id -> SeriesRule.defaults())
                .page("alerts", recent.newest().filter(record -> record.has("series")));

    assertThat(page.apply("limit=2").findValuesAsText("series")).containsExactly("2", "1");
    assertThat(page.apply("limit=2").get("more").asBoolean()).isTrue();
    assertThat(page.apply("limit=2&offset=2").findValuesAsText("series")).containsExactly("0");
    assertThat(page.apply("limit=2&offset=2").get("more").asBoolean()).isFalse();
    assertThat(page.apply("q=1").findValuesAsText("series")).containsExactly("1");
    assertThat(page.apply("since=1d").get("alerts")).isEmpty();
  }
}
