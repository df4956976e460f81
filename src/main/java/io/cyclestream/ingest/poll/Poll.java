package io.cyclestream.ingest.poll;

import io.cyclestream.ingest.Backfill;
import io.cyclestream.ingest.SourceException;
import io.cyclestream.series.Labels;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Text;
import io.cyclestream.series.Vintage;
import io.cyclestream.series.Vintages;
import io.cyclestream.table.Publications;
import io.cyclestream.table.Table;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One visit to a source. It takes what the fetcher finds and sends what has changed. Notes are
 * saved only after the releases, so a crash in between repeats a release and never loses one.
 */
final class Poll {
  private static final Logger LOG = LoggerFactory.getLogger(Poll.class);
  private static final String SERIES = "series ";
  private static final String CHECKED = "checked";

  /** A publisher's sign that nothing has changed is believed for this long. */
  private static final Duration TRUST = Duration.ofDays(1);

  private final PolledSource source;
  private final Destination destination;
  private final Instant now;
  private final boolean thorough;
  private final Map<String, String> notes;
  private final Map<String, String> changes = new HashMap<>();
  private final List<Release> releases = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();
  private boolean changed;

  Poll(PolledSource source, Destination destination, Instant now) {
    this.source = source;
    this.destination = destination;
    this.now = now.truncatedTo(ChronoUnit.MILLIS);
    notes = new HashMap<>(destination.notes(source.key()));
    thorough = recall(CHECKED).map(Instant::parse).filter(now.minus(TRUST)::isBefore).isEmpty();
  }

  /** Runs the fetcher, and sends what is left. Throws what it throws. */
  void run(Fetcher fetcher) throws InterruptedException {
    fetcher.fetch(this);
    // Without this note the next poll takes no shortcut, and so meets the problem again.
    if (thorough || !problems.isEmpty()) {
      note(CHECKED, problems.isEmpty() ? now.toString() : "");
    }
    commit();
  }

  Instant now() {
    return now;
  }

  /** A note of this poll or an earlier one. */
  Optional<String> recall(String name) {
    return Optional.ofNullable(changes.getOrDefault(name, notes.get(name)))
        .filter(text -> !text.isEmpty());
  }

  /** A note by which a download may be spared; empty when it is time to look at the data itself. */
  Optional<String> shortcut(String name) {
    return thorough ? Optional.empty() : recall(name);
  }

  Set<String> noteNames() {
    return notes.keySet();
  }

  /** Takes effect with the next {@link #commit}. Empty text removes the note. */
  void note(String name, String text) {
    if (!text.equals(recall(name).orElse(""))) {
      changes.put(name, text);
    }
  }

  /** Tells of a fault that does not keep the rest from being sent. */
  void report(String problem) {
    problems.add(problem);
  }

  /** Logs the reader's doubts about a table. */
  void warnOf(Table table) {
    if (!releases.isEmpty()) {
      table.warnings().forEach(text -> LOG.warn("{}: {}", source.name(), source.safe(text)));
    }
  }

  /**
   * Offers a table's series. A period that it merely lacks is never withdrawn.
   *
   * @param modified when the publisher says that it changed, for series with no vintage
   */
  void offer(Table table, Optional<Instant> modified, UnaryOperator<Release> edit) {
    if (source.naming().id() != null && table.series().size() > 1) {
      throw new SourceException(
          "id names one series, and this source has %d, such as %s. Use prefix, or ask for one."
              .formatted(table.series().size(), Text.quote(table.series().get(0).id())));
    }
    Map<String, Vintages> byId = new HashMap<>();
    table.series().forEach(series -> byId.put(series.id(), series));
    Consumer<Release> each =
        release -> {
          Vintages series = byId.get(release.series());
          boolean newest =
              series == null || Objects.equals(series.newest().vintage(), release.vintage());
          if (newest || !isStale(release)) {
            offer(edit.apply(release), modified);
          }
        };
    if (table.shape().equals("records")) {
      Publications.whole(table, each);
      return;
    }
    for (Vintages series : table.series()) {
      Vintages merging = new Vintages(series.all(), false, series.transform(), series.labels());
      for (int i = 0; i < series.all().size(); i++) {
        each.accept(merging.release(i));
      }
    }
  }

  /** Offers a release, under the id that the publisher gives it. */
  void offer(Release given, Optional<Instant> modified) {
    Optional<SentSeries> before = sent(given.series());
    Vintage vintage = given.vintage() != null ? given.vintage() : seen(modified, before);
    // A vintage that is mistyped as 2204 must not make all later ones stale.
    boolean isAhead = vintage.stamp().epochMillis() > now.plus(1, ChronoUnit.DAYS).toEpochMilli();
    SentSeries sending = SentSeries.of(given, isAhead ? seen(Optional.empty(), before) : vintage);
    if (given.observations().isEmpty() || before.filter(sending::repeats).isPresent()) {
      return;
    }
    if (isStale(given)) {
      report(
          "%s is as of %s, and what was sent before is as of %s. It was not sent."
              .formatted(Text.quote(given.series()), vintage, before.orElseThrow().vintage()));
      return;
    }
    try {
      Release release =
          given.toBuilder()
              .series(source.naming().of(given.series()))
              .vintage(vintage)
              .labels(given.labels().over(new Labels(null, null, source.origin())))
              .build();
      destination.validator().check(release);
      releases.add(source.isLive() ? release : Backfill.ifOld(release, now));
      note(SERIES + release.series(), sending.note());
    } catch (Rejection e) {
      report(String.valueOf(e.getMessage()));
    }
  }

  /** Sends the releases so far, and then saves the notes. */
  void commit() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    if (!releases.isEmpty()) {
      destination.send(List.copyOf(releases));
      releases.clear();
      changed = true;
    }
    destination.save(source.key(), Map.copyOf(changes));
    notes.putAll(changes);
    changes.clear();
  }

  boolean changed() {
    return changed;
  }

  List<String> problems() {
    return problems;
  }

  /** Of the newest release that was sent of a series. */
  Optional<Vintage> lastVintage(String publishedId) {
    return sent(publishedId).map(SentSeries::vintage);
  }

  private Optional<SentSeries> sent(String publishedId) {
    return recall(SERIES + source.naming().of(publishedId)).flatMap(SentSeries::parse);
  }

  private boolean isStale(Release release) {
    Vintage vintage = release.vintage();
    return vintage != null && lastVintage(release.series()).filter(vintage::isBefore).isPresent();
  }

  /** The publisher's time of change, unless it cannot be that of this one. Else the present. */
  private Vintage seen(Optional<Instant> modified, Optional<SentSeries> before) {
    long floor = before.map(sent -> sent.vintage().stamp().epochMillis()).orElse(0L);
    long millis =
        modified
            .map(Instant::toEpochMilli)
            .filter(time -> time > floor && time <= now.toEpochMilli())
            .orElse(Math.max(floor, now.toEpochMilli()));
    return new Vintage(new Stamp(Stamp.Unit.INSTANT, millis));
  }
}
