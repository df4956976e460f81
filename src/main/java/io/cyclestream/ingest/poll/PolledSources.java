package io.cyclestream.ingest.poll;

import io.cyclestream.config.Config;
import io.cyclestream.config.Section;
import io.cyclestream.config.SourceSettings;
import io.cyclestream.ingest.poll.PolledSource.Naming;
import io.cyclestream.ingest.poll.PolledSource.Subject;
import io.cyclestream.series.Release;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Reads the polled sources of configurations. All that one instance reads share rate limits. */
public final class PolledSources {
  private final Map<String, String> environment;
  private final Map<String, Throttle> throttles = new ConcurrentHashMap<>();

  /** The environment may hold {@code FRED_API_KEY}. */
  public PolledSources(Map<String, String> environment) {
    this.environment = Map.copyOf(environment);
  }

  /**
   * The sources, in the file's order. Nothing is fetched yet.
   *
   * @throws io.cyclestream.series.BadInputException naming the line of the first mistake
   */
  public List<PolledSource> of(Config config) {
    List<PolledSource> sources = new ArrayList<>();
    Map<String, Integer> names = new HashMap<>();
    Set<String> keys = new HashSet<>();
    for (SourceSettings settings : config.sources()) {
      Section section = settings.section();
      List<Subject> subjects = subjects(settings);
      if (section.has("id") && subjects.size() > 1) {
        throw section.error("id", "id names one series. For several, use prefix.");
      }
      for (Subject subject : subjects) {
        int count = names.merge(subject.name(), 1, Integer::sum);
        PolledSource source =
            new PolledSource(
                settings.kind(),
                count == 1 ? subject.name() : subject.name() + " #" + count,
                subject,
                new Naming(
                    section.parsed("id", Release::checkId).orElse(null),
                    section.string("prefix").orElse("")),
                section.duration("every").orElseGet(() -> usualPace(subject)),
                section.bool("live").orElse(false));
        if (!keys.add(source.key())) {
          throw section.error(settings.kind(), subject.name() + " is given twice. Keep one.");
        }
        sources.add(source);
      }
    }
    return sources;
  }

  private List<Subject> subjects(SourceSettings settings) {
    SourceEntry entry = new SourceEntry(settings, throttles);
    return switch (settings.kind()) {
      case "fred" -> Fred.of(entry, environment);
      case "sdmx" -> List.of(Sdmx.of(entry));
      case "dbnomics" -> Dbnomics.of(entry);
      case "worldbank" -> WorldBank.of(entry);
      case "url" -> List.of(WebFile.of(entry));
      case "folder" -> List.of(Folder.of(entry));
      default -> List.of();
    };
  }

  private static Duration usualPace(Subject subject) {
    Publisher publisher = subject.publisher();
    return publisher != null
        ? publisher.every
        : subject.client() != null ? Duration.ofHours(1) : Duration.ofSeconds(5);
  }
}
