package io.cyclestream.http.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.wire.JsonTrees;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class EventSubscriberTest {
  private final AtomicInteger hangUps = new AtomicInteger();

  private EventSubscriber watching(String... globs) {
    return new EventSubscriber(Set.of("estimates"), List.of(globs), hangUps::incrementAndGet);
  }

  /** What follows the ready event, up to the next flush. */
  private static String written(EventSubscriber subscriber) throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    AtomicInteger flushes = new AtomicInteger();
    subscriber.write(
        out,
        () -> {
          if (flushes.incrementAndGet() == 2) {
            subscriber.end();
          }
        });
    return out.toString(UTF_8).replace("event: ready\ndata: {}\n\n", "");
  }

  @Test
  void aClientThatDoesNotReadIsDroppedAtTheLimit() {
    EventSubscriber subscriber = watching();
    List<EventSubscriber.Event> half =
        List.of(new EventSubscriber.Event("a", new byte[EventSubscriber.MOST_QUEUED_BYTES / 2]));
    assertThat(subscriber.offer(half) && subscriber.offer(half)).isTrue();
    assertThat(subscriber.offer(half)).isFalse();
    subscriber.offer(half);
    assertThat(hangUps).hasValue(1);
  }

  @Test
  void onlyWatchedSeriesAreWrittenAndARecordCannotForgeAnEvent() throws Exception {
    EventSubscriber subscriber = watching("gdp.*");
    byte[] frame = EventSubscriber.frame("estimate", "{\n\nevent: x\r}".getBytes(UTF_8));
    subscriber.offer(
        List.of(
            new EventSubscriber.Event("cpi", frame), new EventSubscriber.Event("gdp.us", frame)));
    assertThat(written(subscriber)).isEqualTo("event: estimate\ndata: {  event: x }\n\n");
  }

  @Test
  void anyNumberOfChangesMakesOneSmallEvent() throws Exception {
    EventSubscriber subscriber = watching();
    for (int i = 0; i < 10_000; i++) {
      subscriber.changed("estimates", Set.of("s" + i));
    }
    subscriber.changed("alerts", Set.of("s0"));
    JsonNode change =
        JsonTrees.MAPPER.readTree(written(subscriber).replace("event: change\ndata: ", ""));
    assertThat(change.path("topics").toString()).isEqualTo("[\"estimates\",\"alerts\"]");
    assertThat(change.path("series")).hasSize(EventSubscriber.MOST_NAMED);
    assertThat(change.path("more").asBoolean()).isTrue();
  }
}
