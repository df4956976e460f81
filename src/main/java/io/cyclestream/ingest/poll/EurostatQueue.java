package io.cyclestream.ingest.poll;

import io.cyclestream.ingest.Reply;
import io.cyclestream.ingest.SourceException;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Eurostat answers a costly request with a ticket, against which it hands out the data later. */
final class EurostatQueue {
  private static final Pattern TICKET =
      Pattern.compile("<(?:\\w+:)?queued>\\s*<(?:\\w+:)?id>\\s*([\\w-]+)\\s*<");
  private static final Pattern STATUS = Pattern.compile("status>\\s*([A-Z_]+)\\s*<");
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(30);
  private static final long LONGEST_PAUSE_MILLIS = 30_000;

  private EurostatQueue() {}

  /** The reply to a request for a path; or, if that is a ticket, the data once it is ready. */
  static Reply await(PublisherClient client, String path, Reply reply) throws InterruptedException {
    Matcher ticket = TICKET.matcher(reply.start());
    if (!ticket.find()) {
      return reply;
    }
    String queue = path.replaceFirst("/sdmx/2\\.1/.*", "/1.0/async/");
    long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
    for (long pause = 250;
        System.nanoTime() < deadline;
        pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
      Thread.sleep(pause);
      Matcher found = STATUS.matcher(client.get(queue + "status/" + ticket.group(1)).start());
      String status = found.find() ? found.group(1) : "unknown";
      if (status.equals("AVAILABLE")) {
        return client.get(queue + "data/" + ticket.group(1));
      }
      if (!status.equals("SUBMITTED") && !status.equals("PROCESSING")) {
        throw new SourceException("Eurostat queued the request, and its status is " + status + ".");
      }
    }
    throw new SourceException(
        "Eurostat has kept the request in its queue for %d minutes. Ask for less."
            .formatted(LONGEST_WAIT.toMinutes()));
  }
}
