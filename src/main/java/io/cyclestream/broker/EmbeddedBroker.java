package io.cyclestream.broker;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.metadata.storage.Formatter;

/** One KRaft node, broker and controller both. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final String HOST = "127.0.0.1";

  private final Node node;
  private final int port;

  private EmbeddedBroker(Node node, int port) {
    this.node = node;
    this.port = port;
  }

  /**
   * Starts a broker on a folder, which it sets up on first use.
   *
   * @param port 0 for any free one
   * @throws IllegalStateException if the port is taken or the folder cannot be used
   */
  public static EmbeddedBroker start(Path folder, int port) {
    return start(folder, port, Map.of());
  }

  /** The same, with some of the broker's settings changed. */
  public static EmbeddedBroker start(Path folder, int port, Map<String, String> changes) {
    int chosen = claim(port);
    int controller = claim(0);
    while (controller == chosen) {
      controller = claim(0);
    }
    try {
      if (!Files.exists(folder.resolve("meta.properties"))) {
        format(folder);
      }
      Properties settings = settings(folder, chosen, controller);
      settings.putAll(changes);
      Node node =
          new Node(
              KafkaConfig.fromProps(settings, false),
              InetSocketAddress.createUnresolved(HOST, controller));
      node.start();
      return new EmbeddedBroker(node, chosen);
    } catch (Exception e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new IllegalStateException(
          "The embedded broker cannot start in " + folder + ": " + cause.getMessage(), e);
    }
  }

  /** Where clients connect. */
  public String address() {
    return HOST + ":" + port;
  }

  public int port() {
    return port;
  }

  @Override
  public void close() {
    node.stop();
  }

  /** Checks that a port is free, since Kafka's own report of a taken one is slow and obscure. */
  private static int claim(int port) {
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port));
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new IllegalStateException(
          "Port %d is in use, so the embedded broker cannot start. Choose another with --kafka-port, or use a running broker with --bootstrap-servers."
              .formatted(port),
          e);
    }
  }

  private static void format(Path folder) throws Exception {
    new Formatter()
        .setPrintStream(
            new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
        .setNodeId(1)
        .setClusterId(Uuid.randomUuid().toString())
        .addDirectory(folder.toString())
        .setMetadataLogDirectory(folder.toString())
        .setControllerListenerName("CONTROLLER")
        .run();
  }

  private static Properties settings(Path folder, int port, int controller) {
    Properties settings = new Properties();
    settings.put("process.roles", "broker,controller");
    settings.put("node.id", "1");
    // As a list, so that a comma in the path does not part it in two.
    settings.put("log.dirs", List.of(folder.toString()));
    settings.put(
        "listeners",
        "PLAINTEXT://%s:%d,CONTROLLER://%s:%d".formatted(HOST, port, HOST, controller));
    settings.put("controller.listener.names", "CONTROLLER");
    settings.put("controller.quorum.voters", "1@" + HOST + ":" + controller);
    settings.put("auto.create.topics.enable", "false");
    settings.put("group.initial.rebalance.delay.ms", "0");
    for (String topic :
        new String[] {"offsets.topic", "transaction.state.log", "share.coordinator.state.topic"}) {
      settings.put(topic + ".replication.factor", "1");
      settings.put(topic + ".num.partitions", "1");
    }
    settings.put("transaction.state.log.min.isr", "1");
    settings.put("share.coordinator.state.topic.min.isr", "1");
    settings.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "2000");

    // Neither records nor the service's offsets may expire, however long it is switched off.
    settings.put("log.retention.ms", "-1");
    settings.put("offsets.retention.minutes", String.valueOf(100 * 365 * 24 * 60));
    // With no replica to fall back on, this bounds what a power cut can take.
    settings.put("log.flush.interval.ms", "2000");
    settings.put("log.flush.scheduler.interval.ms", "2000");

    // A running broker must never lose its partitions (see Node), after a pause or as it stops.
    settings.put("broker.session.timeout.ms", String.valueOf(Integer.MAX_VALUE));
    settings.put("controlled.shutdown.enable", "false");
    settings.put("broker.heartbeat.interval.ms", "500");

    // Sized to share a heap with the service.
    settings.put("log.cleaner.dedupe.buffer.size", String.valueOf(16 << 20));
    settings.put("log.segment.bytes", String.valueOf(128 << 20));
    settings.put("log.index.size.max.bytes", String.valueOf(1 << 20));
    settings.put("num.network.threads", "2");
    settings.put("num.io.threads", "2");
    settings.put("background.threads", "2");
    return settings;
  }
}
