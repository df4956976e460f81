package io.cyclestream.ingest.poll;

import io.cyclestream.config.Section;
import io.cyclestream.ingest.Secrets;
import io.cyclestream.ingest.SourceException;
import io.cyclestream.ingest.poll.PolledSource.Subject;
import io.cyclestream.series.BadInputException;
import io.cyclestream.table.ReadOptions;
import io.cyclestream.table.Table;
import io.cyclestream.table.Tables;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The files in a folder, oldest first. Each version of a file is read once, and none is touched.
 */
final class Folder implements Fetcher {
  private static final String FILE = "file ";
  private static final Pattern UNFINISHED =
      Pattern.compile(
          "(?i)[.~].*|.*(~|\\.(tmp|temp|part|partial|filepart|crdownload|download|swp))|thumbs\\.db|desktop\\.ini");

  /** A writer that stalls nearly always does so within a line, so such text waits longer. */
  private static final int WITHIN_A_LINE = 4;

  /** A copy may be given its source's time, so even a file that looks old is watched this long. */
  private static final Duration LEAST_WATCH = Duration.ofMillis(500);

  private final Path folder;
  private final Duration settle;
  private final ReadOptions options;

  private record Version(Path file, long size, Instant modified) {
    static Optional<Version> of(Path file) {
      try {
        BasicFileAttributes about = Files.readAttributes(file, BasicFileAttributes.class);
        return about.isRegularFile()
            ? Optional.of(new Version(file, about.size(), about.lastModifiedTime().toInstant()))
            : Optional.empty();
      } catch (IOException e) {
        return Optional.empty();
      }
    }

    boolean stands() {
      return of(file).filter(this::equals).isPresent();
    }

    String name() {
      return FILE + file.getFileName();
    }

    String note() {
      return size + " " + modified;
    }
  }

  private Folder(Path folder, Duration settle, ReadOptions options) {
    this.folder = folder;
    this.settle = settle;
    this.options = options;
  }

  static Subject of(SourceEntry entry) {
    Section section =
        entry.allow(Stream.concat(Stream.of("settle"), ReadOptions.NAMES.stream()).toList());
    String path = entry.required("folder", "/srv/drop");
    Map<String, String> flags = entry.readFlags();
    Duration settle = section.duration("settle").orElse(Duration.ofSeconds(3));
    Folder fetcher = new Folder(Path.of(path), settle, ReadOptions.of(flags).forService());
    return new Subject("folder:" + path, path + flags, fetcher, null, null, Secrets.NONE);
  }

  @Override
  public void fetch(Poll poll) throws InterruptedException {
    List<Version> files = list();
    Instant listed = Instant.now();
    Set<String> names = files.stream().map(Version::name).collect(Collectors.toSet());
    poll.noteNames().stream()
        .filter(name -> name.startsWith(FILE) && !names.contains(name))
        .forEach(name -> poll.note(name, ""));
    for (Version version : files) {
      if (version.size() > 0
          && poll.recall(version.name()).filter(version.note()::equals).isEmpty()) {
        awaitQuiet(version, listed);
        read(version, poll);
      }
    }
  }

  private void read(Version version, Poll poll) throws InterruptedException {
    try {
      if (!version.stands()) {
        return;
      }
      Table table = Tables.read(version.file(), options);
      if (!version.stands()) {
        return;
      }
      poll.offer(table, Optional.of(version.modified()), UnaryOperator.identity());
      poll.warnOf(table);
    } catch (BadInputException e) {
      poll.report(String.valueOf(e.getMessage()));
    } catch (SourceException e) {
      poll.report(version.file() + ": " + e.getMessage());
    }
    // Mending its permissions changes neither its size nor its time.
    if (Files.isReadable(version.file())) {
      poll.note(version.name(), version.note());
    }
    poll.commit();
  }

  private void awaitQuiet(Version version, Instant listed) throws InterruptedException {
    Instant changed = version.modified().isAfter(listed) ? listed : version.modified();
    Instant quiet = changed.plus(settle.multipliedBy(endsWithinALine(version) ? WITHIN_A_LINE : 1));
    Instant until = quiet.isAfter(listed.plus(LEAST_WATCH)) ? quiet : listed.plus(LEAST_WATCH);
    while (Instant.now().isBefore(until) && version.stands()) {
      Thread.sleep(100);
    }
  }

  private static boolean endsWithinALine(Version version) {
    try (RandomAccessFile file = new RandomAccessFile(version.file().toFile(), "r")) {
      int first = file.read();
      boolean packed = first == 0x1F || (first == 'P' && file.read() == 'K');
      file.seek(version.size() - 1);
      return !packed && "\n\r}]\0".indexOf(file.read()) < 0;
    } catch (IOException e) {
      return false;
    }
  }

  private List<Version> list() {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> !UNFINISHED.matcher(String.valueOf(file.getFileName())).matches())
          .flatMap(file -> Version.of(file).stream())
          .sorted(Comparator.comparing(Version::modified).thenComparing(Version::file))
          .toList();
    } catch (IOException e) {
      throw new SourceException("There is no such folder, or it may not be read.");
    }
  }
}
