package io.cyclestream.http.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class RecentRecordsTest {
  @Test
  void keepsTheNewestThatFitAndPassesOverWhatIsNotJson() {
    RecentRecords recent = new RecentRecords(400, value -> true);
    for (int i = 0; i < 1000; i++) {
      recent.add(
          new ConsumerRecord<>(
              "t", 0, i, null, (i == 998 ? "junk" : "{\"n\":" + i + "}").getBytes(UTF_8)));
    }
    recent.add(new ConsumerRecord<>("t", 0, 1000, null, null));
    assertThat(recent.newest(100, record -> true).findValuesAsText("n"))
        .containsExactly("999", "997");
  }
}
