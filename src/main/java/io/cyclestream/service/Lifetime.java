package io.cyclestream.service;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a long-running command has started. It is stopped in reverse order, on Ctrl-C too. */
public final class Lifetime implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Lifetime.class);

  private final Deque<AutoCloseable> owned = new ArrayDeque<>();
  private final CountDownLatch stopping = new CountDownLatch(1);

  /** Runs a command. What fails in it because the process is stopping is no error. */
  public static void run(Consumer<Lifetime> command) {
    Lifetime lifetime = new Lifetime();
    Thread hook = new Thread(lifetime::close, "cyclestream-stop");
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      command.accept(lifetime);
    } catch (RuntimeException e) {
      if (!lifetime.isStopping()) {
        throw e;
      }
    } finally {
      lifetime.close();
    }
  }

  /** Starts something. A stop that comes meanwhile waits for it, so that it is closed as well. */
  public synchronized <T extends AutoCloseable> T own(Supplier<T> start) {
    if (isStopping()) {
      throw new CancellationException("Stopping");
    }
    T started = start.get();
    owned.push(started);
    return started;
  }

  /** Waits a while; false if it is time to stop. */
  public boolean pause(long millis) {
    try {
      return !stopping.await(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      stopping.countDown();
      return false;
    }
  }

  public boolean isStopping() {
    return stopping.getCount() == 0;
  }

  @Override
  public void close() {
    stopping.countDown();
    synchronized (this) {
      while (!owned.isEmpty()) {
        try {
          owned.pop().close();
        } catch (Exception e) {
          LOG.warn("A part of the service did not stop cleanly: {}", e.toString());
        }
      }
    }
  }
}
