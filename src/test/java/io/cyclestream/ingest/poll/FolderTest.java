package io.cyclestream.ingest.poll;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderTest extends Polling {
  @TempDir Path folder;

  @BeforeEach
  void start() {
    source = "{folder: '" + folder + "'}";
  }

  @Test
  void filesAreReadOnceAndOldestFirstAndABadOneIsReportedOnceAndStays() throws Exception {
    write("a.csv", "month,x\n2024-01,1\n2024-02,3\n", 30);
    write("b.csv", "month,x\n2024-01,1\n2024-02,2\n", 10);
    write("notes.txt", "Nothing of use.\n", 20);
    write("c.csv.part", "month,y\n2024-01,1\n2024-02,2\n", 10);
    write(".d.csv", "month,z\n2024-01,1\n2024-02,2\n", 10);
    assertThat(poll().errors()).singleElement().asString().contains("notes.txt");
    assertThat(sent)
        .extracting(Polling::values)
        .containsExactly("2024-01=1.0 2024-02=2.0", "2024-01=1.0 2024-02=3.0");
    assertThat(releases()).isEmpty();
    assertThat(folder.resolve("notes.txt")).hasContent("Nothing of use.");

    write("notes.txt", "month,w\n2024-01,1\n2024-02,2\n", 40);
    assertThat(release().series()).isEqualTo("w");
  }

  @Test
  void aFileThatIsStillBeingWrittenIsNotRead() throws Exception {
    source = "{folder: '" + folder + "', settle: 1h}";
    Path file = Files.writeString(folder.resolve("a.csv"), "month,x\n2024-01,100\n2024-02,1");
    Thread poller =
        new Thread(
            () -> {
              try {
                poll();
              } catch (InterruptedException e) {
                throw new IllegalStateException(e);
              }
            });
    poller.start();
    await().until(() -> poller.getState() == Thread.State.TIMED_WAITING);
    Files.writeString(file, "01\n", StandardOpenOption.APPEND);
    poller.join();
    assertThat(sent).isEmpty();

    Files.setLastModifiedTime(file, FileTime.from(now));
    assertThat(values(release())).isEqualTo("2024-01=100.0 2024-02=101.0");
  }

  @Test
  void aMissingFolderIsAnError() throws Exception {
    source = "{folder: '" + folder.resolve("none") + "'}";
    assertThat(error()).contains("no such folder");
  }

  private void write(String name, String text, int minute) throws IOException {
    Instant time = Instant.parse("2025-03-01T10:00:00Z").plusSeconds(60L * minute);
    Files.setLastModifiedTime(Files.writeString(folder.resolve(name), text), FileTime.from(time));
  }
}
