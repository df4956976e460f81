package io.cyclestream.bench;

import io.cyclestream.config.Config;
import io.cyclestream.series.BadInputException;
import io.cyclestream.stream.CycleTopology;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.kafka.streams.Topology;

/**
 * Another build of cyclestream, run through its public API. Only the product's classes are its own:
 * it shares this build's libraries, so the JIT compiler has warmed Kafka's code alike for both.
 */
public final class OtherBuild extends URLClassLoader implements Build {
  private OtherBuild(URL[] jars) {
    super(jars, OtherBuild.class.getClassLoader());
  }

  /** The build in an unpacked archive, a clone that has been run, a jar or a folder of classes. */
  public static OtherBuild at(Path path) {
    List<URL> places = new ArrayList<>();
    try {
      for (File jar : Stream.concat(jars(path, "lib"), jars(path, "target/launcher")).toList()) {
        places.add(jar.toURI().toURL());
      }
      places.add(path.toUri().toURL());
    } catch (MalformedURLException e) {
      throw new IllegalStateException(e);
    }
    OtherBuild build = new OtherBuild(places.toArray(URL[]::new));
    if (build.findResource(CycleTopology.class.getName().replace('.', '/') + ".class") == null) {
      throw new BadInputException(
          path
              + " holds no build of cyclestream. Name an unpacked archive, a clone whose bin/cyclestream has been run, or the jar.");
    }
    return build;
  }

  @Override
  public Application create(String yaml, MeterRegistry meters) {
    try {
      Class<?> config = loadClass(Config.class.getName());
      Class<?> type = loadClass(CycleTopology.class.getName());
      Object parsed = config.getMethod("parse", String.class).invoke(null, yaml);
      Object service = type.getMethod("of", config).invoke(null, parsed);
      service = type.getMethod("withMeters", MeterRegistry.class).invoke(service, meters);
      service = type.getMethod("createTopics").invoke(service);
      return new Application(
          (Topology) type.getMethod("build").invoke(service),
          (Properties) type.getMethod("properties").invoke(service));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "The other build cannot be run: " + (e.getCause() == null ? e : e.getCause()), e);
    }
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!name.startsWith("io.cyclestream.")) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded == null ? findClass(name) : loaded;
  }

  /** A clone keeps a jar for each state of its sources, so the newest comes first. */
  private static Stream<File> jars(Path home, String folder) {
    File[] jars = home.resolve(folder).toFile().listFiles((in, name) -> name.endsWith(".jar"));
    return jars == null
        ? Stream.empty()
        : Stream.of(jars).sorted(Comparator.comparingLong(File::lastModified).reversed());
  }
}
