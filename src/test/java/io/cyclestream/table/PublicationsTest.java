package io.cyclestream.table;

import static io.cyclestream.table.Reads.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cyclestream.engine.PublicationOrder;
import io.cyclestream.series.Release;
import io.cyclestream.series.Transform;
import io.cyclestream.series.Vintages;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PublicationsTest {
  @Test
  void eachVintageIsOneReleaseThatReplacesTheLast() {
    assertThat(sent("d,G_20240425,G_20240125\n2022,.,1\n2023,5,2\n"))
        .extracting(r -> r.vintage() + " " + r.replace() + " " + r.observations().size())
        .containsExactly("2024-01-25 true 2", "2024-04-25 true 1");
  }

  @Test
  void recordsReplaceNothingUnlessTheySaySoAndWithdrawOnlyWhatTheyName() {
    String records =
        """
        {"series":"A","vintage":"2024-01-25","period":"2022","value":1}
        {"series":"A","vintage":"2024-01-25","period":"2023","value":2}
        {"series":"A","vintage":"2024-02-25","period":"2022","value":null}
        """;
    assertThat(sent(records))
        .extracting(r -> r.replace() + " " + values(r))
        .containsExactly("false [2022=1.0, 2023=2.0]", "false [2023=2.0, 2022=NaN]");
    assertThat(sent("{\"replace\":true,\"observations\":[{\"period\":\"2022\",\"value\":1}]}"))
        .extracting(Release::replace)
        .containsExactly(true);
  }

  @Test
  void aNullWithdrawsEvenAPeriodThatTheFileHasNoValueFor() {
    String records =
        """
        {"series":"A","period":"2021","value":null}
        {"series":"A","period":"2022","value":null}
        {"series":"A","period":"2022","value":1}
        {"series":"B","period":"2020","value":null}
        """;
    assertThat(sent(records))
        .extracting(r -> r.series() + " " + values(r))
        .containsExactly("A [2022=1.0, 2021=NaN]", "B [2020=NaN]");
    assertThat(sent(records, ReadOptions.of(Map.of("series", "B", "id", "C"))))
        .extracting(r -> r.series() + " " + values(r))
        .containsExactly("C [2020=NaN]");
  }

  @Test
  void aRecordsTransformGoesWithItsSeries() {
    String records =
        """
        {"series":"A","period":"2022","value":1,"transform":"log"}
        {"series":"A","period":"2023","value":2}
        {"series":"B","period":"2022","value":1}
        """;
    assertThat(sent(records)).extracting(Release::transform).containsExactly(Transform.LOG, null);
    assertThatThrownBy(() -> sent(records.replace("log", "ln")))
        .hasMessageContainingAll("record 1", "\"ln\" is not a transform");
  }

  @Test
  void aPlainFileReplacesNothing() {
    assertThat(sent("d,x\n2022,1\n2023,\n2024,3\n"))
        .extracting(r -> r.replace() + " " + r.observations().size())
        .containsExactly("false 2");
  }

  @Test
  void seriesInterleaveInTheOrderThatTheirPeriodsEnd() {
    List<Vintages> series =
        table("id,date,value\nQ,2024-Q1,1\nM,2024-02,2\nM,2024-04,3\nQ,2024-Q2,4\n").series();
    assertThat(PublicationOrder.of(series))
        .extracting(release -> release.observations().get(0).value())
        .containsExactly(2.0, 1.0, 3.0, 4.0);
    assertThat(PublicationOrder.count(series)).isEqualTo(4);
  }

  private static List<Release> sent(String text) {
    return sent(text, ReadOptions.defaults());
  }

  private static List<Release> sent(String text, ReadOptions options) {
    List<Release> releases = new ArrayList<>();
    Publications.whole(
        Tables.read(
            new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
            "t",
            options.forService()),
        releases::add);
    return releases;
  }

  private static List<String> values(Release release) {
    return release.observations().stream().map(o -> o.period() + "=" + o.value()).toList();
  }
}
