package io.cyclestream.table;

import static io.cyclestream.table.Reads.table;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PublicationsTest {
  @Test
  void eachVintageIsOneReleaseThatReplacesTheLast() {
    Vintages series = table("d,G_20240425,G_20240125\n2022,.,1\n2023,5,2\n").series().get(0);
    assertThat(Publications.whole(series))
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
    assertThat(Publications.whole(table(records).series().get(0)))
        .extracting(
            r ->
                r.replace()
                    + " "
                    + r.observations().stream().map(o -> o.period() + "=" + o.value()).toList())
        .containsExactly("false [2022=1.0, 2023=2.0]", "false [2023=2.0, 2022=NaN]");
    assertThat(
            Publications.whole(
                table("{\"replace\":true,\"observations\":[{\"period\":\"2022\",\"value\":1}]}")
                    .series()
                    .get(0)))
        .extracting(release -> release.replace())
        .containsExactly(true);
  }

  @Test
  void aPlainFileReplacesNothing() {
    assertThat(Publications.whole(table("d,x\n2022,1\n2023,\n2024,3\n").series().get(0)))
        .extracting(r -> r.replace() + " " + r.observations().size())
        .containsExactly("false 2");
  }

  @Test
  void seriesInterleaveInTheOrderThatTheirPeriodsEnd() {
    List<Vintages> series =
        table("id,date,value\nQ,2024-Q1,1\nM,2024-02,2\nM,2024-04,3\nQ,2024-Q2,4\n").series();
    assertThat(Publications.inOrder(series))
        .extracting(release -> release.observations().get(0).value())
        .containsExactly(2.0, 1.0, 3.0, 4.0);
    assertThat(Publications.count(series)).isEqualTo(4);
  }
}
