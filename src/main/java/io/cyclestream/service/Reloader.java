package io.cyclestream.service;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.config.Config;
import io.cyclestream.config.NotifySettings;
import io.cyclestream.config.Reload;
import io.cyclestream.config.RuleReview;
import io.cyclestream.ingest.mapping.TopicSource;
import io.cyclestream.ingest.poll.PolledSource;
import io.cyclestream.ingest.poll.PolledSources;
import io.cyclestream.notify.Notifiers;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import io.cyclestream.stream.Pipeline;
import io.cyclestream.stream.client.Warning;
import io.cyclestream.wire.JsonTrees;
import java.util.List;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Applies the configuration's file anew to the parts of a running service. */
final class Reloader {
  private static final Logger LOG = LoggerFactory.getLogger(Reloader.class);
  private static final Set<String> NOT_OF_THE_TOPOLOGY = Set.of("notifications", "sources");

  private final Pipeline pipeline;
  private final Notifiers notifiers;
  private final PolledSources publishers;
  private final Sources sources;
  private Config config;

  Reloader(Pipeline pipeline, Notifiers notifiers, PolledSources publishers, Sources sources) {
    this.pipeline = pipeline;
    this.notifiers = notifiers;
    this.publishers = publishers;
    this.sources = sources;
    this.config = pipeline.config();
    review(config);
  }

  /**
   * Reloads, and says what changed.
   *
   * @throws BadInputException if the file is bad, in which case nothing has changed
   */
  synchronized ObjectNode reload() {
    Reload reload = Reload.of(config);
    Config next = reload.config();
    NotifySettings notifications = NotifySettings.from(next.section("notifications"));
    List<PolledSource> polled = publishers.of(next);
    boolean readsTopics =
        !TopicSource.allOf(next).isEmpty() || !TopicSource.allOf(config).isEmpty();

    // New receivers come first, so that they hear of what the new rules find.
    notifiers.follow(notifications);
    if (!NOT_OF_THE_TOPOLOGY.containsAll(reload.changed())
        || (readsTopics && reload.changed().contains("sources"))) {
      pipeline.reload(next);
    }
    sources.replace(polled);
    config = next;

    LOG.info(
        "The configuration was read again. Changed: {}.",
        reload.changed().isEmpty() ? "nothing" : String.join(", ", reload.changed()));
    if (!reload.ignored().isEmpty()) {
      LOG.warn("Changes to {} apply only after a restart.", String.join(", ", reload.ignored()));
    }
    ObjectNode answer = JsonTrees.object();
    reload.changed().forEach(answer.putArray("changed")::add);
    reload.ignored().forEach(answer.putArray("ignored")::add);
    review(next).forEach(answer.putArray("warnings")::add);
    return answer;
  }

  /** Reloads, and leaves it to the log to say what came of it. */
  void reloadAndLog() {
    try {
      reload();
    } catch (BadInputException | IllegalStateException e) {
      LOG.warn(
          "The configuration was not reloaded: {}", Text.printable(String.valueOf(e.getMessage())));
    }
  }

  private List<String> review(Config current) {
    List<String> hidden = new RuleReview(current).hidden();
    pipeline
        .warnings()
        .set(
            "rules",
            hidden.stream()
                .map(message -> new Warning("hidden-rule", null, message, null))
                .toList());
    return hidden;
  }
}
