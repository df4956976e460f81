package io.cyclestream.http.events;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.series.Text;
import io.cyclestream.wire.JsonTrees;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * One client of the event stream. Feeds put events in its queue and never wait; the client's own
 * request thread writes them out. A client that lets the queue fill is dropped.
 */
public final class EventSubscriber {
  public static final String CHANGES = "changes";
  static final int MOST_QUEUED_BYTES = 8 << 20;
  static final int MOST_NAMED = 200;

  private static final Duration HEARTBEAT = Duration.ofSeconds(5);
  private static final Duration COALESCE = Duration.ofMillis(200);

  private final Set<String> topics;
  private final List<String> globs;
  private final Runnable hangUp;
  private final Set<String> changedTopics = new LinkedHashSet<>();
  private final Set<String> changedSeries = new LinkedHashSet<>();
  private List<byte[]> queue = new ArrayList<>();
  private long queuedBytes;
  private long changeSentAt = System.nanoTime() - COALESCE.toNanos();
  private boolean ended;

  /** One record as an event. The series is empty if the record has no key. */
  record Event(String series, byte[] frame) {}

  /** {@code hangUp} must free a thread that is stuck writing to the client. */
  public EventSubscriber(Set<String> topics, List<String> globs, Runnable hangUp) {
    this.topics = topics;
    this.globs = globs;
    this.hangUp = hangUp;
  }

  /** An event's bytes. A line break in JSON is only ever white space, and would end the data. */
  static byte[] frame(String name, byte[] json) {
    String data = new String(json, StandardCharsets.UTF_8).replace('\n', ' ').replace('\r', ' ');
    return ("event: " + name + "\ndata: " + data + "\n\n").getBytes(StandardCharsets.UTF_8);
  }

  boolean wants(String topic) {
    return topics.contains(topic);
  }

  /** Queues the events. Returns false if that was too much, and the client has been dropped. */
  synchronized boolean offer(List<Event> events) {
    for (Event event : events) {
      if (!ended && watches(event.series())) {
        queue.add(event.frame());
        queuedBytes += event.frame().length;
      }
    }
    notifyAll();
    if (queuedBytes <= MOST_QUEUED_BYTES) {
      return true;
    }
    end();
    hangUp.run();
    return false;
  }

  /** Notes that a topic has records of these series, to be told in one event with others. */
  synchronized void changed(String topic, Set<String> series) {
    for (String id : series) {
      if (watches(id)) {
        if (changedTopics.add(topic)) {
          notifyAll();
        }
        if (changedSeries.size() > MOST_NAMED) {
          return;
        }
        changedSeries.add(id);
      }
    }
  }

  synchronized void end() {
    ended = true;
    queue = new ArrayList<>();
    queuedBytes = 0;
    notifyAll();
  }

  /** Writes events until the client leaves or is ended. {@code alive} runs every few seconds. */
  public void write(OutputStream out, Runnable alive) throws IOException, InterruptedException {
    List<byte[]> frames = List.of(frame("ready", new byte[] {'{', '}'}));
    while (!frames.isEmpty()) {
      for (byte[] frame : frames) {
        out.write(frame);
      }
      out.flush();
      alive.run();
      frames = next();
    }
  }

  /** What to write next; nothing once ended. */
  private synchronized List<byte[]> next() throws InterruptedException {
    long heartbeat = System.nanoTime() + HEARTBEAT.toNanos();
    while (!ended) {
      long now = System.nanoTime();
      long due = changedTopics.isEmpty() ? heartbeat : changeSentAt + COALESCE.toNanos();
      if (now - due >= 0) {
        queue.add(changedTopics.isEmpty() ? ":\n\n".getBytes(StandardCharsets.UTF_8) : change(now));
      }
      if (!queue.isEmpty()) {
        List<byte[]> frames = queue;
        queue = new ArrayList<>();
        queuedBytes = 0;
        return frames;
      }
      TimeUnit.NANOSECONDS.timedWait(this, due - now);
    }
    return List.of();
  }

  private byte[] change(long now) {
    ObjectNode change = JsonTrees.object();
    changedTopics.forEach(change.putArray("topics")::add);
    changedSeries.stream()
        .filter(id -> !id.isEmpty())
        .limit(MOST_NAMED)
        .forEach(change.putArray("series")::add);
    change.put("more", changedSeries.size() > MOST_NAMED);
    changedTopics.clear();
    changedSeries.clear();
    changeSentAt = now;
    return frame("change", JsonTrees.bytes(change));
  }

  private boolean watches(String series) {
    return globs.isEmpty() || globs.stream().anyMatch(glob -> Text.matches(glob, series));
  }
}
