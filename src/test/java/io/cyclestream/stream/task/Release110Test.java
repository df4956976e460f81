package io.cyclestream.stream.task;

import static io.cyclestream.Records.observation;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.TestData;
import io.cyclestream.monitor.LoggedRelease;
import io.cyclestream.stream.client.TopicLookup;
import io.cyclestream.stream.store.SeriesReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A store that release 1.1.0 wrote opens whole, and goes on as a task does that never stopped. That
 * build ran {@link #fill} to write the store.
 */
class Release110Test {
  private static final Path RELEASED = Path.of("src/test/resources/released");
  private static final List<String> TOPICS = List.of("estimates", "alerts", "nowcasts", "rejects");

  @Test
  void opensWithEveryKindOfKeyAndPublishesNothing() throws IOException {
    Rig rig = reopen();
    assertThat(rig.stored().keySet().stream().map(key -> (char) key.get()[0]).distinct())
        .containsExactly('C', 'F', 'G', 'H', 'I', 'J', 'L', 'M', 'N', 'R', 'S', 'X');
    rig.settle();
    assertThat(TOPICS).allSatisfy(topic -> assertThat(rig.take(topic)).isEmpty());
  }

  @Test
  void keepsItsLabelsAndItsLogOfReleases() throws IOException {
    SeriesReader reader = new SeriesReader(reopen().store);
    assertThat(reader.head("GDPC1").state().labels())
        .extracting("title", "units", "source")
        .containsExactly("Produit intérieur brut", "Dollars", "BEA");
    List<LoggedRelease> log =
        Stream.generate(reader.log("GDPC1", reader.head("GDPC1"))::next)
            .takeWhile(Objects::nonNull)
            .toList();
    // Each quarter of 1985 to 2008 came once, and was revised once.
    assertThat(log).hasSize(2 * 4 * 24 + 1);
    assertThat(log.get(0).known()).hasToString("2009-01-30");
  }

  @Test
  void goesOnAsIfItHadNeverStopped() throws IOException {
    Rig running = empty();
    fill(running);
    TOPICS.forEach(running::take);
    Rig reopened = reopen();
    goOn(running);
    goOn(reopened);

    assertThat(reopened.take("estimates"))
        .containsExactlyInAnyOrderElementsOf(running.take("estimates"));
    List<JsonNode> alerts = reopened.take("alerts");
    assertThat(alerts).containsExactlyInAnyOrderElementsOf(running.take("alerts"));
    assertThat(alerts)
        .filteredOn(alert -> alert.get("status").asText().equals("resolved"))
        .extracting(alert -> alert.get("rule").asText())
        .contains("downturn", "threshold", "overdue", "recession");
    assertThat(alerts).anyMatch(alert -> alert.path("correction").asBoolean());
    assertThat(alerts).anyMatch(alert -> alert.get("id").asText().matches("gone/.*~.*"));
    assertThat(reopened.take("rejects")).isEmpty();
  }

  /** Leaves open alerts of each new rule, a slip, and a series and a basket that are gone. */
  static void fill(Rig rig) throws IOException {
    rig.send("late", observation("1969-06", 1.0));
    send(rig, "1985", "2009");
    rig.send(
        "GDPC1",
        "{'title':'Produit intérieur brut','units':'Dollars','source':'BEA','vintage':'2009-01-30','period':'2008-Q4','value':15400}");
    rig.send("slip", payrolls("1998"));
    rig.send("slip", observation("1998-01", 12481.2));
    rig.send("gone", payrolls("1995"));
    rig.send("gone", (byte[]) null);
    rig.restart(
        yaml().replace("baskets:", "baskets:\n  - {id: former, members: [PAYEMS, INDPRO]}"));
    rig.settle();
    rig.restart(yaml());
    rig.settle();
  }

  private static void goOn(Rig rig) throws IOException {
    rig.send("late", (byte[]) null);
    rig.send("slip", observation("1998-01", 124812.0));
    rig.send("gone", payrolls("1995"));
    send(rig, "2009", "2016");
    rig.settle();
  }

  /** Sends the sample series period by period. GDP comes a percent too low, and is revised. */
  private static void send(Rig rig, String from, String to) throws IOException {
    List<String> ids = List.of("PAYEMS", "INDPRO", "UNRATE");
    for (String[] month : rows("us-monthly.csv", from, to)) {
      for (int i = 0; i < ids.size(); i++) {
        rig.send(ids.get(i), observation(month[0], Double.valueOf(month[i + 1])));
      }
    }
    for (String[] quarter : rows("us-quarterly.csv", from, to)) {
      rig.send("GDPC1", observation(quarter[0], 0.99 * Double.parseDouble(quarter[1])));
      rig.send("GDPC1", observation(quarter[0], Double.valueOf(quarter[1])));
    }
  }

  private static String payrolls(String to) throws IOException {
    return "{'observations':%s}"
        .formatted(
            rows("us-monthly.csv", "1985", to).stream()
                .map(row -> "{'period':'%s','value':%s}".formatted(row[0], row[1]))
                .toList());
  }

  private static List<String[]> rows(String file, String from, String to) throws IOException {
    return Files.readAllLines(TestData.sample(file)).stream()
        .filter(line -> line.compareTo(from) > 0 && line.compareTo(to) < 0)
        .map(line -> line.split(","))
        .toList();
  }

  private static String yaml() throws IOException {
    return Files.readString(RELEASED.resolve("1.1.0-every-key.yaml"));
  }

  static Rig empty() throws IOException {
    Rig rig = new Rig(yaml(), TimeBudget.UNLIMITED);
    rig.lookup = (group, partition) -> Optional.of(new TopicLookup.Log("id", Long.MAX_VALUE, 0));
    rig.restart();
    return rig;
  }

  private static Rig reopen() throws IOException {
    Rig rig = empty();
    rig.load(RELEASED.resolve("1.1.0-store.txt"));
    rig.offset = 1_000_000;
    rig.reroutedOffset = 1_000_000;
    rig.restart();
    return rig;
  }
}
