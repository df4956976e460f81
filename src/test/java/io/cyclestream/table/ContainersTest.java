package io.cyclestream.table;

import static io.cyclestream.table.Reads.lines;
import static io.cyclestream.table.Reads.table;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ContainersTest {
  private static final String FILE = "date,Löhne €\n2023-Q4,1.5\n2024-Q1,2.5\n";
  private static final String READ = "Löhne € | quarterly | 2023-Q4 | 2024-Q1 | 1.5 2.5";

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "windows-1252, false"
  })
  void anyEncodingWithAnyLineEndingAndDelimiterReadsAlike(String encoding, boolean marked) {
    for (String ending : List.of("\n", "\r\n", "\r")) {
      for (String delimiter : List.of(",", ";", "\t", "|")) {
        String text = (marked ? "\uFEFF" : "") + FILE.replace("\n", ending).replace(",", delimiter);
        assertThat(lines(table(text.getBytes(Charset.forName(encoding))))).containsExactly(READ);
      }
    }
  }

  @Test
  void aGuessedCodePageIsWarnedOfAndCanBeNamed() {
    byte[] bytes = "rok,Płace\n2023,1\n2024,2\n".getBytes(Charset.forName("windows-1250"));
    assertThat(table(bytes).warnings()).singleElement().asString().contains("--encoding");
    assertThat(table(bytes, "encoding", "windows-1250").series().get(0).id()).isEqualTo("Płace");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ".",
        ":",
        "..",
        "...",
        "NA",
        "#N/A",
        "NaN",
        "-",
        ": c",
        "(D)",
        "Not Available"
      })
  void aMarkForAMissingValueLeavesAGap(String mark) {
    assertThat(lines("year,x\n2022,1.2 p\n2023," + mark + "\n2024,3 @C\n"))
        .containsExactly("x | annual | 2022 | 2024 | 1.2 _ 3");
  }

  @Test
  void gzipIsUnpackedAndOneThatIsCutShortIsRefused() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(FILE.getBytes(UTF_8));
    }
    assertThat(lines(table(bytes.toByteArray()))).containsExactly(READ);
    assertThatThrownBy(() -> table(Arrays.copyOf(bytes.toByteArray(), bytes.size() - 12)))
        .hasMessageContaining("cut short");
  }

  @Test
  void aZipFileGivesItsTableAndNotItsMetadata() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      out.putNextEntry(new ZipEntry("Metadata.csv"));
      out.write("a long note\n".repeat(50).getBytes(UTF_8));
      out.putNextEntry(new ZipEntry("data.csv"));
      out.write(FILE.getBytes(UTF_8));
    }
    assertThat(lines(table(bytes.toByteArray()))).containsExactly(READ);
  }

  @Test
  void aWorkbookGivesItsSheetsOfDataAndTheirDates() throws IOException {
    byte[] book = workbook();
    Table table = table(book);
    assertThat(lines(table))
        .containsExactly(
            "Output.gdp | quarterly | 1900-Q1 | 1900-Q3 | 1.125 2.125 3.125",
            "jobs | quarterly | 1900-Q1 | 1900-Q3 | 11.125 12.125 13.125",
            "Adjusted.gdp | quarterly | 1900-Q1 | 1900-Q3 | 21.125 22.125 23.125");
    assertThat(table.formerIds()).isEqualTo(Map.of("Output.gdp", "gdp"));
  }

  @ParameterizedTest
  @CsvSource({"adjusted, 21.125", "4, 21.125", "Hidden, 31.125"})
  void aSheetIsChosenByNameOrNumber(String sheet, double first) throws IOException {
    assertThat(table(workbook(), "sheet", sheet).series().get(0).newest().values())
        .startsWith(first);
  }

  @Test
  void aSheetThatIsNotThereGetsTheListOfThoseThatAre() {
    assertThatThrownBy(() -> table(workbook(), "sheet", "Data"))
        .hasMessageContaining("\"Notes\", \"Output\"");
  }

  @Test
  void jsonMayComeWithACommentAndACodeFence() {
    assertThat(
            lines("```json\n// exported\n[{\"year\":2023,\"x\":1},{\"year\":2024,\"x\":2}]\n```\n"))
        .containsExactly("x | annual | 2023 | 2024 | 1 2");
  }

  @Test
  void manyFootnotesDoNotChangeTheDelimiter() {
    assertThat(lines("year,x\n2023,1\n2024,2\n" + "See table 4 of 2020\n".repeat(20)))
        .containsExactly("x | annual | 2023 | 2024 | 1 2");
  }

  @Test
  void spreadsheetDaysInTextAreDates() {
    assertThat(lines("date,x\n45292,1\n45323,2\n45352,3\n"))
        .containsExactly("x | monthly | 2024-01 | 2024-03 | 1 2 3");
  }

  private static byte[] workbook() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      book.newWorksheet("Notes").value(0, 0, "Updated in 2024");
      fill(book.newWorksheet("Output"), "gdp", 0);
      fill(book.newWorksheet("Labour"), "jobs", 10);
      fill(book.newWorksheet("Adjusted"), "gdp", 20);
      Worksheet hidden = book.newWorksheet("Hidden");
      fill(hidden, "draft", 30);
      hidden.setVisibilityState(VisibilityState.HIDDEN);
    }
    return bytes.toByteArray();
  }

  /** Days 1, 92 and 183 begin the quarters of 1900, to which spreadsheets give a leap day. */
  private static void fill(Worksheet sheet, String id, int base) {
    sheet.value(0, 1, "A title");
    sheet.value(2, 2, id);
    for (int i = 0; i < 3; i++) {
      sheet.value(3 + i, 1, 1 + 91 * i);
      sheet.style(3 + i, 1).format("mmm-yy").set();
      sheet.value(3 + i, 2, base + i + 1.125);
    }
  }
}
