package io.cyclestream.filter;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.function.Executable;

/** Puts plug-ins on the class path for one piece of a test, so that no other test sees them. */
final class PlugIns {
  private PlugIns() {}

  static void with(Path folder, List<String> classes, Executable body) throws Throwable {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.write(services.resolve(FilterProvider.class.getName()), classes);
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
      thread.setContextClassLoader(loader);
      body.execute();
    } finally {
      thread.setContextClassLoader(before);
    }
  }
}
