package io.cyclestream.config;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Internal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * A configuration after its file was read again.
 *
 * @param config with the new file's sections that can be reloaded, and the others as they were
 * @param changed the sections that differ, and now apply
 * @param ignored those that differ, and apply only after a restart
 */
@Internal
public record Reload(Config config, List<String> changed, List<String> ignored) {
  private static final Set<String> RELOADED =
      Set.of("series", "derived", "baskets", "settle", "sources", "notifications");

  /**
   * Reads the file that a configuration came from.
   *
   * @throws BadInputException if there is none, or naming the line of its first mistake
   */
  public static Reload of(Config running) {
    Path file = running.file();
    if (file == null) {
      throw new BadInputException(
          "The service was started without --config, so there is no file to read again.");
    }
    Map<String, NodeTuple> before = sections(running);
    Map<String, NodeTuple> after = sections(Config.load(file));
    List<NodeTuple> merged = new ArrayList<>();
    List<String> changed = new ArrayList<>();
    List<String> ignored = new ArrayList<>();
    for (String key :
        Stream.concat(after.keySet().stream(), before.keySet().stream()).distinct().toList()) {
      boolean reloaded = RELOADED.contains(key);
      Optional.ofNullable((reloaded ? after : before).get(key)).ifPresent(merged::add);
      if (!content(before.get(key)).equals(content(after.get(key)))) {
        (reloaded ? changed : ignored).add(key);
      }
    }
    return new Reload(
        running.withDocument(new MappingNode(Tag.MAP, merged, DumperOptions.FlowStyle.BLOCK)),
        changed,
        ignored);
  }

  private static Map<String, NodeTuple> sections(Config config) {
    Map<String, NodeTuple> sections = new LinkedHashMap<>();
    if (config.document() instanceof MappingNode root) {
      root.getValue()
          .forEach(tuple -> sections.put(((ScalarNode) tuple.getKeyNode()).getValue(), tuple));
    }
    return sections;
  }

  private static Object content(@Nullable NodeTuple tuple) {
    return tuple == null ? "" : List.of(content(tuple.getKeyNode()), content(tuple.getValueNode()));
  }

  /** What a node says, without its lines, comments and quotes. */
  private static Object content(Node node) {
    if (node instanceof MappingNode mapping) {
      return mapping.getValue().stream().map(Reload::content).toList();
    }
    return node instanceof SequenceNode list
        ? list.getValue().stream().map(Reload::content).toList()
        : ((ScalarNode) node).getValue();
  }
}
