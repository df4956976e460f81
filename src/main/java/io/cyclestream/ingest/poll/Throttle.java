package io.cyclestream.ingest.poll;

import dev.failsafe.RateLimiter;
import io.cyclestream.ingest.Reply;
import io.cyclestream.ingest.SourceException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Semaphore;

/** Paces the requests to one publisher, over all its sources. */
final class Throttle {
  /** A longer {@code Retry-After} ends the poll, and puts off the next. */
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

  private static final Duration LONGEST_QUEUE = Duration.ofMinutes(15);

  private final RateLimiter<Reply> limiter;
  private final Semaphore connections;
  private Instant notBefore = Instant.EPOCH;

  /** One request. */
  interface Request {
    Reply send() throws InterruptedException;
  }

  Throttle(int requests, Duration window, int atOnce) {
    limiter = RateLimiter.<Reply>burstyBuilder(requests, window).build();
    connections = new Semaphore(atOnce, true);
  }

  /** Sends a request when its turn has come, and heeds its reply's {@code Retry-After}. */
  Reply send(Request request) throws InterruptedException {
    connections.acquire();
    try {
      do {
        awaitHold();
        if (!limiter.tryAcquirePermit(LONGEST_QUEUE)) {
          throw new SourceException(
              "The publisher's rate limit is used up. Poll less often, or join sources into one.");
        }
      } while (Instant.now().isBefore(notBefore()));
      Reply reply = request.send();
      if (reply.status() >= 400) {
        reply.retryAfter().ifPresent(wait -> hold(Instant.now().plus(wait)));
      }
      return reply;
    } finally {
      connections.release();
    }
  }

  synchronized Instant notBefore() {
    return notBefore;
  }

  synchronized void hold(Instant until) {
    notBefore = notBefore.isAfter(until) ? notBefore : until;
  }

  private void awaitHold() throws InterruptedException {
    Duration left = Duration.between(Instant.now(), notBefore());
    if (left.compareTo(LONGEST_PAUSE) > 0) {
      throw new SourceException(
          "The publisher asks not to be called before %s."
              .formatted(notBefore().truncatedTo(ChronoUnit.SECONDS)));
    }
    if (!left.isNegative()) {
      Thread.sleep(left.toMillis() + 1);
    }
  }
}
