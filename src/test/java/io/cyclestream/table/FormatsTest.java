package io.cyclestream.table;

import static io.cyclestream.table.Reads.lines;
import static io.cyclestream.table.Reads.table;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cyclestream.series.Labels;
import io.cyclestream.series.Vintages;
import io.cyclestream.table.cell.ReadException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The formats other than delimited text. Expected values are read off the files by eye. */
class FormatsTest {
  static final Path FIXTURES = Path.of("src/test/resources/formats");

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
      json-stat.json ! N.Exp | quarterly | 2023-Q4 | 2024-Q2 | 1.5 2.125 3.5 & S.Exp | quarterly | 2023-Q4 | 2024-Q2 | 4.5 _ 6.5 ! North - Exports - Trade ! million crowns
      json-stat-1.json ! json-stat-1 | quarterly | 2023-Q1 | 2024-Q4 | 7 _ _ 8 _ _ _ 10 ! Arrivals !
      sdmx-1.json ! M.XS.CPI | monthly | 2024-01 | 2024-02 | 1.5 2.5 & M.XN.CPI | monthly | 2024-01 | 2024-01 | 3.5 ! Sudland - All items - Prices ! Index
      sdmx-2-flat.json ! XN@2024-08-15 | quarterly | 2024-Q1 | 2024-Q2 | 1.5 2.5 & XN@2024-09-15 | quarterly | 2024-Q1 | 2024-Q2 | 1.6 2.6 ! Norland - Output ! millions
      sdmx-generic.xml ! D.XNO | daily | 2024-07-02 | 2024-07-04 | 1.204 _ 1.206 & A.XSU | annual | 2023 | 2023 | 7 ! Crown & mark ! XNO
      sdmx-structure-specific.xml ! XN.OUT.Q | quarterly | 2024-Q1 | 2024-Q2 | 1.5 2.5 & XN.POP.A | annual | 2023 | 2023 | 5 ! Total output ! XNO
      sales.xls ! Umsätze | monthly | 2024-01 | 2024-03 | 1.125 2.125 3.125 ! Sales of the shop !
      typed.parquet ! XN.small | monthly | 2024-01 | 2024-03 | 1.25 _ 3.75 & XN.wide | monthly | 2024-01 | 2024-03 | 1234.567 2345.678 3456.789 & XN.single | monthly | 2024-01 | 2024-03 | 0.1 0.2 0.3 & XN.whole | monthly | 2024-01 | 2024-03 | 7 8 9 ! !
      """)
  void aFormatGivesItsSeriesAndTheirLabels(String file, String series, String title, String units) {
    Table table = Tables.read(FIXTURES.resolve(file), ReadOptions.defaults());
    assertThat(lines(table)).containsExactly(series.split(" & "));
    assertThat(table.warnings()).isEmpty();
    assertThat(table.series().get(0).labels())
        .extracting(Labels::title, Labels::units)
        .containsExactly(title, units);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      textBlock =
          """
      {"error":{"code":429,"message":"Slow down"}}
      {"errors":[{"code":100,"title":"Slow down"}],"data":{}}
      {"error":[{"status":400,"label":"Slow down"}]}
      {"status":"FAILED","message":["Slow down"],"Results":{}}
      {"title":"Too many","status":429,"detail":"Slow down"}
      [{"message":[{"id":"1","key":"Limit","value":"Slow down"}]}]
      <?xml version="1.0"?><error code="429" message="Slow down"/>
      <s:Fault xmlns:s="urn:soap"><faultcode>1</faultcode><faultstring>Slow down</faultstring></s:Fault>
      <m:GenericData xmlns:m="urn:m"><m:DataSet/><m:Footer><m:Message><m:Text>Slow down</m:Text></m:Message></m:Footer></m:GenericData>
      """)
  void anErrorReplyGivesTheServersWords(String reply) {
    assertThat(Tables.errorText(reply.getBytes(UTF_8))).contains("Slow down");
    assertThatThrownBy(() -> table(reply))
        .hasMessageEndingWith("not data: \"Slow down\"")
        .isInstanceOfSatisfying(
            ReadException.class,
            e -> assertThat(e.kind()).isEqualTo(ReadException.Kind.ERROR_REPLY));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
      json-stat.json ! [2, 1, 3] ! [2, 1, 4] ! does not fit its dimensions
      json-stat.json ! , 6.5] ! ] ! 5 values for 6 cells
      json-stat-1.json ! "3": 10 ! "4": 10 ! position of no cell
      sdmx-1.json ! "0:1" ! "0:2" ! names no member of "REF_AREA"
      sdmx-1.json ! "0:1" ! "0:1:0" ! does not fit its structure
      sdmx-generic.xml ! 1.204 ! high ! "high" is not a number
      sdmx-generic.xml ! </m:DataSet> ! <m:Open> ! not valid XML
      """)
  void aDamagedCubeIsRefused(String file, String sound, String damaged, String message)
      throws IOException {
    String text = Files.readString(FIXTURES.resolve(file)).replace(sound, damaged);
    assertThatThrownBy(() -> table(text))
        .isInstanceOf(ReadException.class)
        .hasMessageContaining(message);
  }

  @Test
  void xmlLoadsNoEntity(@TempDir Path folder) throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "private words");
    String reply =
        "<?xml version=\"1.0\"?><!DOCTYPE error [<!ENTITY e SYSTEM \"%s\">]><error>&e;</error>"
            .formatted(other.toUri());
    assertThatThrownBy(() -> table(reply))
        .hasMessageContaining("DOCTYPE")
        .hasMessageNotContaining("private words");
    assertThat(Tables.errorText(reply.getBytes(UTF_8))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sales.xls", "typed.parquet"})
  void aBinaryFileThatIsCutShortIsRefused(String file) throws IOException {
    byte[] bytes = Files.readAllBytes(FIXTURES.resolve(file));
    assertThatThrownBy(() -> table(Arrays.copyOf(bytes, bytes.length / 2)))
        .isInstanceOf(ReadException.class)
        .hasMessageContaining("cut short");
  }

  @Test
  void escapesAndPhoneticGuidesAreNoPartOfAnId() throws IOException {
    byte[] book =
        edited(
            Workbooks.xlsx(Map.of("Data", Workbooks.rows("year,first,second~2023,1,3~2024,2,4"))),
            xml ->
                xml.replace(">first<", ">Real_x000D_\nGDP<")
                    .replace("second</t>", "物価</t><rPh sb=\"0\" eb=\"2\"><t>ブッカ</t></rPh>"));
    assertThat(table(book).series()).extracting(Vintages::id).containsExactly("Real GDP", "物価");
  }

  @Test
  void daysWithNoFormatCountFromTheWorkbooksOwnStart() throws IOException {
    byte[] book = Workbooks.xlsx(Map.of("Data", Workbooks.rows("date,x~42369,1~42400,2~42429,3")));
    assertThat(
            lines(
                table(edited(book, xml -> xml.replace("date1904=\"false\"", "date1904=\"true\"")))))
        .containsExactly("x | monthly | 2020-01 | 2020-03 | 1 2 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
      2023 ! Monat,x~Nov,1~Dez,2 ! Jahr 2024 ! Monat,x~Jan,3 ! x | monthly | 2023-11 | 2024-01 | 1 2 3
      2023 ! name,Q3,Q4~a,1,2 ! 2024 ! name,Q1,Q2~a,3,4 ! a | quarterly | 2023-Q3 | 2024-Q2 | 1 2 3 4
      Part 1 ! d,x~2021,1~2022,2 ! Part 2 ! d,x~2022,2~2023,3 ! x | annual | 2021 | 2023 | 1 2 3
      Annual ! d,x~2021,1~2022,2 ! Monthly ! d,x~2022-01,3~2022-02,4 ! x | monthly | 2022-01 | 2022-02 | 3 4 & x.annual | annual | 2021 | 2022 | 1 2
      Wheat ! d,value~2019,1~2020,2 ! Rye ! d,value~2021,3~2022,4 ! Wheat | annual | 2019 | 2020 | 1 2 & Rye | annual | 2021 | 2022 | 3 4
      Data ! d,x~2021,-~2022,2 ! Legend ! -,nil ! x | annual | 2021 | 2022 | 0 2
      """)
  void sheetsAreJoinedOrToldApart(
      String first, String rows, String second, String more, String expected) throws IOException {
    Map<String, List<List<String>>> sheets = new LinkedHashMap<>();
    sheets.put(first, Workbooks.rows(rows));
    sheets.put(second, Workbooks.rows(more));
    assertThat(lines(table(Workbooks.xlsx(sheets)))).containsExactly(expected.split(" & "));
  }

  private static byte[] edited(byte[] book, UnaryOperator<String> edit) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile zip = ZipFile.builder().setByteArray(book).get();
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(
            edit.apply(new String(zip.getInputStream(entry).readAllBytes(), UTF_8))
                .getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
