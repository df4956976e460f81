package io.cyclestream.stream.source;

import io.cyclestream.config.Config;
import io.cyclestream.ingest.poll.PolledSource;
import io.cyclestream.ingest.poll.Scheduler;
import io.cyclestream.monitor.Rules;
import io.cyclestream.series.Text;
import io.cyclestream.stream.client.Clients;
import io.cyclestream.stream.client.Cluster;
import io.cyclestream.stream.client.DaemonThreads;
import io.cyclestream.stream.client.Follower;
import io.cyclestream.stream.client.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Polls the sources while this instance is the one that a consumer group has given the sources
 * topic's partition. With one poller for all, a publisher's rate limit holds for the whole service.
 * The other instances follow its notes, to answer for it and to take over.
 */
public final class ElectedPoller implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ElectedPoller.class);
  private static final Duration TURN = Duration.ofMillis(200);
  private static final Duration AFTER_A_FAULT = Duration.ofSeconds(5);

  private final Config config;
  private final TopicPartition partition;
  private final SourceNotes notes;
  private final Scheduler scheduler;
  private final Thread thread = DaemonThreads.named("poller").newThread(this::run);
  private List<PolledSource> sources = List.of();
  private volatile boolean elected;
  private volatile boolean open = true;

  /** Creates the sources topic if it is missing, and stands for election. */
  public ElectedPoller(Config config, Rules rules) {
    this.config = config;
    this.partition = new TopicPartition(Topics.of(config).sources(), 0);
    try (Cluster cluster = new Cluster(config)) {
      cluster.createSources();
    }
    notes = new SourceNotes(config, rules);
    scheduler = new Scheduler(notes);
    thread.start();
  }

  /** Takes the list of sources, at first and whenever it changes. */
  public synchronized void replace(List<PolledSource> others) {
    sources = others;
    setElected(elected);
  }

  /** A source's notes, whichever instance polls it. */
  public Map<String, String> notes(PolledSource source) {
    return notes.notes(source.key());
  }

  @Override
  public void close() {
    open = false;
    setElected(false);
    DaemonThreads.finish(thread);
    notes.close();
  }

  private synchronized void setElected(boolean now) {
    elected = now && open;
    scheduler.poll(elected ? sources : List.of());
  }

  private void run() {
    while (open) {
      try {
        stand();
      } catch (RuntimeException e) {
        if (open) {
          LOG.warn(
              "No source is polled from here for now: {}",
              Text.printable(String.valueOf(e.getMessage())));
          LockSupport.parkNanos(AFTER_A_FAULT.toNanos());
        }
      }
    }
  }

  private void stand() {
    Consumer<byte[], byte[]> member =
        Clients.consumer(config, config.kafka().prefix() + "-sources");
    try (Follower follower = new Follower(config, partition.topic())) {
      member.subscribe(List.of(partition.topic()));
      while (open) {
        member.poll(TURN);
        boolean chosen = member.assignment().contains(partition);
        if (chosen && !elected) {
          follower.drain(notes::learn);
        }
        if (chosen != elected) {
          setElected(chosen);
        }
        // The poller's own notes are newer than any that it could read.
        if (!elected) {
          follower.poll().forEach(notes::learn);
        }
      }
    } finally {
      setElected(false);
      member.close(CloseOptions.timeout(Duration.ofSeconds(1)));
    }
  }
}
