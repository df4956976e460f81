package io.cyclestream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cyclestream.TestKafka;
import io.cyclestream.broker.EmbeddedBroker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/** A real process: the program, or a broker alone. Closing it is {@code kill -9}. */
final class Child implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofMinutes(3);

  private final Process process;
  private final Path log;

  private Child(Class<?> main, Object... args) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx512m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    if (Runtime.version().feature() >= 24) {
      command.addAll(
          List.of("--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow"));
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    Arrays.stream(args).map(String::valueOf).forEach(command::add);
    log =
        Files.createTempFile(
            Files.createDirectories(Path.of("target/test-processes")),
            args[0] instanceof String name ? name : "broker",
            ".log");
    process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  static Child cyclestream(Object... args) throws IOException {
    return new Child(Main.class, args);
  }

  static Child broker(Path folder, int port) throws IOException {
    return new Child(Child.class, folder, port).awaitOutput("started");
  }

  public static void main(String[] args) throws InterruptedException {
    Logging.configure();
    EmbeddedBroker.start(Path.of(args[0]), Integer.parseInt(args[1]), TestKafka.QUICK_CLEANER);
    System.out.println("started");
    Thread.currentThread().join();
  }

  /** One below those that the system hands out, so it stays free while its process is down. */
  static int freePort() throws IOException {
    for (int tries = 1; ; tries++) {
      int port = ThreadLocalRandom.current().nextInt(20_000, 32_000);
      try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        return socket.getLocalPort();
      } catch (BindException e) {
        if (tries == 100) {
          throw e;
        }
      }
    }
  }

  /** Standard output and standard error together. */
  String output() {
    try {
      return Files.readString(log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Child awaitOutput(String text) {
    try {
      await().atMost(PATIENCE).until(() -> output().contains(text) || !process.isAlive());
      assertThat(output()).contains(text);
      return this;
    } catch (RuntimeException | AssertionError e) {
      close();
      throw e;
    }
  }

  void assertAlive() {
    assertThat(process.isAlive()).as(this::output).isTrue();
  }

  int awaitExit() throws InterruptedException {
    assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).as(this::output).isTrue();
    return process.exitValue();
  }

  /** Asks the process to stop, as Ctrl-C does, and waits until it has. */
  void stop() throws InterruptedException {
    process.destroy();
    awaitExit();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
