package io.cyclestream.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.Records;
import io.cyclestream.alert.Alert;
import io.cyclestream.alert.Feed;
import io.cyclestream.series.Cause;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Vintage;
import java.util.List;
import org.junit.jupiter.api.Test;

class AlertJsonTest {
  @Test
  void anAlertHasTheFieldsOfTheContract() {
    Alert alert =
        new Alert(
            "GDP/turn/cf/peak/2008-Q1",
            "GDP",
            "turn",
            "cf",
            Alert.Kind.PEAK,
            Alert.Status.PROVISIONAL,
            Stamp.parse("2007Q4").orElseThrow(),
            Stamp.parse("2008Q1").orElseThrow(),
            Vintage.parse("2008-04-30"),
            0.9,
            false,
            Cause.NEW,
            "Peaked.",
            List.of(),
            null,
            false);

    assertThat(AlertJson.write(alert))
        .isEqualTo(
            Records.json(
                "{'id':'GDP/turn/cf/peak/2008-Q1','series':'GDP','rule':'turn','filter':'cf',"
                    + "'kind':'peak','status':'provisional','period':'2007-Q4','detected':'2008-Q1',"
                    + "'vintage':'2008-04-30','cycle':0.9,'historical':false,'cause':'new','message':'Peaked.'}"));
  }

  @Test
  void theEnginesAlertsFitTheSchema() {
    assertThat(Feed.quarterly().each(Feed.walk(300, 1)).heard)
        .isNotEmpty()
        .allSatisfy(alert -> Records.assertFits("alert", Records.parse(AlertJson.write(alert))));
  }
}
