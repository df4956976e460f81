package io.cyclestream.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.series.Rejection;
import io.cyclestream.table.cell.ReadException;
import io.cyclestream.wire.JsonTrees;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;

/** A request that cannot be served. It is answered as problem+json (RFC 9457). */
final class Problem extends RuntimeException {
  static final String TYPE = "application/problem+json";

  private final int status;

  /** The detail is one line that says what is wrong and how to mend it. */
  Problem(int status, String detail) {
    super(detail);
    this.status = status;
  }

  static Problem rebalancing() {
    return new Problem(503, "The service is starting or rebalancing. Try again in a moment.");
  }

  static Problem stopping() {
    return new Problem(503, "The service is stopping.");
  }

  int status() {
    return status;
  }

  ObjectNode body() {
    ObjectNode body =
        JsonTrees.object()
            .put("type", "about:blank")
            .put("title", HttpStatus.forStatus(status).getMessage())
            .put("status", status)
            .put("detail", getMessage());
    if (getCause() instanceof ReadException fault) {
      fault.choice().ifPresent(choice -> body.set("choice", JsonTrees.MAPPER.valueToTree(choice)));
    }
    return getCause() instanceof Rejection rejection
        ? body.put("code", rejection.code().toString())
        : body;
  }

  /**
   * This problem, with the code of the cause if that is a rejection, or the choice that it offers.
   */
  Problem from(Throwable cause) {
    initCause(cause);
    return this;
  }

  void answer(Context context) {
    if (status == 503) {
      context.header("Retry-After", "2");
    } else if (status == 401) {
      context.header("WWW-Authenticate", "Bearer realm=\"cyclestream\"");
    }
    context.status(status).contentType(TYPE).result(JsonTrees.bytes(body()));
  }
}
