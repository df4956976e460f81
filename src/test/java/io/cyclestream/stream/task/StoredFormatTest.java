package io.cyclestream.stream.task;

import static io.cyclestream.Records.observation;
import static io.cyclestream.stream.task.ReleasesTest.walk;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.series.Series;
import io.cyclestream.stream.store.StoreException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32C;
import org.apache.kafka.common.utils.Bytes;
import org.junit.jupiter.api.Test;

/** Stored bytes of each format version open whole; newer ones are refused and left alone. */
class StoredFormatTest {
  /**
   * What {@link #fill} stored in format 1, an entry a line in hexadecimal. It must never change.
   */
  private static final Path FORMAT_1 = Path.of("src/test/resources/stored/format-1.txt");

  @Test
  void format1GoesOnAsIfItHadNeverStopped() throws IOException {
    Rig fresh = fill();
    List.of("estimates", "alerts").forEach(fresh::take);
    fresh.restart();
    Rig reopened = reopen();

    List<JsonNode> expected = goOn(fresh);
    assertThat(expected).hasSize(1 + 1 + 71 + 2);
    assertThat(goOn(reopened)).isEqualTo(expected);
    assertThat(reopened.take("alerts")).isNotEmpty().isEqualTo(fresh.take("alerts"));
    assertThat(reopened.take("rejects"))
        .extracting(r -> r.get("code").asText())
        .containsExactly("stale-vintage");
  }

  @Test
  void damageToAnyEntryLeavesOtherSeriesAtWork() throws IOException {
    for (Bytes key : reopen().stored().keySet()) {
      Rig rig = reopen();
      byte[] bytes = rig.store.get(key).clone();
      bytes[bytes.length / 2] ^= 1;
      rig.store.put(key, bytes);
      rig.restart();
      rig.settle();
      rig.send("other", observation(1, 1.0));
      assertThat(rig.headlines()).as("%s", key).contains("1 new");
    }
  }

  @Test
  void newerFormatIsReportedAndNotWrittenOver() throws IOException {
    for (Bytes key : reopen().stored().keySet()) {
      Rig rig = reopen();
      assertRefused(rig, key, newer(rig.store.get(key)), "format version 99");
    }
  }

  @Test
  void mendingADamagedSeriesWritesOverNoEntryOfANewerFormat() throws IOException {
    Rig rig = reopen();
    Bytes chunk = rig.stored().firstKey();
    rig.store.put(Bytes.wrap("HÖl/1".getBytes(StandardCharsets.UTF_8)), new byte[] {1, 2, 3});
    assertRefused(rig, chunk, newer(rig.store.get(chunk)), "format version 99");
  }

  private static byte[] newer(byte[] stored) {
    byte[] bytes = stored.clone();
    bytes[0] = 99;
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, bytes.length - 4);
    ByteBuffer.wrap(bytes).putInt(bytes.length - 4, (int) crc.getValue());
    return bytes;
  }

  private static void assertRefused(Rig rig, Bytes key, byte[] bytes, String cause) {
    rig.store.put(key, bytes);
    assertThatThrownBy(
            () -> {
              rig.restart();
              goOn(rig);
            })
        .as("%s", key)
        .isInstanceOf(StoreException.class)
        .hasMessageContaining(cause);
    assertThat(rig.store.get(key)).isEqualTo(bytes);
  }

  /** Leaves an entry of every kind: heads, chunks, a checkpoint, a part and a waiting record. */
  static Rig fill() {
    Rig rig = new Rig("");
    Series series = walk(70);
    for (int period = 0; period < 70; period++) {
      rig.send(
          "Öl/1",
          "{'period':'%d-Q%d','value':%s,'vintage':'2024-10-30','transform':'log100'}"
              .formatted(1960 + period / 4, period % 4 + 1, series.value(period)));
    }
    rig.send(
        "hourly",
        "{'period':'2024-07-05T14:30:00Z','value':1,'frequency':'PT1H','vintage':'2024-07-05T17:00:00+02:00'}");
    rig.send("split", "{'period':1,'value':1,'split':{'id':'a','part':1,'parts':2}}");
    rig.restart(Rig.SPENT);
    rig.send("hourly", observation("2024-07-05T15:30:00Z", 2.0));
    rig.restart(Rig.AMPLE);
    return rig;
  }

  private static List<JsonNode> goOn(Rig rig) {
    rig.settle();
    rig.send(
        "hourly", "{'period':'2024-07-05T16:30:00Z','value':3,'vintage':'2024-07-05T14:59:59Z'}");
    rig.send("Öl/1", observation("1977-Q3", 700.0));
    rig.send("Öl/1", "{'replace':true,'observations':[{'period':'1977-Q3','value':700}]}");
    rig.send("split", "{'period':2,'value':2,'split':{'id':'a','part':2,'parts':2}}");

    return rig.take("estimates");
  }

  private static Rig reopen() throws IOException {
    Rig rig = new Rig("");
    for (String line : Files.readAllLines(FORMAT_1)) {
      String[] entry = line.split(" ");
      rig.store.put(
          Bytes.wrap(HexFormat.of().parseHex(entry[0])), HexFormat.of().parseHex(entry[1]));
    }
    rig.restart();
    return rig;
  }
}
