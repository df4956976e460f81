package io.cyclestream.cli;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar on standard error. It appears only on a terminal, and only once work runs long.
 */
final class Progress implements AutoCloseable {
  private static final long PATIENCE_NANOS = 1_000_000_000;

  private final String task;
  private final long total;
  private final long began = System.nanoTime();

  // Java can only ask about standard input and output; the launcher answers for standard error.
  @SuppressWarnings("SystemConsoleNull") // Its replacement needs Java 22.
  private final boolean terminal =
      Boolean.parseBoolean(
          System.getProperty("cyclestream.terminal", String.valueOf(System.console() != null)));

  private long done;
  private @Nullable ProgressBar bar;

  Progress(String task, long total) {
    this.task = task;
    this.total = total;
  }

  synchronized void step(long steps) {
    done += steps;
    if (bar == null && terminal && System.nanoTime() - began > PATIENCE_NANOS) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(total)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .startsFrom(done, Duration.of(System.nanoTime() - began, ChronoUnit.NANOS))
              .clearDisplayOnFinish()
              .build();
    }
    if (bar != null) {
      bar.stepTo(done);
    }
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
    }
  }
}
