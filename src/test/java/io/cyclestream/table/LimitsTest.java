package io.cyclestream.table;

import static io.cyclestream.table.Reads.table;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.cyclestream.series.BadInputException;
import io.cyclestream.table.cell.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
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
  void aMistypedYearIsNamedBeforeItsGapTakesMemory() {
    String file = wide(380, "2024-01-01", "1024-01-02", "2024-01-03", "2024-01-04", "2024-01-06");
    assertThatThrownBy(() -> within(file.getBytes(UTF_8), 1))
        .hasMessageContaining("line 3: 1024-01-02 is 1000 years from 2024-01-01");
  }

  @Test
  void theSpanOfAllSeriesIsCheckedBeforeAnyIsBuilt() {
    String file = wide(140, "1", "2", "1900000");
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    assertThatThrownBy(() -> table(file, "frequency", "index"))
        .hasMessageContaining("more than 100,000,000 periods");
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(50 << 20);
  }

  @Test
  void aReadingAsksForMemoryBeforeItTakesAny() {
    byte[] sparse =
        wide(30, "2024-01-01", "2024-01-02", "2024-01-03", "2024-01-07", "2100-01-01")
            .getBytes(UTF_8);
    assertThat(within(sparse, 10).series()).hasSize(30);
    assertThatThrownBy(() -> within(sparse, 5)).hasMessageContaining("needs more memory");
  }

  @Test
  void aCallersLimitHoldsForWhatAFileUnpacksTo() throws IOException {
    ByteArrayOutputStream gzip = new ByteArrayOutputStream();
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    try (OutputStream one = new GZIPOutputStream(gzip);
        ZipOutputStream other = new ZipOutputStream(zip)) {
      one.write(new byte[3 << 20]);
      other.putNextEntry(new ZipEntry("data.csv"));
      other.write(new byte[3 << 20]);
    }
    for (ByteArrayOutputStream packed : List.of(gzip, zip)) {
      assertThatThrownBy(() -> within(packed.toByteArray(), 100))
          .hasMessageContaining("unpacks to more than 2 MB");
    }
  }

  /** A table of so many series, each with a 1 for each period. */
  private static String wide(int series, String... periods) {
    return IntStream.range(0, series)
            .mapToObj(i -> ",s" + i)
            .collect(Collectors.joining("", "date", "\n"))
        + Stream.of(periods)
            .map(period -> period + ",1".repeat(series))
            .collect(Collectors.joining("\n"));
  }

  private static Table within(byte[] file, int megabytes) {
    AtomicLong free = new AtomicLong(megabytes << 20);
    return Tables.read(
        file,
        "t.csv",
        ReadOptions.defaults().within(new Limits(2 << 20, bytes -> free.addAndGet(-bytes) >= 0)));
  }

  @Test
  void deepJsonIsRefused() {
    assertThatThrownBy(() -> table("[".repeat(100_000))).hasMessageContaining("not valid JSON");
  }
}
