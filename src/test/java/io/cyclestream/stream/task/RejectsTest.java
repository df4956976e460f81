package io.cyclestream.stream.task;

import static io.cyclestream.Records.assertFits;
import static io.cyclestream.Records.observation;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.Records;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A bad record is reported, changes nothing, and does not hold up the next. */
class RejectsTest {
  private final Rig rig = new Rig("series: [{transform: log}]");

  @BeforeEach
  void knowASeries() {
    rig.send("x", "{'period':'2024-Q1','value':5,'vintage':'2024-04-25'}");
    rig.take("estimates");
  }

  @ParameterizedTest(name = "{2}: {1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          x | {'period':'2024-Q2','value':                           | bad-json      | not JSON
          x | ``                                                     | bad-json      | not a JSON object
          x | [1]                                                    | bad-json      | not a JSON object
          x | {'period':'2024-Q2','value':1}{}                       | bad-json      | more than one
          x | {'period':'2024-Q2','value':NaN}                       | bad-json      | NaN
          x | {}                                                     | bad-record    | needs
          x | {'period':'2024-Q2','value':1,'value':2}               | bad-record    | twice
          x | {'period':'2024-Q2','value':1,'observations':[]}       | bad-record    | both
          x | {'observations':[1]}                                   | bad-record    | object
          x | {'observations':[],'replace':'yes'}                    | bad-record    | true or false
            | {'period':'2024-Q2','value':1}                         | bad-id        | names no series
          x | {'series':'y','period':'2024-Q2','value':1}            | bad-id        | "x"
            | {'series':'a\\nb','period':'2024-Q2','value':1}        | bad-id        | control
          x | {'period':'2024-Q2'}                                   | bad-value     | no "value"
          x | {'period':'2024-Q2','value':'1.5'}                     | bad-value     | without quotes
          x | {'period':'2024-Q2','value':1e999}                     | bad-value     | finite
          x | {'period':'2024-Q5','value':1}                         | bad-period    | 2024-Q5
          x | {'period':'01/02/2024','value':1}                      | bad-period    | not a period
          x | {'period':2024.25,'value':1}                           | bad-period    | not a period
          x | {'observations':[{'period':'2024-04-01','value':1},{'period':'2024-05-01','value':2}]} | bad-period | two values
          x | {'period':'2024-04','value':1}                         | bad-frequency | quarterly
          x | {'period':'2024-04-01','value':1,'frequency':'monthly'} | bad-frequency | stored series is quarterly
          x | {'period':'2024-Q2','value':1,'frequency':'often'}     | bad-frequency | often
          y | {'period':'2024-04-01','value':1}                      | bad-frequency | "frequency"
          x | {'period':'2024-Q2','value':1,'vintage':'soon'}        | bad-vintage   | soon
          x | {'period':'2024-Q2','value':1,'vintage':'2024-04-24'}  | stale-vintage | 2024-04-25
          x | {'period':'2204-Q2','value':1}                         | too-far       | 2204-Q2
          x | {'period':'1024-Q2','value':1}                         | too-far       | max-gap
          x | {'period':'2204-Q2','value':1,'replace':true}          | too-far       | 2204-Q2
          x | {'observations':[{'period':'2024-Q2','value':1},{'period':'2204-Q3','value':2}]} | too-far | 2204-Q3
          y | {'observations':[{'period':'2024-Q2','value':1},{'period':'2204-Q3','value':2}]} | too-far | 2204-Q3
          x | {'period':'2024-Q2','value':0}                         | bad-transform | "x" is 0.0 in 2024-Q2
          x | {'observations':[{'period':'2024-Q1','value':6},{'period':'2024-Q2','value':-1}]} | bad-transform | 2024-Q2
          x | {'observations':[],'split':{'id':'a','part':3,'parts':2}} | bad-part   | parts
          """)
  void badRecordIsRejectedWithItsCause(String key, String json, String code, String cause) {
    JsonNode reject = rejectOf(key, Records.json(json));
    assertThat(reject.get("code").asText()).isEqualTo(code);
    assertThat(reject.get("reason").asText()).contains(cause);
    assertThat(reject.get("text").asText()).isEqualTo(json.replace('\'', '"'));
    assertThat(reject.get("offset").asLong()).isEqualTo(1);
  }

  @Test
  void hugeRecordIsRejectedAndCutShort() {
    JsonNode reject =
        rejectOf(
            "x",
            Records.json("{'period':'2024-Q2','value':1,'note':'" + "a".repeat(1_000_000) + "'}"));
    assertThat(reject.get("code").asText()).isEqualTo("too-large");
    assertThat(reject.toString()).hasSizeLessThan(3000).contains("\"truncated\":true");
  }

  @Test
  void deepRecordIsRejected() {
    JsonNode reject = rejectOf("x", Records.json("{'note':" + "[".repeat(50_000)));
    assertThat(reject.get("code").asText()).isEqualTo("too-large");
  }

  @Test
  void tombstoneWithNoKeyIsRejected() {
    assertThat(rejectOf(null, null).get("code").asText()).isEqualTo("bad-id");
  }

  @Test
  void unknownFieldsAreIgnored() {
    rig.send(
        "x",
        "{'unit':{'value':[1]},'observations':[{'period':'2024-Q2','value':2,'series':7}],'vintage':null}");
    assertThat(rig.headlines()).containsExactly("2024-Q2 new");
  }

  @Test
  void garbledRecordsNeverEscapeAsFaultsOfOurs() {
    byte[] good =
        Records.json(
            "{'series':'x','vintage':'2024-10-30','frequency':'quarterly','replace':false,'observations':[{'period':'2024-04-01','value':23.9}]}");
    Random random = new Random(7);
    for (int trial = 0; trial < 5000; trial++) {
      byte[] garbled = good.clone();
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        garbled[random.nextInt(good.length)] =
            random.nextBoolean() ? (byte) random.nextInt(256) : good[random.nextInt(good.length)];
      }
      rig.send("x", garbled);
    }
    assertThat(rig.take("rejects"))
        .hasSizeGreaterThan(3000)
        .noneMatch(reject -> reject.get("code").asText().equals("internal-error"));
  }

  private JsonNode rejectOf(String key, byte[] json) {
    var before = rig.stored();
    rig.send(key, json);
    assertThat(rig.stored()).isEqualTo(before);
    rig.send("x", observation("2024-Q2", 6.0));
    assertThat(rig.headlines()).containsExactly("2024-Q2 new");
    var rejects = rig.take("rejects");
    assertThat(rejects).hasSize(1);
    assertFits("reject", rejects.get(0));
    return rejects.get(0);
  }
}
