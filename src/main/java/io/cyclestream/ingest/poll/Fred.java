package io.cyclestream.ingest.poll;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.cyclestream.config.SecretFile;
import io.cyclestream.config.Section;
import io.cyclestream.ingest.SourceException;
import io.cyclestream.ingest.poll.PolledSource.Subject;
import io.cyclestream.series.Labels;
import io.cyclestream.series.Observation;
import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Vintage;
import io.cyclestream.table.ReadOptions;
import io.cyclestream.wire.JsonTrees;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** One series of FRED, and with {@code vintages} its archive in ALFRED. */
final class Fred implements Fetcher {
  private static final String UPDATED = "last-updated";
  private static final String MISSING = "missing";
  private static final Map<String, String> FREQUENCIES =
      Map.of("A", "annual", "SA", "semiannual", "Q", "quarterly", "M", "monthly", "W", "weekly");

  private final FredApi api;
  private final String id;
  private final boolean vintages;

  private Fred(FredApi api, String id, boolean vintages) {
    this.api = api;
    this.id = id;
    this.vintages = vintages;
  }

  static List<Subject> of(SourceEntry entry, Map<String, String> environment) {
    Section section = entry.allow(List.of("vintages", "api-key-file"));
    PublisherClient client = entry.client(Publisher.FRED);
    boolean vintages = section.bool("vintages").orElse(false);
    List<String> ids = entry.list("fred", "[\\w.-]+", "[GDPC1, PAYEMS]");
    String key =
        section
            .parsed("api-key-file", file -> SecretFile.read("api-key-file", file, 1024))
            .orElse(environment.getOrDefault("FRED_API_KEY", ""))
            .strip();
    if (key.isEmpty()) {
      throw section.error(
          "fred",
          "FRED needs a key, which is free at https://fredaccount.stlouisfed.org/apikeys. Put it in the variable FRED_API_KEY, or name its file with api-key-file.");
    }
    List<Subject> subjects = new ArrayList<>();
    for (String id : ids) {
      FredApi api = new FredApi(client, id, key);
      Fred fetcher = new Fred(api, id, vintages);
      subjects.add(
          new Subject(
              "fred:" + id, id + " " + vintages, fetcher, Publisher.FRED, client, api.secrets()));
    }
    return subjects;
  }

  @Override
  public void fetch(Poll poll) throws InterruptedException {
    JsonNode about = api.description();
    String updated = about.path("last_updated").asText();
    if (poll.shortcut(UPDATED).filter(updated::equals).isPresent()) {
      return;
    }
    ArrayNode rows = api.observations("");
    Series current = read(rows, about);
    Release whole = current.release(false).toBuilder().labels(labels(about)).build();
    LocalDate day = LocalDate.parse(updated.split(" ", 2)[0]);

    // Only a dot in place of a value withdraws it. A row that is merely absent does not.
    Set<LocalDate> missing = FredArchive.missing(rows);
    String wasMissing = poll.recall(MISSING).orElse(null);
    Map<LocalDate, Double> last = new TreeMap<>();
    missing.stream()
        .filter(period -> wasMissing != null && !wasMissing.contains(period.toString()))
        .forEach(period -> last.put(period, Double.NaN));
    if (vintages) {
      day = loadArchive(poll, whole, current.timeline(), day, last);
    }

    Map<Stamp, Observation> observations = new LinkedHashMap<>();
    whole.observations().forEach(each -> observations.put(each.period(), each));
    // The archive may be the newer of the two, but a row that it lacks withdraws no current value.
    for (Observation change : placed(last, current.timeline())) {
      observations.merge(
          change.period(), change, (old, next) -> Double.isNaN(next.value()) ? old : next);
    }
    poll.offer(dated(whole, day, List.copyOf(observations.values())), Optional.empty());
    poll.note(UPDATED, updated);
    poll.note(
        MISSING,
        missing.stream().sorted().map(String::valueOf).collect(Collectors.joining(" ", "[", "]")));
    poll.note(
        PolledSource.NOTICE,
        about.path("notes").asText().contains("Copyright")
            ? id + " is under copyright: beyond personal use, it needs its owner's consent."
            : "");
  }

  /**
   * Sends the vintages that are new. The newest goes out with the current values, so its changes
   * are only put into {@code last}. Returns the day of the current values.
   */
  private LocalDate loadArchive(
      Poll poll, Release whole, Timeline timeline, LocalDate updated, Map<LocalDate, Double> last)
      throws InterruptedException {
    LocalDate done = poll.lastVintage(id).map(Vintage::date).orElse(FredArchive.BEGINNING);
    LocalDate day = updated.isAfter(done) ? updated : done;
    for (FredArchive.Range range : FredArchive.ranges(api, done)) {
      NavigableMap<LocalDate, Map<LocalDate, Double>> changes = FredArchive.changes(api, range);
      if (range.isLast() && !changes.isEmpty() && !changes.lastKey().isBefore(day)) {
        day = changes.lastKey();
        last.putAll(changes.pollLastEntry().getValue());
      }
      changes.forEach(
          (vintage, values) ->
              poll.offer(dated(whole, vintage, placed(values, timeline)), Optional.empty()));
      poll.commit();
    }
    return day;
  }

  private Series read(ArrayNode rows, JsonNode about) {
    if (FredArchive.missing(rows).size() == rows.size()) {
      throw new SourceException("FRED has no values of it.");
    }
    String frequency = FREQUENCIES.get(about.path("frequency_short").asText());
    return PublisherClient.read(
            JsonTrees.bytes(JsonTrees.object().set("observations", rows)),
            id,
            ReadOptions.of(
                frequency == null ? Map.of("id", id) : Map.of("id", id, "frequency", frequency)))
        .series()
        .get(0)
        .newest();
  }

  private static Labels labels(JsonNode about) {
    return new Labels(about.path("title").asText(), about.path("units").asText(), null);
  }

  private static Release dated(Release release, LocalDate day, List<Observation> observations) {
    return release.toBuilder().vintage(Vintage.of(day)).observations(observations).build();
  }

  private static List<Observation> placed(Map<LocalDate, Double> values, Timeline timeline) {
    return values.entrySet().stream()
        .map(
            each ->
                new Observation(
                    timeline.stamp(timeline.period(Stamp.of(each.getKey()))), each.getValue()))
        .toList();
  }
}
