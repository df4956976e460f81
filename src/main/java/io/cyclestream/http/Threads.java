package io.cyclestream.http;

import java.util.concurrent.ThreadFactory;

/** The background threads of this package. None of them keeps the JVM alive. */
final class Threads {
  private static final long PATIENCE_MILLIS = 2000;

  private Threads() {}

  static ThreadFactory named(String job) {
    return work -> {
      Thread thread = new Thread(work, "cyclestream-" + job);
      thread.setDaemon(true);
      return thread;
    };
  }

  /** Waits briefly for a thread that was told to stop, then interrupts whatever it is stuck in. */
  static void finish(Thread thread) {
    try {
      thread.join(PATIENCE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    thread.interrupt();
  }
}
