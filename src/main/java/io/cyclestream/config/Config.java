package io.cyclestream.config;

import io.cyclestream.derive.Derivations;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Internal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.reader.UnicodeReader;

/**
 * cyclestream's configuration: where Kafka is, and how each series is filtered. It is immutable,
 * and was checked whole when it was made.
 */
public final class Config {
  private static final int LARGEST_FILE = 1 << 20;

  private final @Nullable Path file;
  private final @Nullable Node document;
  private final Overrides overrides;
  private final Section root;
  private final KafkaSettings kafka;
  private final RuleList rules;
  private final List<SourceSettings> sources;
  private final Path dataDir;
  private final long cacheBytes;

  private Config(@Nullable Path file, @Nullable Node document, Overrides overrides) {
    this.file = file;
    this.document = document;
    this.overrides = overrides;
    root = new Section(nameOf(file), "", document, overrides);
    root.allow(
        "kafka",
        "series",
        "data-dir",
        "cache-mb",
        "http",
        "notifications",
        "sources",
        "derived",
        "baskets",
        "settle");
    kafka = KafkaSettings.from(root.section("kafka"));
    rules =
        new RuleList(
            root.sections("series").stream().map(SeriesRules::from).toList(),
            DerivedSeries.from(root));
    sources = root.sections("sources").stream().map(SourceSettings::from).toList();
    dataDir = Path.of(root.string("data-dir").orElse("cyclestream-data"));
    cacheBytes =
        root.integer("cache-mb", 0, 1_000_000)
            .map(megabytes -> (long) megabytes << 20)
            .orElse(Runtime.getRuntime().maxMemory() / 3);
  }

  /** The configuration in which everything has its default. */
  public static Config defaults() {
    return new Config(null, null, Overrides.NONE);
  }

  /**
   * Reads YAML text.
   *
   * @throws BadInputException naming the line of the first mistake
   */
  public static Config parse(String yaml) {
    return read(null, new StringReader(yaml));
  }

  /**
   * Reads a YAML file of at most 1 MiB.
   *
   * @throws BadInputException if it cannot be read, or naming the line of the first mistake
   */
  public static Config load(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LARGEST_FILE + 1);
      if (bytes.length > LARGEST_FILE) {
        throw new BadInputException(file + " is over 1 MiB, too large for a configuration.");
      }
      return read(file, new UnicodeReader(new ByteArrayInputStream(bytes)));
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": there is no such configuration file.");
    } catch (IOException e) {
      throw new BadInputException(file + " cannot be read: " + e.getMessage());
    }
  }

  /** This configuration with the {@code CYCLESTREAM_} variables of an environment laid over it. */
  public Config withEnvironment(Map<String, String> environment) {
    return new Config(file, document, new Overrides(overrides.flags(), Map.copyOf(environment)));
  }

  /**
   * This configuration with a flag's value for a key such as {@code http.port}, unless it is null.
   */
  @Internal
  public Config withFlag(String key, @Nullable Object value) {
    return value == null ? this : new Config(file, document, overrides.with(key, value.toString()));
  }

  /** The {@code series} list. */
  @Internal
  public RuleList rules() {
    return rules;
  }

  /** The series that are worked out from others. */
  @Internal
  public Derivations derivations() {
    return rules.derivations();
  }

  /** The {@code kafka} section. */
  @Internal
  public KafkaSettings kafka() {
    return kafka;
  }

  /** The entries of {@code sources}. */
  @Internal
  public List<SourceSettings> sources() {
    return sources;
  }

  /** The folder for state and for the embedded broker's data. */
  @Internal
  public Path dataDir() {
    return dataDir;
  }

  /** The heap that series may hold between their releases. */
  @Internal
  public long cacheBytes() {
    return cacheBytes;
  }

  /** A top-level section that is read where it is used. */
  @Internal
  public Section section(String name) {
    return root.section(name);
  }

  /** Whether the file, the environment or a flag gives a top-level key. */
  @Internal
  public boolean has(String key) {
    return root.has(key);
  }

  List<Section> sections(String name) {
    return root.sections(name);
  }

  /** The file that this was loaded from, if any. */
  @Internal
  public @Nullable Path file() {
    return file;
  }

  @Nullable Node document() {
    return document;
  }

  Config withDocument(Node other) {
    return new Config(file, other, overrides);
  }

  private static String nameOf(@Nullable Path file) {
    return file == null ? "configuration" : file.toString();
  }

  private static Config read(@Nullable Path file, Reader yaml) {
    String source = nameOf(file);
    LoaderOptions options = new LoaderOptions();
    options.setMergeOnCompose(true);
    try {
      return new Config(file, new Yaml(options).compose(yaml), Overrides.NONE);
    } catch (MarkedYAMLException e) {
      // The exception's own message quotes the line, which may hold a password.
      throw new BadInputException(
          "%s, line %d: this is not valid YAML (%s). Values such as \"*\" need quotes."
              .formatted(source, e.getProblemMark().getLine() + 1, e.getProblem()));
    } catch (YAMLException e) {
      throw new BadInputException(source + " is not valid YAML in UTF-8: " + e.getMessage());
    }
  }
}
