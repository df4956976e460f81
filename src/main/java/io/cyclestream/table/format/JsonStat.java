package io.cyclestream.table.format;

import static io.cyclestream.table.format.JsonTree.list;
import static io.cyclestream.table.format.JsonTree.object;
import static io.cyclestream.table.format.JsonTree.text;

import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Limits;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.cell.ReadException;
import io.cyclestream.table.cell.Words;
import io.cyclestream.table.period.Periods;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a JSON-stat data set: one list of values, in the order of its dimensions' members. */
final class JsonStat {
  /**
   * @param units for each member's code, what the file says of its units
   */
  private record Dimension(String id, String label, List<Cube.Member> members, Map<?, ?> units) {}

  private final Map<?, ?> dataset;
  private final List<Dimension> dimensions = new ArrayList<>();
  private final Notes notes;
  private final Cube cube;
  private final int time;
  private final int part;

  private JsonStat(Map<?, ?> dataset, Notes notes) {
    this.dataset = dataset;
    this.notes = notes;
    cube = new Cube(notes);
    // Version 1 keeps the order and the roles among the dimensions.
    Map<?, ?> described = object(dataset.get("dimension"));
    Map<?, ?> frame = dataset.get("id") instanceof List ? dataset : described;
    list(frame.get("id"))
        .forEach(id -> dimensions.add(dimension(text(id), object(described.get(id)))));
    List<?> sizes = list(frame.get("size"));
    if (!sizes.equals(
        dimensions.stream().map(each -> String.valueOf(each.members.size())).toList())) {
      throw malformed("its \"size\" does not fit its dimensions");
    }
    List<?> roles = list(object(frame.get("role")).get("time"));
    time =
        find(each ->
                (roles.contains(each.id) || Cube.isTime(each.id) || Cube.isTime(each.label))
                    && hasPeriods(each))
            .or(() -> find(each -> each.members.size() > 1 && hasPeriods(each)))
            .orElseThrow(
                () ->
                    notes.fault(
                        0,
                        "No dimension of this JSON-stat holds periods. Download a table over time."));
    part =
        find(each ->
                !hasPeriods(each)
                    && Stream.of(Words.MONTH, Words.QUARTER)
                        .anyMatch(words -> words.in(each.id) || words.in(each.label)))
            .orElse(-1);
  }

  static boolean isDataset(Map<?, ?> reply) {
    return dataset(reply).get("dimension") instanceof Map && dataset(reply).containsKey("value");
  }

  static Content read(Map<?, ?> reply, Notes notes) {
    notes.guess("format", "JSON-stat", "it has dimensions and one list of values", "");
    return new JsonStat(dataset(reply), notes).read();
  }

  /** Version 1 wraps the data set in an object of one field. */
  private static Map<?, ?> dataset(Map<?, ?> reply) {
    return reply.size() == 1 ? object(reply.values().iterator().next()) : reply;
  }

  private Content read() {
    double cells =
        dimensions.stream().mapToDouble(each -> each.members.size()).reduce(1, (a, b) -> a * b);
    if (dataset.get("value") instanceof List<?> values) {
      if (!values.isEmpty() && values.size() != cells) {
        throw malformed("it has " + values.size() + " values for " + (long) cells + " cells");
      }
      IntStream.range(0, values.size()).forEach(position -> add(position, values.get(position)));
    } else {
      Map<Long, Object> values = new TreeMap<>();
      object(dataset.get("value"))
          .forEach(
              (key, value) -> {
                if (!Numbers.isInteger(key.toString()) || Long.parseLong(key.toString()) >= cells) {
                  throw malformed(Text.quote(key.toString()) + " is the position of no cell");
                }
                values.put(Long.parseLong(key.toString()), value);
              });
      values.forEach(this::add);
    }
    return cube.content();
  }

  /** The last dimension changes fastest. */
  private void add(long position, Object value) {
    if (text(value).isEmpty()) {
      return;
    }
    Cube.Member[] members = new Cube.Member[dimensions.size()];
    long rest = position;
    for (int i = members.length - 1; i >= 0; i--) {
      List<Cube.Member> all = dimensions.get(i).members;
      members[i] = all.get((int) (rest % all.size()));
      rest /= all.size();
    }
    List<Cube.Member> key =
        IntStream.range(0, members.length)
            .filter(i -> i != time && i != part)
            .mapToObj(i -> members[i])
            .toList();
    String period =
        period(members[time]) + (part < 0 ? "" : " " + Text.shorten(members[part].label(), 30));
    cube.add(key, () -> attributes(members), period, text(value));
  }

  private Map<String, String> attributes(Cube.Member[] members) {
    Map<String, String> attributes = new HashMap<>();
    attributes.put("label", text(dataset.get("label")));
    attributes.put("source", text(dataset.get("source")));
    for (int i = 0; i < members.length; i++) {
      Map<?, ?> unit = object(dimensions.get(i).units.get(members[i].code()));
      Stream.of("label", "base", "symbol")
          .map(key -> text(unit.get(key)))
          .filter(each -> !each.isEmpty())
          .findFirst()
          .ifPresent(found -> attributes.put("unit", found));
    }
    return attributes;
  }

  private Dimension dimension(String id, Map<?, ?> described) {
    Map<?, ?> category = object(described.get("category"));
    Map<?, ?> labels = object(category.get("label"));
    Object index = category.get("index");
    List<?> codes =
        index instanceof List<?> listed
            ? listed
            : index instanceof Map<?, ?> positions
                ? positions.keySet().stream()
                    .sorted(
                        Comparator.comparingDouble(
                            code -> Numbers.plain(text(positions.get(code)), '.')))
                    .toList()
                : List.copyOf(labels.keySet());
    List<Cube.Member> members =
        codes.stream()
            .map(code -> new Cube.Member(id, text(code), text(labels.get(code))))
            .toList();
    Limits.reserve(50L * members.size(), notes);
    return new Dimension(id, text(described.get("label")), members, object(category.get("unit")));
  }

  private Optional<Integer> find(Predicate<Dimension> test) {
    return IntStream.range(0, dimensions.size())
        .filter(i -> test.test(dimensions.get(i)))
        .boxed()
        .findFirst();
  }

  private static boolean hasPeriods(Dimension dimension) {
    return dimension.members.stream()
        .map(JsonStat::period)
        .allMatch(
            text -> Periods.looksLike(text) || (Numbers.isInteger(text) && text.length() > 4));
  }

  /** Some offices number their periods, and spell them only in the labels. */
  private static String period(Cube.Member member) {
    return Periods.looksLike(member.code()) || !Periods.looksLike(member.label())
        ? member.code()
        : member.label();
  }

  private ReadException malformed(String fault) {
    return notes.fault(0, "This is not valid JSON-stat: " + fault + ". Fetch it again.");
  }
}
