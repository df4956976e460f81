package io.cyclestream.stream.task;

import io.cyclestream.stream.store.BeforeCommit;
import io.cyclestream.stream.store.DerivedStore;
import io.cyclestream.stream.store.SeriesReader;
import io.cyclestream.stream.store.SeriesStore;
import io.cyclestream.stream.store.StoreException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** The topology's one processor: observations in; estimates, alerts, nowcasts and rejects out. */
public final class SeriesProcessor implements Processor<byte[], byte[], String, Object> {
  static final Duration TICK = Duration.ofMillis(100);

  private static final long LONGEST_SLEEP_MILLIS = Duration.ofMinutes(10).toMillis();

  private final TopologyContext topologyContext;
  private @Nullable Task task;

  public SeriesProcessor(TopologyContext topologyContext) {
    this.topologyContext = topologyContext;
  }

  /** Kafka Streams calls this again after a fault, so nothing is carried over from before. */
  @Override
  public void init(ProcessorContext<String, Object> context) {
    close();
    if (context.taskId().partition() >= topologyContext.partitions) {
      throw StoreException.repartitioned(
          topologyContext.partitions, context.taskId().partition() + 1);
    }
    task = new Task(context);
    task.scheduler.open();
    task.derived.open(context.currentSystemTimeMs());
    task.tickWhileBusy();
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    if (task == null) {
      throw new IllegalStateException("The processor is not open");
    }
    if (!task.positions.isNew()) {
      topologyContext.meters.repeated.increment();
      return;
    }
    if (task.traffic.take(record)) {
      task.tickWhileBusy();
      return;
    }
    Router.Arrival arrival = task.router.route(record);
    if (arrival != null && task.derived.admits(arrival.input())) {
      task.scheduler.accept(arrival.input(), arrival.message());
      long delay = task.context.currentSystemTimeMs() - record.timestamp();
      task.scheduler.read(delay);
      task.derived.read(delay);
      task.tickWhileBusy();
      topologyContext.meters.delay.record(delay, TimeUnit.MILLISECONDS);
    }
  }

  @Override
  public void close() {
    if (task != null) {
      task.derived.close();
      task.scheduler.close();
      task.stopTicking();
      task.clearAlarm();
      int partition = task.context.taskId().partition();
      topologyContext.warnings.clearSeries(
          id -> TopologyContext.partitionOf(id, topologyContext.partitions) == partition);
      task = null;
    }
  }

  /** All that lasts from one {@code init} to the next {@code close}. */
  private final class Task {
    private final ProcessorContext<String, Object> context;
    private final ReadPositions positions;
    private final Router router;
    private final JobScheduler scheduler;
    private final DerivedScheduler derived;
    private final DerivedTraffic traffic;
    private @Nullable Cancellable ticker;
    private @Nullable Cancellable alarm;
    private long alarmAt = Long.MAX_VALUE;
    private boolean positionsAdopted;

    Task(ProcessorContext<String, Object> context) {
      Outputs outputs = new Outputs(context, topologyContext);
      this.context = context;
      this.router = new Router(context, topologyContext, outputs);
      int partition = context.taskId().partition();
      KeyValueStore<String, Runnable> beforeCommit = context.getStateStore(BeforeCommit.STORE);
      SeriesStore store =
          new SeriesStore(
              context.getStateStore(SeriesReader.STORE),
              action -> beforeCommit.put("", action),
              id -> topologyContext.changes.add(partition, id));
      topologyContext.changes.forget(partition);
      this.positions = new ReadPositions(context, store, topologyContext.lookup);
      DerivedStore derivedStore = new DerivedStore(context.getStateStore(SeriesReader.STORE));
      InputFeed feed = new InputFeed(topologyContext.config.derivations(), derivedStore, outputs);
      this.scheduler = new JobScheduler(topologyContext, store, outputs, feed);
      this.derived =
          new DerivedScheduler(topologyContext, derivedStore, scheduler.jobs, feed, outputs);
      this.traffic = new DerivedTraffic(context, topologyContext, derived, outputs);
    }

    /** Each tick costs a transaction, so an idle task has none. */
    void tickWhileBusy() {
      if (ticker == null && !(positionsAdopted && scheduler.isIdle() && derived.isIdle())) {
        ticker = context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
      }
      setAlarm();
    }

    /** Has a tick run when a series becomes overdue, however idle the task is. */
    private void setAlarm() {
      long due = scheduler.nextDue();
      if (due < alarmAt) {
        clearAlarm();
        long now = context.currentSystemTimeMs();
        long sleep = Math.max(TICK.toMillis(), Math.min(due - now, LONGEST_SLEEP_MILLIS));
        alarmAt = Math.min(due, now + sleep);
        alarm =
            context.schedule(
                Duration.ofMillis(sleep),
                PunctuationType.WALL_CLOCK_TIME,
                time -> {
                  clearAlarm();
                  tick(time);
                });
      }
    }

    void clearAlarm() {
      if (alarm != null) {
        alarm.cancel();
        alarm = null;
      }
      alarmAt = Long.MAX_VALUE;
    }

    void stopTicking() {
      if (ticker != null) {
        ticker.cancel();
        ticker = null;
      }
    }

    private void tick(long now) {
      if (!positionsAdopted) {
        positions.adoptCommitted(topologyContext.topics.observations());
        positions.adoptCommitted(topologyContext.topics.rerouted());
        positionsAdopted = true;
      }
      derived.tick(now);
      scheduler.tick(now);
      if (scheduler.isIdle() && derived.isIdle()) {
        stopTicking();
      }
      tickWhileBusy();
    }
  }
}
