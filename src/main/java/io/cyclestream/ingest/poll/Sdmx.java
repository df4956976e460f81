package io.cyclestream.ingest.poll;

import io.cyclestream.config.Section;
import io.cyclestream.ingest.Reply;
import io.cyclestream.ingest.poll.PolledSource.Subject;
import io.cyclestream.series.Observation;
import io.cyclestream.series.Release;
import io.cyclestream.series.Stamp;
import io.cyclestream.table.ReadOptions;
import io.cyclestream.table.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** One query to an SDMX service: the ECB's, Eurostat's, the OECD's, the BIS's or the IMF's. */
final class Sdmx implements Fetcher {
  private static final String FETCHED = "fetched";
  private static final String CSV = "application/vnd.sdmx.data+csv;version=";
  private static final Map<String, Service> SERVICES =
      Map.of(
          "ecb", new Service(Publisher.ECB, "/service", "format=csvdata", "text/csv"),
          // JSON-stat, as its CSV has no titles.
          "eurostat",
              new Service(
                  Publisher.EUROSTAT, "/eurostat/api/dissemination/sdmx/2.1", "format=JSON", "*/*"),
          "oecd", new Service(Publisher.OECD, "/public/rest", "", CSV + "2.0.0;labels=both"),
          "bis", new Service(Publisher.BIS, "/api/v1", "format=csv", "*/*"),
          "imf", new Service(Publisher.IMF, "/external/sdmx/2.1", "", CSV + "1.0.0"));

  private final Service service;
  private final PublisherClient client;
  private final String flow;
  private final String path;

  private record Service(Publisher publisher, String root, String format, String accept) {}

  private Sdmx(Service service, PublisherClient client, String flow, String path) {
    this.service = service;
    this.client = client;
    this.flow = flow;
    this.path = path;
  }

  static Subject of(SourceEntry entry) {
    Section section = entry.allow(List.of("flow", "key", "start"));
    String name = entry.required("sdmx", "ecb").toLowerCase(Locale.ROOT);
    Service service = SERVICES.get(name);
    if (service == null) {
      throw section.error(
          "sdmx", "sdmx must be ecb, eurostat, oecd, bis or imf. For another, use url.");
    }
    String flow = entry.required("flow", "EXR");
    String key = entry.required("key", "M.USD.EUR.SP00.A");
    // Eurostat keeps its trade data in a service of its own.
    String root =
        flow.startsWith("DS-") ? service.root.replace("/api/", "/api/comext/") : service.root;
    String path =
        "%s/data/%s/%s".formatted(root, PublisherClient.escape(flow), PublisherClient.escape(key));
    path = with(path, service.format);
    path =
        with(
            path,
            section
                .string("start")
                .map(s -> "startPeriod=" + PublisherClient.escape(s))
                .orElse(""));
    PublisherClient client = entry.client(service.publisher);
    return SourceEntry.subject(
        name + ":" + flow + "/" + key,
        path,
        new Sdmx(service, client, flow, path),
        service.publisher,
        client);
  }

  @Override
  public void fetch(Poll poll) throws InterruptedException {
    List<Table> deletions = new ArrayList<>();
    Optional<String> fetched = poll.recall(FETCHED);
    if (fetched.isPresent()) {
      Reply news =
          client.request(
              with(path, "updatedAfter=" + fetched.get()), Map.of("Accept", service.accept));
      if (news.status() == 200 && !isNothing(news)) {
        SdmxRows.of(news, flow, poll.now()).deleted().map(this::read).ifPresent(deletions::add);
      } else if (isNothing(news) && poll.shortcut(FETCHED).isPresent()) {
        return;
      } else if (news.status() == 429 || news.status() >= 500) {
        throw client.failure(news, "");
      }
    }

    Map<String, String> headers = Validators.conditions(poll);
    headers.put("Accept", service.accept);
    Reply reply = client.request(path, headers);
    if (Validators.unchanged(poll, reply)) {
      return;
    }
    reply = EurostatQueue.await(client, path, client.successful(reply));
    SdmxRows rows = SdmxRows.of(reply, flow, poll.now());
    rows.deleted().map(this::read).ifPresent(deletions::add);
    // Of the others it is unconfirmed, or known to be years out of date.
    boolean dated = service.publisher == Publisher.ECB;
    poll.offer(
        read(rows.observed()),
        dated ? reply.time("Last-Modified") : Optional.empty(),
        release -> withdrawing(Forecasts.without(release, rows.lastActual()), deletions));
    Validators.note(poll, reply, dated);
    if (service.publisher == Publisher.OECD) {
      // A little early, for an update that was made while the reply was being put together.
      Instant time = reply.time("Date").orElse(poll.now()).minusSeconds(60);
      poll.note(FETCHED, time.truncatedTo(ChronoUnit.SECONDS).toString());
    }
  }

  private Table read(byte[] body) {
    return PublisherClient.read(body, flow, ReadOptions.defaults());
  }

  private static boolean isNothing(Reply reply) {
    return reply.status() == 204
        || (reply.status() == 404 && reply.start().matches("(?s).*No(Results|Records)Found.*"))
        || (reply.status() == 200 && reply.start().matches("([^\n<{]*TIME_PERIOD.*)?"));
  }

  /** The release, which also withdraws the deleted periods for which it has no value. */
  private static Release withdrawing(Release release, List<Table> deletions) {
    List<Observation> all = new ArrayList<>(release.observations());
    Set<Stamp> known = all.stream().map(Observation::period).collect(Collectors.toSet());
    deletions.stream()
        .flatMap(table -> table.series().stream())
        .filter(series -> series.id().equals(release.series()))
        .flatMap(series -> series.newest().release(false).observations().stream())
        .filter(deleted -> known.add(deleted.period()))
        .forEach(deleted -> all.add(new Observation(deleted.period(), Double.NaN)));
    return release.withObservations(all);
  }

  private static String with(String path, String parameter) {
    return parameter.isEmpty() ? path : path + (path.contains("?") ? "&" : "?") + parameter;
  }
}
