package io.cyclestream.ingest.poll;

import io.cyclestream.ingest.Reply;
import io.cyclestream.ingest.Secrets;
import io.cyclestream.ingest.SourceException;
import io.cyclestream.ingest.poll.PolledSource.Subject;
import io.cyclestream.table.ReadOptions;
import io.cyclestream.table.Table;
import java.net.URI;
import java.util.Arrays;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A file at a URL. */
final class WebFile implements Fetcher {
  private final PublisherClient client;
  private final String path;
  private final String file;
  private final ReadOptions options;

  private WebFile(PublisherClient client, String path, String file, ReadOptions options) {
    this.client = client;
    this.path = path;
    this.file = file;
    this.options = options;
  }

  static Subject of(SourceEntry entry) {
    URI url = entry.allow(ReadOptions.NAMES).url("url").orElseThrow();
    PublisherClient client = entry.client(url.getScheme() + "://" + url.getRawAuthority());
    String path = url.getRawPath() + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery());
    // The rest of the path may be a secret too, as in a link to a shared spreadsheet.
    String file = url.getPath().substring(url.getPath().lastIndexOf('/') + 1);
    Map<String, String> flags = entry.readFlags();
    Secrets secrets = Secrets.of(client.url(path));
    return new Subject(
        "url:" + url.getHost() + "/" + file,
        url.getHost() + ":" + url.getPort() + path + flags,
        new WebFile(client, path, file.isEmpty() ? url.getHost() : file, ReadOptions.of(flags)),
        null,
        client,
        secrets);
  }

  @Override
  public void fetch(Poll poll) throws InterruptedException {
    Reply reply = client.request(path, Validators.conditions(poll));
    if (Validators.unchanged(poll, reply)) {
      return;
    }
    client.successful(reply);
    // Where only the closing of the connection ends a reply, one that was cut looks whole.
    if (reply.header("Content-Length").isEmpty()
        && reply.header("Transfer-Encoding").isEmpty()
        && !Arrays.equals(reply.body(), client.get(path).body())) {
      throw new SourceException("Two downloads of it differ, so one may be cut short.");
    }
    Table table = PublisherClient.read(reply.body(), file, options);
    poll.offer(table, reply.time("Last-Modified"), UnaryOperator.identity());
    poll.warnOf(table);
    Validators.note(poll, reply, true);
  }
}
