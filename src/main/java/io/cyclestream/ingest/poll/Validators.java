package io.cyclestream.ingest.poll;

import io.cyclestream.ingest.Reply;
import java.util.HashMap;
import java.util.Map;

/** HTTP's way of asking for a reply only if it has changed. */
final class Validators {
  private Validators() {}

  /** The headers that get a 304 if the last reply still holds. */
  static Map<String, String> conditions(Poll poll) {
    Map<String, String> headers = new HashMap<>();
    poll.shortcut("etag").ifPresent(tag -> headers.put("If-None-Match", tag));
    poll.shortcut("last-modified").ifPresent(time -> headers.put("If-Modified-Since", time));
    return headers;
  }

  /** Whether the reply is the 304 that was asked for. */
  static boolean unchanged(Poll poll, Reply reply) {
    return reply.status() == 304 && !conditions(poll).isEmpty();
  }

  /** Notes a reply's validators: its tag, and its date if that can be trusted. */
  static void note(Poll poll, Reply reply, boolean trustDate) {
    poll.note("etag", reply.header("ETag").orElse(""));
    // A date counts whole seconds, so it cannot tell of a second change within the same one.
    boolean settled = !reply.time("Last-Modified").equals(reply.time("Date"));
    poll.note(
        "last-modified", trustDate && settled ? reply.header("Last-Modified").orElse("") : "");
  }
}
