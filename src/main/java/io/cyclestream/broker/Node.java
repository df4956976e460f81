package io.cyclestream.broker;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import kafka.server.BrokerServer;
import kafka.server.ControllerServer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.server.Server;
import kafka.server.SharedServer;
import kafka.server.StandardFaultHandlerFactory;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.message.RequestHeaderData;
import org.apache.kafka.common.security.auth.KafkaPrincipal;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.controller.ControllerRequestContext;
import org.apache.kafka.image.MetadataImage;
import org.apache.kafka.server.ServerSocketFactory;
import org.slf4j.LoggerFactory;

/**
 * A controller and a broker, put together as {@link KafkaRaftServer} does, but with the last run's
 * registration removed before the broker starts.
 *
 * <p>Otherwise the broker would lead its partitions under that registration, and lose them when it
 * expired. Kafka 4.4.0's transaction coordinator takes a partition with no leader for a deleted
 * one. It would record a commit that a crash had interrupted as complete without writing its
 * markers, and every reader of committed records would wait for them for ever.
 */
final class Node {
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private final int id;
  private final ControllerServer controller;
  private final BrokerServer broker;

  Node(KafkaConfig config, InetSocketAddress controllerAddress) {
    id = config.nodeId();
    var folders =
        KafkaRaftServer.initializeLogDirs(
            config, LoggerFactory.getLogger(KafkaRaftServer.class), "");
    SharedServer shared =
        new SharedServer(
            config,
            folders._1(),
            Time.SYSTEM,
            Server.initializeMetrics(config, Time.SYSTEM, folders._1().clusterId().orElseThrow()),
            CompletableFuture.completedFuture(Map.of(id, controllerAddress)),
            List.of(),
            new StandardFaultHandlerFactory(),
            ServerSocketFactory.INSTANCE);
    broker = new BrokerServer(shared);
    controller = new ControllerServer(shared, KafkaRaftServer.configSchema(), folders._2());
  }

  void start() throws InterruptedException, ExecutionException, TimeoutException {
    controller.startup();
    boolean started = false;
    try {
      forgetLastRun();
      broker.startup();
      started = true;
    } finally {
      if (!started) {
        controller.shutdown();
      }
    }
  }

  void stop() {
    broker.shutdown();
    controller.shutdown();
    broker.awaitShutdown();
    controller.awaitShutdown();
  }

  /** Ends when the metadata that the broker will start from has been read, and lacks the broker. */
  private void forgetLastRun() throws InterruptedException, ExecutionException, TimeoutException {
    ControllerRequestContext context =
        new ControllerRequestContext(
            new RequestHeaderData(), KafkaPrincipal.ANONYMOUS, OptionalLong.empty());
    for (long began = System.nanoTime(); System.nanoTime() - began < PATIENCE.toNanos(); ) {
      MetadataImage image = controller.metadataCache().currentImage();
      if (image.cluster().brokers().containsKey(id)) {
        try {
          controller.controller().unregisterBroker(context, id).get();
        } catch (ExecutionException e) {
          // The controller is not active yet, or the image is a step behind it.
          if (!(e.getCause() instanceof ApiException)) {
            throw e;
          }
        }
      } else if (!image.isEmpty()) {
        return;
      }
      Thread.sleep(20);
    }
    throw new TimeoutException("Its controller did not answer within a minute.");
  }
}
