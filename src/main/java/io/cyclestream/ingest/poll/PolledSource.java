package io.cyclestream.ingest.poll;

import io.cyclestream.ingest.Secrets;
import io.cyclestream.ingest.SourceException;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One thing that is polled, with its own schedule, notes and status. */
public final class PolledSource {
  /** The note in which a fetcher adds to its publisher's notice. */
  static final String NOTICE = "notice";

  private static final int LONGEST_MESSAGE = 1000;

  private final String kind;
  private final String name;
  private final Subject subject;
  private final Naming naming;
  private final Duration every;
  private final boolean live;

  /**
   * What is fetched.
   *
   * @param name for people; it holds no secret
   * @param request all that decides what is fetched, less keys and passwords
   * @param client null for a folder
   */
  record Subject(
      String name,
      String request,
      Fetcher fetcher,
      @Nullable Publisher publisher,
      @Nullable PublisherClient client,
      Secrets secrets) {}

  /** The {@code id} and {@code prefix} of a source. */
  record Naming(@Nullable String id, String prefix) {
    String of(String published) {
      return prefix + Objects.requireNonNullElse(id, published);
    }
  }

  /**
   * How a poll went.
   *
   * @param errors empty if it succeeded
   */
  public record Outcome(boolean changed, List<String> errors) {}

  PolledSource(
      String kind, String name, Subject subject, Naming naming, Duration every, boolean live) {
    this.kind = kind;
    this.name = name;
    this.subject = subject;
    this.naming = naming;
    this.every = every;
    this.live = live;
  }

  /** Polls once. It tells of a failure in the outcome, in words that hold no secret. */
  public Outcome poll(Destination destination, Instant now) throws InterruptedException {
    Poll poll = new Poll(this, destination, now);
    List<String> errors = new ArrayList<>();
    try {
      poll.run(subject.fetcher());
    } catch (SourceException | BadInputException | IllegalStateException e) {
      errors.add(String.valueOf(e.getMessage()));
    } catch (DateTimeParseException e) {
      errors.add("The reply has " + Text.quote(e.getParsedString()) + " in place of a date.");
    } catch (RuntimeException | OutOfMemoryError e) {
      errors.add("It could not be read: " + e);
    }
    errors.addAll(poll.problems());
    return new Outcome(poll.changed(), errors.stream().map(this::safe).toList());
  }

  /** The key of {@code sources} that tells its kind, such as {@code fred}. */
  public String kind() {
    return kind;
  }

  public String name() {
    return name;
  }

  /** Names its notes. A source that asks for other data, or names it otherwise, starts afresh. */
  public String key() {
    return SentSeries.digest(String.join("\n", kind, subject.request(), naming.of("*")));
  }

  public Optional<String> credit() {
    return Optional.ofNullable(subject.publisher()).map(Publisher::credit);
  }

  /** What its publisher's terms ask to be shown, given the source's notes. */
  public Optional<String> notice(Map<String, String> notes) {
    return Optional.ofNullable(subject.publisher())
        .map(
            publisher ->
                Stream.of(publisher.notice(), notes.get(NOTICE))
                    .filter(Objects::nonNull)
                    .collect(Collectors.joining(" ")));
  }

  Duration every() {
    return every;
  }

  /** Whether its old vintages are news too. */
  boolean isLive() {
    return live;
  }

  Naming naming() {
    return naming;
  }

  /** The {@code source} of its releases, where the reply names none. */
  @Nullable String origin() {
    Publisher publisher = subject.publisher();
    PublisherClient client = subject.client();
    return publisher != null ? publisher.title : client == null ? null : client.url("").getHost();
  }

  Optional<Throttle> throttle() {
    return Optional.ofNullable(subject.client()).map(PublisherClient::throttle);
  }

  /** The text as one line of bounded length, without this source's secrets. */
  String safe(String text) {
    return Text.printable(Text.shorten(subject.secrets().hide(text), LONGEST_MESSAGE));
  }
}
