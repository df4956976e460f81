package io.cyclestream.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cyclestream.series.Release;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordsTest {
  private static byte[] json(String singleQuoted) {
    return singleQuoted.replace('\'', '"').getBytes(UTF_8);
  }

  private static List<Release> read(String singleQuoted) {
    return Records.read(json(singleQuoted), null, release -> release);
  }

  @Test
  void readsLinesAndIndentedRecordsAfterAByteOrderMark() {
    assertThat(
            read(
                "\uFEFF{'series':'é}','period':'2024','value':1}\r\n\n{\n 'series':'b',\n 'observations':[]\n}{'series':'c','period':1,'value':2}\n"))
        .extracting(Release::series)
        .containsExactly("é}", "b", "c");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'series':'a','period':'2024-13','value':1}",
        "{'series':'a','period':",
        "17",
        "junk",
        "[]",
        "{}"
      })
  void aFaultIsNamedByItsLine(String second) {
    assertThatThrownBy(() -> read("{'series':'a','period':'2024','value':1}\n\n" + second))
        .hasMessageStartingWith("Line 3: ");
  }

  @Test
  void anArrayIsReadAsItsLinesWouldBe() {
    String withdrawal = "{'series':'a','period':'2024','value':null}";
    String logged = "{'series':'b','period':'2024','value':1,'transform':'log'}";
    assertThat(read("[ " + withdrawal + ",\n" + logged + "]\n"))
        .isEqualTo(read(withdrawal + "\n" + logged));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "]", "17]", "%s", "%s %<s]", "%s] %<s"})
  void aBrokenArrayIsRefusedAtItsRecord(String rest) {
    String record = "{'series':'a','period':'2024','value':1}";
    assertThatThrownBy(() -> read("[" + record + "," + rest.formatted(record)))
        .hasMessageStartingWith("Record 2: ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          true  | {'series':'a','period':'2024','value':1}
          true  | {'observations':[{'period':'2024','value':1}]}
          true  | {'series':'a','perid':'2024'}
          true  | {'series':
          true  | [{'series':'a','period':'2024','value':null},{
          false | [{'page':1},[{'date':'2024','value':1}]]
          false | [
          false | {'observations':[{'date':'2024-01-01','value':'1'}]}
          false | {'date':'2024-01-01','value':1}
          false | [{'period':'2024','value':1}]
          false | period,gdp
          """)
  void tellsRecordsFromPublishersFiles(boolean expected, String body) {
    assertThat(Records.isMeant(json(body))).isEqualTo(expected);
  }
}
