package io.cyclestream.stream.task;

import static io.cyclestream.Records.observation;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.Records;
import io.cyclestream.TestData;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * A store that release 1.0.0 wrote opens whole and goes on. That build ran {@link #fill} to write
 * the store, and then {@link #goOn} to write the records that are expected here.
 */
class Release100Test {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  @Test
  void opensWithoutPublishingAnythingButTheWaitingRecord() throws IOException {
    Rig rig = reopen();
    rig.settle();
    assertThat(rig.take("estimates"))
        .extracting(e -> e.get("series").asText() + " " + e.get("period").asText())
        .containsExactly("slow 2024-08");
    assertThat(rig.take("nowcasts")).extracting(n -> n.get("series").asText()).containsOnly("slow");
    assertThat(rig.take("alerts")).isEmpty();
    assertThat(rig.take("rejects")).isEmpty();
  }

  @Test
  void goesOnWithTheEstimatesOfThatRelease() throws IOException {
    Rig rig = reopen();
    goOn(rig);
    List<JsonNode> expected = released("estimates");
    List<JsonNode> estimates = rig.take("estimates");
    assertThat(estimates).hasSameSizeAs(expected);
    for (int i = 0; i < expected.size(); i++) {
      // A record may gain fields, but keeps each that it had.
      assertThat(estimates.get(i).properties()).containsAll(expected.get(i).properties());
    }
    assertThat(rig.take("rejects")).isEmpty();
  }

  @Test
  void alertsThatWereOpenEndUnderTheirIdsAndNoneIsRaisedAgain() throws IOException {
    List<String> open = released("open-alerts").stream().map(a -> a.get("id").asText()).toList();
    assertThat(open).anyMatch(id -> id.contains("/downturn"));
    assertThat(open).anyMatch(id -> id.contains("/turn"));
    assertThat(open).anyMatch(id -> id.contains("/threshold"));

    Rig rig = reopen();
    goOn(rig);
    List<JsonNode> alerts = rig.take("alerts");
    assertThat(alerts)
        .filteredOn(a -> a.get("status").asText().matches("resolved|confirmed|retracted"))
        .extracting(a -> a.get("id").asText())
        .containsAll(open);
    assertThat(alerts).allMatch(a -> a.get("detected").asText().compareTo("2009") > 0);
  }

  /** Leaves open alerts of each rule, under every setting; a waiting record; half a release. */
  static void fill(Rig rig) throws IOException {
    send(rig, "1948", "2009");
    rig.send("slow", "{'period':'2024-07','value':1,'vintage':'2024-08-02','transform':'log'}");
    rig.send("split", "{'period':1,'value':1,'split':{'id':'a','part':1,'parts':2}}");
    rig.settle();
    rig.restart(Rig.SPENT);
    rig.send("slow", observation("2024-08", 2.0));
  }

  static void goOn(Rig rig) throws IOException {
    rig.settle();
    rig.send("split", "{'period':2,'value':2,'split':{'id':'a','part':2,'parts':2}}");
    send(rig, "2009", "2015");
    rig.send("INDPRO", observation("2014-10", 100.0));
    rig.send("credit.us", observation("2014-Q4", null));
  }

  /** Sends the sample series from the start of one year to the start of another. */
  private static void send(Rig rig, String from, String to) throws IOException {
    Map<String, String> ids =
        Map.of("GDPC1", "credit.us", "PAYEMS", "PAYEMS", "INDPRO", "INDPRO", "UNRATE", "UNRATE");
    for (String file : List.of("us-quarterly.csv", "us-monthly.csv")) {
      List<String> lines = Files.readAllLines(TestData.sample(file));
      String[] names = lines.get(0).split(",");
      for (String line : lines) {
        String[] cells = line.split(",");
        for (int i = 1; line.compareTo(from) > 0 && line.compareTo(to) < 0 && i < 4; i++) {
          if (ids.containsKey(names[i])) {
            String period = file.contains("monthly") ? cells[0].substring(0, 7) : cells[0];
            rig.send(ids.get(names[i]), observation(period, Double.valueOf(cells[i])));
          }
        }
      }
    }
  }

  static Rig empty() throws IOException {
    return new Rig(
        Files.readString(RELEASED.resolve("1.0.0-every-key.yaml")).replace("prefix: cycles", ""));
  }

  private static Rig reopen() throws IOException {
    Rig rig = empty();
    rig.load(RELEASED.resolve("1.0.0-store.txt"));
    rig.restart();
    return rig;
  }

  private static List<JsonNode> released(String name) throws IOException {
    return Files.readAllLines(RELEASED.resolve("1.0.0-" + name + ".jsonl")).stream()
        .map(line -> Records.parse(line.getBytes(StandardCharsets.UTF_8)))
        .toList();
  }
}
