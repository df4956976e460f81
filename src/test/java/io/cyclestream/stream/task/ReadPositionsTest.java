package io.cyclestream.stream.task;

import static io.cyclestream.Records.observation;
import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.stream.client.TopicLookup.Log;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A record is applied once, whatever becomes of the group's offsets, and no new one is skipped. */
class ReadPositionsTest {
  private final Rig rig = new Rig("");
  private Log log = new Log("first", 3, 0);

  @Test
  void recordsThatComeAgainAreSkipped() {
    readThree();
    rig.offset = 0;
    rig.restart();
    sendThree();
    rig.send("x", observation(2, 5.0));
    assertThat(rig.headlines()).containsExactly("2 new");
    assertThat(rig.take("rejects")).isEmpty();
    assertThat(rig.meters.get("cyclestream.records").tag("outcome", "repeated").counter().count())
        .isEqualTo(3);
  }

  @Test
  void newTopicOfTheSameNameIsReadFromItsStart() {
    readThree();
    log = new Log("second", 9, 0);
    rig.offset = 0;
    rig.send("x", observation(2, 5.0));
    assertThat(rig.headlines()).containsExactly("2 new");

    rig.offset = 0;
    rig.restart();
    rig.send("x", observation(2, 6.0));
    assertThat(rig.headlines()).isEmpty();
  }

  @Test
  void offsetsThatABrokerLostInAPowerCutAreUsedAgain() {
    readThree();
    log = new Log("first", 1, 0);
    rig.offset = 0;
    rig.restart();
    rig.send("x", observation(1, 1.0));
    rig.send("x", observation(2, 5.0));
    assertThat(rig.headlines()).containsExactly("2 new");
  }

  @Test
  void storeWithNoPositionTakesThatOfTheGroup() {
    sendThree();
    rig.headlines();
    log = new Log("first", 3, 3);
    connect();
    rig.settle();

    log = new Log("first", 3, 0);
    rig.offset = 0;
    rig.restart();
    sendThree();
    assertThat(rig.headlines()).isEmpty();
  }

  private void readThree() {
    connect();
    sendThree();
    assertThat(rig.headlines()).containsExactly("1 new", "1 restated");
    assertThat(rig.take("rejects")).hasSize(1);
  }

  private void connect() {
    rig.lookup = (group, partition) -> Optional.of(log);
    rig.restart();
  }

  private void sendThree() {
    rig.send("x", observation(1, 1.0));
    rig.send("x", observation(1, 2.0));
    rig.send("x", "not JSON");
  }
}
