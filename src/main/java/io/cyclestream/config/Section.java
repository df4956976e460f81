package io.cyclestream.config;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Internal;
import io.cyclestream.series.Text;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * One mapping of the configuration. A value comes from the overrides or else from the file. Errors
 * name the place and never repeat the value, which may be a secret.
 */
@Internal
public final class Section {
  private final String source;
  private final String path;
  private final Overrides overrides;
  private final @Nullable Node node;
  private final Map<String, NodeTuple> entries = new LinkedHashMap<>();

  Section(String source, String path, @Nullable Node node, Overrides overrides) {
    this.source = source;
    this.path = path;
    this.overrides = overrides;
    this.node = node;
    if (node instanceof MappingNode mapping) {
      for (NodeTuple tuple : mapping.getValue()) {
        String key = scalar(tuple.getKeyNode(), "a key");
        if (entries.put(key, tuple) != null) {
          throw at(tuple.getKeyNode(), Text.quote(key) + " is given twice. Keep one.");
        }
      }
    } else if (node != null && !isNull(node)) {
      throw at(node, "expected lines of the form key: value.");
    }
  }

  /** Refuses any key but these, naming the nearest. */
  public Section allow(String... keys) {
    return allow(List.of(keys));
  }

  public Section allow(Collection<String> keys) {
    entries.forEach(
        (key, tuple) -> {
          if (!keys.contains(key)) {
            throw at(
                tuple.getKeyNode(),
                "unknown key %s. Did you mean %s?"
                    .formatted(Text.quote(key), Text.nearest(key, keys)));
          }
        });
    return this;
  }

  /** The keys that the file gives here. */
  public Set<String> keys() {
    return entries.keySet();
  }

  public boolean has(String key) {
    return overrides.value(path + key) != null || value(key) != null;
  }

  public Optional<String> string(String key) {
    String override = overrides.value(path + key);
    return override != null
        ? Optional.of(override)
        : Optional.ofNullable(value(key)).map(value -> scalar(value, key));
  }

  /** A value read by a function, whose {@link BadInputException} gains the key's place. */
  public <T> Optional<T> parsed(String key, Function<String, T> parse) {
    return string(key).map(text -> placed(key, () -> parse.apply(text)));
  }

  public Optional<Integer> integer(String key, int least, int most) {
    return parsed(
        key,
        text -> {
          if (!text.matches("-?\\d{1,10}")
              || Long.parseLong(text) < least
              || Long.parseLong(text) > most) {
            throw new BadInputException(
                key + " must be a whole number from " + least + " to " + most + ".");
          }
          return Integer.valueOf(text);
        });
  }

  public Optional<Boolean> bool(String key) {
    return parsed(
        key,
        text ->
            switch (text.toLowerCase(Locale.ROOT)) {
              case "true", "yes", "on" -> true;
              case "false", "no", "off" -> false;
              default -> throw new BadInputException(key + " must be true or false.");
            });
  }

  /** An http or https URL. */
  public Optional<URI> url(String key) {
    return parsed(key, text -> Scalars.url(key, text));
  }

  /** A time above zero, such as {@code 500ms}, {@code 15m} or {@code 10d}. */
  public Optional<Duration> duration(String key) {
    return parsed(key, text -> Scalars.duration(key, text));
  }

  /** A list, or one value alone. In an environment variable, commas part the values. */
  public List<String> strings(String key) {
    String override = overrides.value(path + key);
    return override != null
        ? Arrays.stream(override.split(",")).map(String::strip).filter(s -> !s.isEmpty()).toList()
        : items(key).stream().map(item -> scalar(item, key)).toList();
  }

  /** The mapping under a key; an empty one if the file has none. */
  public Section section(String key) {
    return new Section(source, path + key + ".", value(key), overrides);
  }

  /** The mappings of a list, or one mapping alone. Nothing overrides their values. */
  public List<Section> sections(String key) {
    return items(key).stream().map(item -> new Section(source, "", item, Overrides.NONE)).toList();
  }

  /** An error at a key's line, or at the flag or variable that set it. */
  public BadInputException error(String key, String message) {
    String origin = overrides.origin(path + key);
    NodeTuple tuple = entries.get(key);
    return origin != null
        ? new BadInputException(origin + ": " + message)
        : at(tuple == null ? node : tuple.getKeyNode(), message);
  }

  /** Runs something whose {@link BadInputException} is to gain a key's place. */
  <T> T placed(String key, Supplier<T> action) {
    try {
      return action.get();
    } catch (BadInputException e) {
      throw error(key, String.valueOf(e.getMessage()));
    }
  }

  /** Each value of a list read by a function, whose error gains that value's own line. */
  <T> List<T> each(String key, Function<String, T> parse) {
    List<T> results = new ArrayList<>();
    for (Node item : items(key)) {
      String text = scalar(item, "each of " + key);
      try {
        results.add(parse.apply(text));
      } catch (BadInputException e) {
        throw at(item, String.valueOf(e.getMessage()));
      }
    }
    return results;
  }

  boolean isMapping(String key) {
    return value(key) instanceof MappingNode;
  }

  /** All values here as text, those that only the environment gives included. */
  Map<String, String> texts() {
    Map<String, String> texts = new LinkedHashMap<>();
    entries.forEach((key, tuple) -> texts.put(key, scalar(tuple.getValueNode(), key)));
    texts.putAll(overrides.under(path));
    return texts;
  }

  /** All values here as numbers, booleans or text. */
  Map<String, Object> plain() {
    Map<String, Object> plain = new LinkedHashMap<>();
    texts().forEach((key, text) -> plain.put(key, typed(key, text)));
    return plain;
  }

  private Object typed(String key, String text) {
    Node value = value(key);
    if (value != null && value.getTag().equals(Tag.BOOL)) {
      return bool(key).orElseThrow();
    }
    if (value instanceof ScalarNode scalar && scalar.isPlain()) {
      if (text.matches("-?\\d{1,9}")) {
        return Integer.valueOf(text);
      }
      if (text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
        return Double.valueOf(text);
      }
    }
    return text;
  }

  private List<Node> items(String key) {
    Node value = value(key);
    if (value == null) {
      return List.of();
    }
    return value instanceof SequenceNode list ? list.getValue() : List.of(value);
  }

  private @Nullable Node value(String key) {
    NodeTuple tuple = entries.get(key);
    return tuple == null || isNull(tuple.getValueNode()) ? null : tuple.getValueNode();
  }

  private String scalar(Node value, String what) {
    if (value instanceof ScalarNode scalar) {
      return scalar.getValue();
    }
    throw at(
        value,
        what + " must be a single value. Put it in quotes if it holds a colon or a bracket.");
  }

  private BadInputException at(@Nullable Node place, String message) {
    String line = place == null ? "" : ", line " + (place.getStartMark().getLine() + 1);
    return new BadInputException(source + line + ": " + message);
  }

  private static boolean isNull(Node node) {
    return node.getTag().equals(Tag.NULL);
  }
}
