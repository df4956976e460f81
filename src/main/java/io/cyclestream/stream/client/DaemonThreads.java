package io.cyclestream.stream.client;

import java.util.concurrent.ThreadFactory;

/** Background threads. None of them keeps the JVM alive. */
public final class DaemonThreads {
  private static final long PATIENCE_MILLIS = 2000;

  private DaemonThreads() {}

  public static ThreadFactory named(String job) {
    return work -> {
      Thread thread = new Thread(work, "cyclestream-" + job);
      thread.setDaemon(true);
      return thread;
    };
  }

  /** Waits briefly for a thread that was told to stop, then interrupts whatever it is stuck in. */
  public static void finish(Thread thread) {
    try {
      thread.join(PATIENCE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    thread.interrupt();
  }
}
