package io.cyclestream.released;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.tngtech.archunit.core.domain.JavaClass;
import io.cyclestream.SourceClasses;
import io.cyclestream.config.Config;
import io.cyclestream.series.Internal;
import io.cyclestream.stream.CycleTopology;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.kafka.streams.TopologyDescription;
import org.yaml.snakeyaml.Yaml;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/**
 * What programs can rely on in this build, one thing to a line: the Java API, flags, routes, record
 * fields, and the topology's names. Run it to print the list for a release.
 */
final class Interfaces {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final SortedSet<String> lines = new TreeSet<>();

  public static void main(String[] args) throws IOException {
    ofThisBuild().forEach(System.out::println);
  }

  static SortedSet<String> ofThisBuild() throws IOException {
    Interfaces all = new Interfaces();
    for (JavaClass type : SourceClasses.ALL) {
      if (SourceClasses.isApi(type)) {
        all.javaType(type);
      } else if (type.isAnnotatedWith(CommandLine.Command.class)) {
        all.command(new CommandLine(type.reflect()).getCommandSpec());
      }
    }
    all.routes();
    all.records();
    all.topology();
    return all.lines;
  }

  private void javaType(JavaClass source) {
    Class<?> type = source.reflect();
    lines.add("java " + type.toGenericString());
    Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .forEach(parent -> lines.add("java " + type.getName() + " is a " + parent.getName()));
    Stream.of(type.getFields()).forEach(field -> lines.add("java " + field.toGenericString()));
    source.getCodeUnits().stream()
        .filter(each -> each.isMethod() || each.isConstructor())
        .filter(each -> !each.isAnnotatedWith(Internal.class))
        .map(each -> (Executable) each.reflect())
        .filter(each -> Modifier.isPublic(each.getModifiers()) && !each.isSynthetic())
        .forEach(each -> lines.add("java " + each.toGenericString()));
    if (type.isInterface()) {
      // On one line, since gaining an abstract method breaks those who implement it.
      lines.add(
          "java %s needs %s"
              .formatted(
                  type.getName(),
                  Stream.of(type.getDeclaredMethods())
                      .filter(method -> Modifier.isAbstract(method.getModifiers()))
                      .map(Method::getName)
                      .sorted()
                      .toList()));
    }
  }

  private void command(CommandSpec command) {
    String prefix = "command " + command.name() + " ";
    command.positionalParameters().forEach(each -> lines.add(prefix + each.paramLabel()));
    for (var option : command.options()) {
      for (String name : option.names()) {
        lines.add(prefix + name + (option.arity().min() > 0 ? " VALUE" : ""));
        if (option.type().isEnum()) {
          Arrays.stream(option.type().getEnumConstants())
              .forEach(choice -> lines.add(prefix + name + " " + ((Enum<?>) choice).name()));
        }
      }
    }
  }

  /** The tests of the API hold the service to this description. */
  private void routes() throws IOException {
    JsonNode api =
        JSON.valueToTree(
            new Yaml()
                .load(
                    Files.readString(
                        Path.of("src/main/resources/io/cyclestream/http/openapi.yaml"))));
    for (var path : api.path("paths").properties()) {
      for (var method : path.getValue().properties()) {
        if (!method.getValue().has("responses")) {
          continue;
        }
        String route = "route " + method.getKey() + " " + path.getKey();
        lines.add(route);
        for (JsonNode owner : List.of(path.getValue(), method.getValue())) {
          for (JsonNode each : owner.path("parameters")) {
            JsonNode parameter = resolve(api, each);
            fields(api, route + " ?" + parameter.path("name").asText(), parameter.path("schema"));
          }
        }
        for (var answer : method.getValue().path("responses").properties()) {
          for (var content : resolve(api, answer.getValue()).path("content").properties()) {
            String name = route + " " + answer.getKey() + " " + content.getKey() + " ";
            fields(api, name, content.getValue().path("schema"));
          }
        }
      }
    }
  }

  /** The tests of the topology hold its records to these schemas. */
  private void records() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("config/schemas"))) {
      for (Path file : files.toList()) {
        JsonNode schema = JSON.readTree(file.toFile());
        String name = file.getFileName().toString().replace(".schema.json", "");
        fields(schema, "record " + name + " ", schema);
      }
    }
  }

  private void fields(JsonNode document, String name, JsonNode given) {
    JsonNode schema = resolve(document, given);
    lines.add(name.strip());
    JsonNode type = schema.path("type");
    for (JsonNode each : type.isTextual() ? List.of(type) : type) {
      lines.add(name.strip() + " : " + each.asText());
    }
    schema.path("enum").forEach(choice -> lines.add(name.strip() + " = " + choice.asText()));
    for (var field : schema.path("properties").properties()) {
      fields(document, name + "/" + field.getKey(), field.getValue());
    }
    for (String within : List.of("items", "additionalProperties")) {
      if (schema.path(within).isObject()) {
        fields(document, name + "/*", schema.path(within));
      }
    }
    for (String choice : List.of("allOf", "anyOf", "oneOf")) {
      schema.path(choice).forEach(part -> fields(document, name, part));
    }
  }

  private static JsonNode resolve(JsonNode document, JsonNode node) {
    return node.has("$ref") ? document.at(node.path("$ref").asText().substring(1)) : node;
  }

  private void topology() {
    CycleTopology topology = CycleTopology.of(Config.defaults());
    lines.add("topology rocksdb " + topology.properties().get("rocksdb.config.setter"));
    for (var part : topology.build().describe().subtopologies()) {
      for (TopologyDescription.Node node : part.nodes()) {
        String name = "topology task " + part.id() + " node " + node.name();
        lines.add(name);
        if (node instanceof TopologyDescription.Source source) {
          source.topicSet().forEach(topic -> lines.add(name + " reads " + topic));
        } else if (node instanceof TopologyDescription.Sink sink) {
          lines.add(name + " writes " + sink.topic());
        } else if (node instanceof TopologyDescription.Processor processor) {
          processor.stores().forEach(store -> lines.add(name + " store " + store));
        }
      }
    }
  }
}
