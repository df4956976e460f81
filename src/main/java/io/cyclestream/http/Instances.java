package io.cyclestream.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.series.Text;
import io.cyclestream.stream.SeriesLocator;
import io.cyclestream.wire.JsonTrees;
import io.javalin.http.Context;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gets an answer from the instance that holds a series, or a share of one from every instance. */
record Instances(SeriesLocator locator, Peers peers) {
  private static final Pattern UNENCODED = Pattern.compile("[^\\w%&=+.,*-]+");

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
    return List.copyOf(byInstance(target, body, own).values());
  }

  /**
   * Every instance's share of the answer to a GET, by its address, with this one's first. If
   * another instance is asking, it is given this one's share instead, and there are none.
   */
  Map<String, JsonNode> gather(Context context, Local<JsonNode> own) throws InterruptedException {
    if (Peers.relayed(context)) {
      Answers.json(context, own.answer());
      return Map.of();
    }
    return byInstance(target(context), null, own);
  }

  /** The addresses of the other instances that hold series. */
  List<String> others() {
    return locator.owners().values().stream()
        .distinct()
        .filter(owner -> !locator.isSelf(owner))
        .toList();
  }

  /** A request's path and query, with what a lenient client left unencoded made fit for a URI. */
  static String target(Context context) {
    String query = Objects.requireNonNullElse(context.queryString(), "");
    return context.path()
        + "?"
        + UNENCODED.matcher(query).replaceAll(odd -> Text.percentEncoded(odd.group()));
  }

  private Map<String, JsonNode> byInstance(
      String target, byte @Nullable [] body, Local<JsonNode> own) throws InterruptedException {
    List<Peers.Call> calls =
        others().stream().map(other -> peers.ask(other, target, body)).toList();
    Map<String, JsonNode> shares = new LinkedHashMap<>(Map.of("", own.answer()));
    for (Peers.Call call : calls) {
      shares.put(call.instance(), JsonTrees.parse(call.await()));
    }
    List<Integer> covered = new ArrayList<>();
    shares
        .values()
        .forEach(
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
