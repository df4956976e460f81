package io.cyclestream.bench;

import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;

/** The contenders that are running on a broker, with their state in a folder. */
final class Contenders implements AutoCloseable {
  private final String servers;
  private final Path folder;
  private final List<Contender> running = new ArrayList<>();
  private int names;
  private boolean closed;

  Contenders(String servers, Path folder) {
    this.servers = servers;
    this.folder = folder;
  }

  /** Some lines of configuration, with topics and a folder that nothing else has. */
  String configure(String lines) {
    String name = "bench" + names++;
    return "kafka: {bootstrap-servers: '%s', prefix: %s}%ndata-dir: %s%n%s"
        .formatted(servers, name, new TextNode(folder.resolve(name).toString()), lines);
  }

  /** Starts a build afresh, on some lines of configuration. */
  Contender start(Build build, String lines) {
    return startOn(build, configure(lines));
  }

  /** Starts a build on what {@link #configure} gave. */
  synchronized Contender startOn(Build build, String yaml) {
    if (closed) {
      throw new CancellationException("Stopping");
    }
    Contender contender = new Contender(build, yaml);
    running.add(contender);
    return contender;
  }

  /** A workload whose series no other has. */
  Workload workload(int series) {
    return new Workload("w%03d".formatted(names++), series);
  }

  synchronized void stopAll() {
    running.parallelStream().forEach(Contender::close);
    running.clear();
  }

  @Override
  public synchronized void close() {
    closed = true;
    stopAll();
  }
}
