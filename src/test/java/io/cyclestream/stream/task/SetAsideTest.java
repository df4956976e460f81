package io.cyclestream.stream.task;

import static io.cyclestream.Records.observation;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.stream.client.Warning;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A series that needs attention is reported, harms no other, and can be mended. */
class SetAsideTest {
  private static final String LOG100 = "series: [{transform: log100}]";

  private final Rig rig = new Rig("");

  @ParameterizedTest
  @CsvSource({"H, false", "C, false", "C, true"})
  void damagedSeriesRejectsRecordsUntilItIsReplaced(char kind, boolean missing) {
    Bytes key = damage(kind, missing);
    byte[] damaged = rig.store.get(key);
    rig.send("x", observation(100, 1.0));
    rig.send(
        "x", "{'replace':true,'observations':[{'period':1,'value':1},{'period':1,'value':2}]}");
    assertThat(codes()).containsExactly("damaged", "bad-period");
    assertThat(rig.warnings.of("x").code()).isEqualTo(Warning.DAMAGED);
    rig.commit();
    assertThat(rig.store.get(key)).isEqualTo(damaged);

    rig.send("x", whole(40, 99));
    assertThat(rig.warnings.all()).isEmpty();
    rig.restart();
    rig.send("x", observation(100, 1.0));
    Rig fresh = new Rig("");
    fresh.send("x", whole(40, 99));
    fresh.send("x", observation(100, 1.0));
    assertThat(cycles(rig)).hasSize(61).isEqualTo(cycles(fresh));
    assertThat(rig.stored().keySet()).isEqualTo(fresh.stored().keySet());
    assertThat(codes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(chars = {'H', 'C'})
  void damagedSeriesCanBeDeleted(char kind) {
    damage(kind, false);
    rig.send("x", (byte[]) null);
    assertThat(rig.stored().keySet()).extracting(key -> (char) key.get()[0]).containsExactly('M');
    assertThat(rig.take("nowcasts")).singleElement().matches(JsonNode::isNull);
    assertThat(rig.warnings.all()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'observations':[{'period':50,'value':3},{'period':70,'value':null}]}",
        "{'transform':'none','observations':[]}",
        "{'replace':true,'observations':[{'period':99,'value':3}]}"
      })
  void frozenSeriesSaysWhyAndTakesTheReleaseThatMendsIt(String mending) {
    rig.send("x", whole(0, 99));
    rig.send("x", "{'observations':[{'period':50,'value':-3},{'period':70,'value':0}]}");
    rig.restart(LOG100);
    rig.settle();
    assertThat(rig.warnings.of("x").code()).isEqualTo(Warning.FROZEN);
    assertThat(rig.warnings.of("x").message()).contains("-3.0 in 50", "(50, 70)");
    rig.take("rejects");
    rig.send("x", observation(100, 1.0));
    assertThat(rig.take("rejects").get(0).get("reason").asText()).contains("frozen");

    rig.take("estimates");
    rig.send("x", mending);
    rig.send("x", observation(100, 1.0));
    assertThat(codes()).isEmpty();
    assertThat(rig.headlines()).endsWith("99 restated", "100 new");
    assertThat(rig.warnings.all()).noneMatch(Warning::stopsSeries);
  }

  @Test
  void transformThatOverridesTheConfigurationIsToldOfAndCanBeTakenBack() {
    rig.send("x", "{'period':1,'value':1,'transform':'log'}");
    assertThat(rig.warnings.all()).as("no rule names a transform").isEmpty();
    rig.restart("series: [{transform: none}]");
    assertThat(rig.warnings.of("x").code()).isEqualTo(Warning.TRANSFORM_OVERRIDDEN);

    rig.take("estimates");
    rig.send("x", "{'transform':'rule','observations':[]}");
    assertThat(rig.take("estimates").get(0).get("value").asDouble()).isEqualTo(1);
    assertThat(rig.warnings.all()).isEmpty();
    rig.restart(LOG100);
    rig.settle();
    assertThat(rig.take("estimates").get(0).get("value").asDouble()).isZero();
  }

  private Bytes damage(char kind, boolean missing) {
    rig.send("x", whole(0, 99));
    rig.settle();
    List.of("estimates", "nowcasts").forEach(rig::take);
    Bytes key = rig.stored().ceilingKey(Bytes.wrap((kind + "x").getBytes(StandardCharsets.UTF_8)));
    byte[] bytes = rig.store.get(key).clone();
    bytes[9] ^= 1;
    rig.store.put(key, missing ? null : bytes);
    rig.restart();
    return key;
  }

  private List<String> codes() {
    return rig.take("rejects").stream().map(reject -> reject.get("code").asText()).toList();
  }

  private static List<JsonNode> cycles(Rig of) {
    return of.take("estimates").stream().map(estimate -> estimate.get("filters")).toList();
  }

  private static String whole(int first, int last) {
    return IntStream.rangeClosed(first, last)
        .mapToObj(period -> "{'period':%d,'value':%d}".formatted(period, 10 + period * period % 7))
        .collect(Collectors.joining(",", "{'replace':true,'observations':[", "]}"));
  }
}
