package io.cyclestream.table;

import static io.cyclestream.table.Reads.table;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cyclestream.series.BadInputException;
import io.cyclestream.table.cell.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
  @Test
  void aFilePastTheLimitIsRefusedUnread(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("large.csv");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(Limits.BYTES + 1L);
    }
    assertThatThrownBy(() -> Tables.read(file, ReadOptions.defaults()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("It has more than 256 MB");
  }

  @Test
  void whatUnpacksPastTheLimitIsRefused() throws IOException {
    ByteArrayOutputStream megabyte = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(megabyte)) {
      out.write(new byte[1 << 20]);
    }
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    for (int i = 0; i < 300; i++) {
      megabyte.writeTo(members);
    }
    assertThatThrownBy(() -> table(members.toByteArray()))
        .hasMessageContaining("unpacks to more than 256 MB");
  }

  @Test
  void oneWideRowCannotMakeAHugeGrid() {
    assertThatThrownBy(() -> table("x,".repeat(100_000) + "\n" + "1\n".repeat(1000)))
        .hasMessageContaining("more than 50,000,000 cells");
  }

  @Test
  void twoPeriodsFarApartCannotMakeAHugeSeries() {
    assertThatThrownBy(() -> table("t,x\n1,1\n2,1\n900000000,2\n", "frequency", "index"))
        .hasMessageContainingAll("line 4", "limit of 2,000,000 periods");
  }

  @Test
  void manyVintagesOfALongSpanAreRefused() {
    String rows =
        IntStream.range(0, 3000)
            .mapToObj(i -> "2024-01-01," + LocalDate.of(2024, 2, 1).plusDays(i) + "," + i + "\n")
            .collect(Collectors.joining());
    assertThatThrownBy(
            () -> table("date,vintage,x\n1930-01-01,2024-01-01,1\n" + rows, "frequency", "daily"))
        .hasMessageContaining("more than 100,000,000 periods");
  }

  @Test
  void deepJsonIsRefused() {
    assertThatThrownBy(() -> table("[".repeat(100_000))).hasMessageContaining("not valid JSON");
  }
}
