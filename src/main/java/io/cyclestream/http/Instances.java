package io.cyclestream.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.stream.SeriesLocator;
import io.cyclestream.wire.JsonTrees;
import io.javalin.http.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gets an answer from the instance that holds a series, or a share of one from every instance. */
record Instances(SeriesLocator locator, Peers peers) {
  /** What this instance itself has to say. */
  @FunctionalInterface
  interface Local<T> {
    T answer() throws InterruptedException;
  }

  /**
   * The answer of a series' owner.
   *
   * @param target what to ask another instance, percent-encoded
   * @param body null for a GET
   */
  byte[] fromOwner(
      Context context, String series, String target, byte @Nullable [] body, Local<byte[]> own)
      throws InterruptedException {
    boolean relayed = Peers.relayed(context);
    String owner = ownerOf(series);
    if (locator.isSelf(owner)) {
      return own.answer();
    } else if (relayed) {
      throw Problem.rebalancing();
    }
    return peers.ask(owner, target, body).await();
  }

  /**
   * Every instance's share. Each names its {@code partitions}: instances may disagree on who holds
   * what, and an answer with a partition missing must not go out.
   */
  List<JsonNode> gather(String target, byte @Nullable [] body, Local<JsonNode> own)
      throws InterruptedException {
    List<Peers.Call> calls =
        locator.owners().values().stream()
            .distinct()
            .filter(owner -> !locator.isSelf(owner))
            .map(owner -> peers.ask(owner, target, body))
            .toList();
    List<JsonNode> shares = new ArrayList<>(List.of(own.answer()));
    for (Peers.Call call : calls) {
      shares.add(JsonTrees.parse(call.await()));
    }
    List<Integer> covered = new ArrayList<>();
    shares.forEach(
        share -> share.path("partitions").forEach(partition -> covered.add(partition.asInt())));
    covered.sort(null);
    if (!covered.equals(IntStream.range(0, locator.partitions()).boxed().toList())) {
      throw Problem.rebalancing();
    }
    return shares;
  }

  String ownerOf(String series) {
    return Optional.ofNullable(locator.owners().get(locator.partitionOf(series)))
        .orElseThrow(Problem::rebalancing);
  }
}
