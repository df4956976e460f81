package io.cyclestream.ingest.poll;

import io.cyclestream.ingest.poll.PolledSource.Outcome;
import io.cyclestream.series.Release;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** One poll of a source that starts from nothing, on a thread of its own and into memory. */
public final class SinglePoll implements Destination {
  private final PolledSource source;
  private final List<Release> releases = new ArrayList<>();
  private final Map<String, String> notes = new HashMap<>();
  private final FutureTask<Outcome> outcome;

  private SinglePoll(PolledSource source) {
    this.source = source;
    this.outcome = new FutureTask<>(() -> source.poll(this, Instant.now()));
  }

  public static SinglePoll start(PolledSource source) {
    SinglePoll poll = new SinglePoll(source);
    Thread thread = new Thread(poll.outcome, "cyclestream-source");
    thread.setDaemon(true);
    thread.start();
    return poll;
  }

  public PolledSource source() {
    return source;
  }

  /** Waits for the end, after which its releases and notes may be read. */
  public Outcome await() throws InterruptedException, ExecutionException {
    return outcome.get();
  }

  public List<Release> releases() {
    return releases;
  }

  @Override
  public void send(List<Release> more) {
    releases.addAll(more);
  }

  @Override
  public Map<String, String> notes(String key) {
    return notes;
  }

  @Override
  public void save(String key, Map<String, String> changes) {
    notes.putAll(changes);
    notes.values().removeIf(String::isEmpty);
  }
}
