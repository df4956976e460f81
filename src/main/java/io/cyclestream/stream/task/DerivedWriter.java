package io.cyclestream.stream.task;

import io.cyclestream.alert.Alert;
import io.cyclestream.derive.Derivations;
import io.cyclestream.derive.Derived;
import io.cyclestream.derive.Inputs;
import io.cyclestream.derive.Update;
import io.cyclestream.derive.basket.Basket;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.Outcome;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.stream.store.DerivedStatus;
import io.cyclestream.stream.store.DerivedStore;
import io.cyclestream.stream.store.Head;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Stores and publishes the runs of derivations. Their values reach a series as releases do, so it
 * is an ordinary series in all else. A method gives false if the series is busy: call it again.
 */
final class DerivedWriter {
  private final DerivedStore store;
  private final JobRunner jobs;
  private final Outputs outputs;

  /** Series whose run's last release has gone on in the background. */
  private final Set<String> handedOver = new HashSet<>();

  DerivedWriter(DerivedStore store, JobRunner jobs, Outputs outputs) {
    this.store = store;
    this.jobs = jobs;
    this.outputs = outputs;
  }

  /** Whether the id holds values that were sent to it, which no derivation may write over. */
  boolean isTaken(String id) {
    if (store.status(id) != null) {
      return false;
    }
    jobs.flush(id);
    Head head = store.intactHead(id);
    return head != null && !head.state().isEmpty();
  }

  boolean write(DerivedRun run) {
    Update update = run.update();
    String id = update.derivation().id();
    if (!jobs.isFree(id)) {
      return false;
    }
    if (isTaken(id)) {
      outputs.reject(Derivations.taken(id), id, null, null);
      return true;
    }
    DerivedStatus before = store.status(id);
    if (before == null) {
      // The series must be known as derived by the time that it has values.
      store.saveStatus(id, new DerivedStatus(update.missing(), null, new byte[0]));
    }
    if (run.refusal() == null && !handedOver.remove(id) && !apply(update)) {
      return false;
    }
    Rejection error = run.error();
    Derived result = update.result();
    DerivedStatus now =
        new DerivedStatus(
            update.missing(), error == null ? null : error.getMessage(), result.state());
    publish(id, result.alerts());
    if (before != null && result.state().length == 0 && result.alerts().isEmpty()) {
      resolveAlerts(id, before);
    }
    if (error != null && (before == null || !Objects.equals(before.error(), now.error()))) {
      outputs.reject(error, id, null, null);
    }
    if (!now.sameAs(before)) {
      store.saveStatus(id, now);
      jobs.run(Job.of(id, Job.Kind.TOUCH));
    }
    return true;
  }

  /** Deletes a series whose derivation has left the configuration. */
  boolean remove(String id) {
    if (!jobs.isFree(id) || !jobs.run(Job.of(id, Job.Kind.DELETE))) {
      return false;
    }
    DerivedStatus status = store.status(id);
    if (status != null) {
      resolveAlerts(id, status);
    }
    store.saveStatus(id, null);
    return true;
  }

  private boolean apply(Update update) {
    String id = update.derivation().id();
    Monitor monitor = jobs.monitor(id);
    if (monitor == null) {
      // What cannot be read can be worked out again.
      jobs.run(Job.of(id, Job.Kind.DELETE));
      return false;
    }
    for (Iterator<Release> left = update.releases(monitor).iterator(); left.hasNext(); ) {
      if (!jobs.run(new Job(id, Job.Kind.RELEASE, null, left.next(), false))) {
        if (!left.hasNext()) {
          handedOver.add(id);
        }
        return false;
      }
    }
    return true;
  }

  /** Only a basket has a state, and alerts of its own that would stay open without it. */
  private void resolveAlerts(String id, DerivedStatus status) {
    if (status.state().length > 0) {
      Inputs none = Inputs.of(List.of(), false, Set.of());
      Derived last = Basket.removed(id).compute(none, Derived.ofState(status.state()));
      publish(id, last.alerts());
      store.saveRemovedState(id, last.state());
    }
  }

  private void publish(String id, List<Alert> alerts) {
    outputs.publish(id, new Outcome(List.of(), alerts, Outcome.NEVER, false, null));
  }
}
