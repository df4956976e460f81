package io.cyclestream.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.ingest.ReleaseValidator;
import io.cyclestream.ingest.SendFlags;
import io.cyclestream.query.QueryParameters;
import io.cyclestream.series.Release;
import io.cyclestream.series.Text;
import io.cyclestream.series.Vintage;
import io.cyclestream.stream.SeriesLocator;
import io.cyclestream.stream.client.Warning;
import io.cyclestream.table.Publications;
import io.cyclestream.table.ReadOptions;
import io.cyclestream.table.Table;
import io.cyclestream.table.Tables;
import io.cyclestream.table.cell.Limits;
import io.cyclestream.table.cell.ReadException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The releases in a request's body, which is either records or a file. All have been checked. */
final class Upload {
  private static final List<String> FOR_ANY_BODY =
      List.of("dry-run", "wait", "vintage", "live", "replace", "confirmed", "transform");
  static final List<String> PARAMETERS =
      Stream.of(FOR_ANY_BODY, List.of("name"), ReadOptions.NAMES).flatMap(List::stream).toList();

  /** Records take about this many times their size as releases. */
  private static final int RECORDS_GROWTH = 7;

  /** The file's; empty if none is given. */
  final String name;

  final Receipt receipt = new Receipt();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final ReleaseValidator validator;
  private final SendFlags flags;
  private final List<Release> records = new ArrayList<>();
  private final @Nullable Table table;

  /**
   * @param maxBytes the most that a packed file may unpack to
   */
  Upload(
      Body body,
      QueryParameters query,
      ReleaseValidator validator,
      UploadMemory.Lease memory,
      int maxBytes) {
    memory.require(body.bytes().length);
    String vintage = query.text("vintage");
    this.validator = validator;
    flags =
        new SendFlags(
            vintage == null ? null : Vintage.parse(vintage),
            query.flag("live"),
            query.flag("replace"),
            query.flag("confirmed"),
            Instant.now());
    name = query.text("name", Objects.requireNonNullElse(body.fileName(), ""));
    if (name.isEmpty() && Records.isMeant(body.bytes())) {
      query.allowOnly(
          Stream.concat(FOR_ANY_BODY.stream(), Stream.of("frequency", "id")).toList(),
          "applies to files only. To name the series of records, use id.");
      table = null;
      memory.require((long) RECORDS_GROWTH * body.bytes().length);
      records.addAll(
          Records.read(body.bytes(), query.text("id"), release -> check(complete(release))));
    } else {
      table = read(body, options(query).within(new Limits(maxBytes, memory::take)), memory);
      forEach(this::check);
    }
  }

  /** Gives the releases in order. A file's are made anew, as its vintages may hold many values. */
  void forEach(Consumer<Release> action) {
    if (table == null) {
      records.forEach(action);
    } else {
      Publications.whole(table, release -> action.accept(complete(release)));
    }
  }

  /** Gives all the releases of one series before those of the next. */
  void forEachBySeries(Consumer<Release> action) {
    if (table == null) {
      records.stream()
          .collect(Collectors.groupingBy(Release::series, LinkedHashMap::new, Collectors.toList()))
          .values()
          .forEach(ofOne -> ofOne.forEach(action));
    } else {
      forEach(action);
    }
  }

  /** How much there is and, of a file, how it was read. */
  ObjectNode account() {
    ObjectNode account = table == null ? receipt.ofRecords() : receipt.ofFile(table);
    warnings.forEach(warning -> account.withArrayProperty("warnings").add(warning));
    return account;
  }

  /** Tells the sender of those series that are known here to be damaged or frozen. */
  void warnOfSetAside(SeriesLocator locator) {
    receipt.ids().stream()
        .filter(locator::isSetAside)
        .limit(Receipt.MOST_LISTED)
        .forEach(id -> locator.warningOf(id).map(Warning::message).ifPresent(warnings::add));
  }

  /** Tells whoever stores a series under the id that release 1.0.0 gave one of this file's. */
  void warnOfRenamings(Predicate<String> stored) {
    if (table != null) {
      warnings.addAll(table.renamings(stored));
    }
  }

  private Table read(Body body, ReadOptions options, UploadMemory.Lease memory) {
    try {
      return Tables.read(body.bytes(), Text.printable(Text.shorten(name, 200)), options);
    } catch (ReadException e) {
      throw e.kind() == ReadException.Kind.LIMIT ? memory.refusal(e) : e;
    }
  }

  private Release complete(Release release) {
    return flags.apply(validator.complete(release));
  }

  private Release check(Release release) {
    receipt.count(validator.check(release));
    flags.warning(release).ifPresent(warnings::add);
    validator.warning(release).ifPresent(warnings::add);
    return release;
  }

  private static ReadOptions options(QueryParameters query) {
    Map<String, String> given = new HashMap<>();
    for (String name : ReadOptions.NAMES) {
      if (!name.equals("series") && !query.all(name).isEmpty()) {
        given.put(name, query.text(name, ""));
      }
    }
    return ReadOptions.of(given).withSeries(query.all("series")).forService();
  }
}
