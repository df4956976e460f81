package io.cyclestream.stream.task;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.Records;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The rule {@code suspect: reject}, on a series of the values 1000 to 1011 for 2000 to 2011. */
class SuspectTest {
  private final Rig rig = new Rig("series: [{filters: [hp], suspect: reject, exclude: [2013]}]");

  @BeforeEach
  void load() {
    rig.send("x", history(1));
    assertThat(rig.take("estimates")).hasSize(12);
  }

  @Test
  void aSlipIsRejectedWhereverItIsAndChangesNothing() {
    rig.send("x", "{'period':2012,'value':101.2}");
    rig.send("x", "{'observations':[{'period':2007,'value':-1007},{'period':2012,'value':1012}]}");
    List<JsonNode> rejects = rig.take("rejects");
    assertThat(rejects)
        .map(reject -> reject.get("code").asText())
        .containsExactly("suspect", "suspect");
    assertThat(rejects.get(0).get("reason").asText()).contains("2012 is 101.2", "confirmed");
    assertThat(rig.take("estimates")).isEmpty();
  }

  @Test
  void aConfirmedValueIsAppliedAndTheNextGoesOnFromIt() {
    rig.send("x", "{'period':2012,'value':1.012,'confirmed':true}");
    rig.send("x", "{'period':2012,'value':1.012}");
    rig.send("x", "{'period':2014,'value':1.014}");
    assertThat(rig.take("rejects")).isEmpty();
    assertThat(rig.take("estimates"))
        .map(estimate -> estimate.has("suspect"))
        .containsExactly(true, false);
  }

  @Test
  void aWholeSeriesInNewUnitsAndAnExcludedPeriodNeedNoConfirming() {
    rig.send("x", history(1000));
    assertThat(rig.take("estimates")).hasSize(12);
    rig.send("x", "{'period':2013,'value':1013}");
    assertThat(Records.headlines(rig.take("estimates"))).containsExactly("2013 new");
  }

  private static String history(int factor) {
    return "{'observations':%s}"
        .formatted(
            IntStream.range(0, 12)
                .mapToObj(i -> "{'period':%d,'value':%d}".formatted(2000 + i, (1000 + i) * factor))
                .toList());
  }
}
