package io.cyclestream.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.series.Text;
import io.javalin.http.Context;
import java.util.List;
import java.util.function.Supplier;

/** Reloads this instance's configuration and then, if that went well, the others'. */
record ReloadRoute(Instances instances, Supplier<ObjectNode> reload) implements Routes.Action {
  @Override
  public void run(Context context) throws InterruptedException {
    List<String> others = Peers.relayed(context) ? List.of() : instances.others();
    ObjectNode answer;
    try {
      answer = reload.get();
    } catch (IllegalStateException e) {
      throw new Problem(503, "The configuration was not reloaded. " + e.getMessage());
    }
    for (String other : others) {
      try {
        instances.peers().ask(other, context.path(), new byte[0]).await();
      } catch (Problem e) {
        throw new Problem(
            502,
            "This instance has reloaded, but not the one at %s: %s"
                .formatted(Text.printable(other), e.getMessage()));
      }
    }
    Answers.json(context, answer.put("instances", others.size() + 1));
  }
}
