package io.cyclestream.ingest.poll;

import io.cyclestream.ingest.SourceStatus;
import io.cyclestream.ingest.poll.PolledSource.Outcome;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Polls sources until it is closed. Each has a thread, so one that is slow delays no other. */
public final class Scheduler implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Scheduler.class);
  private static final String STATUS = "status";
  private static final String NOT_BEFORE = "not-before";
  private static final Duration FIRST_RETRY = Duration.ofSeconds(30);

  private final Destination destination;
  private final Map<String, Job> jobs = new HashMap<>();

  public Scheduler(Destination destination) {
    this.destination = destination;
  }

  /** A source's status, from its notes. */
  public static SourceStatus status(Map<String, String> notes) {
    return SourceStatus.parse(notes.getOrDefault(STATUS, ""));
  }

  /**
   * Polls these sources from now on, and no others. A new one is polled at once. One that was there
   * keeps its turn, unless its pace has changed or it is failing.
   */
  public synchronized void poll(List<PolledSource> sources) {
    Map<String, Job> old = new HashMap<>(jobs);
    jobs.clear();
    for (PolledSource source : sources) {
      Job job = old.get(source.key());
      if (job != null
          && job.source.every().equals(source.every())
          && !status(destination.notes(source.key())).isFailing()) {
        job.source = source;
        old.remove(source.key());
      } else {
        job = new Job(source);
      }
      jobs.put(source.key(), job);
    }
    old.values().forEach(Thread::interrupt);
    jobs.values().stream().filter(job -> job.getState() == Thread.State.NEW).forEach(Thread::start);
  }

  @Override
  public void close() {
    poll(List.of());
  }

  /** After a failure: half a minute, doubled each time up to the usual pace, less some jitter. */
  static Duration pause(Duration every, int failures) {
    if (failures == 0) {
      return every;
    }
    long longest = Math.min(every.toMillis(), FIRST_RETRY.toMillis() << Math.min(failures - 1, 20));
    return Duration.ofMillis(Math.round(longest * ThreadLocalRandom.current().nextDouble(0.75, 1)));
  }

  private final class Job extends Thread {
    private volatile PolledSource source;
    private List<String> logged = List.of();

    Job(PolledSource source) {
      super("cyclestream-source");
      this.source = source;
      setDaemon(true);
    }

    @Override
    public void run() {
      // A publisher's request to stay away outlives a restart.
      String held = destination.notes(source.key()).get(NOT_BEFORE);
      if (held != null) {
        source.throttle().ifPresent(throttle -> throttle.hold(Instant.parse(held)));
      }
      try {
        while (!isInterrupted()) {
          Instant next = pollOnce();
          Thread.sleep(Math.max(0, Duration.between(Instant.now(), next).toMillis()));
        }
      } catch (InterruptedException e) {
        LOG.debug("{} has stopped.", source.name());
      }
    }

    private Instant pollOnce() throws InterruptedException {
      Outcome outcome = source.poll(destination, Instant.now());
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      Instant now = Instant.now();
      SourceStatus before = status(destination.notes(source.key()));
      SourceStatus after = outcome.changed() ? before.changed(now) : before;
      List<String> errors = outcome.errors();
      if (errors.isEmpty()) {
        after = after.succeeded(now);
      } else {
        String more = errors.size() == 1 ? "" : " (and " + (errors.size() - 1) + " more)";
        after = after.failed(now, errors.get(0) + more);
      }
      if (!errors.equals(logged)) {
        errors.stream().limit(20).forEach(error -> LOG.warn("Source {}: {}", source.name(), error));
      }
      logged = errors;
      Instant held = source.throttle().map(Throttle::notBefore).orElse(now);
      Instant due = now.plus(pause(source.every(), after.failures()));
      Instant next = held.isAfter(due) ? held : due;
      Map<String, String> notes =
          new HashMap<>(Map.of(STATUS, after.withNextPoll(next).toJson().toString()));
      if (held.isAfter(now)) {
        notes.put(NOT_BEFORE, held.toString());
      }
      destination.save(source.key(), notes);
      return next;
    }
  }
}
