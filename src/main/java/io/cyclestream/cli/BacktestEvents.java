package io.cyclestream.cli;

import io.cyclestream.backtest.AlertScore;
import io.cyclestream.backtest.AlertScore.Call;
import io.cyclestream.backtest.AlertScore.Event;
import io.cyclestream.series.Text;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Each event of a backtest and each false alarm, with its date, as text and as JSON. */
final class BacktestEvents {
  private static final int WIDTH = 110;
  private static final String INDENT = " ".repeat(10);

  private BacktestEvents() {}

  static void print(String series, AlertScore score, PrintWriter out) {
    if (score.events() + score.falseAlarms() > 0) {
      out.println(Text.printable(series + "  " + score.rule() + "  " + score.status()));
    }
    line(
        "caught",
        score.listed().stream()
            .filter(e -> e.call() != null)
            .map(e -> name(e) + " in " + Objects.requireNonNull(e.call()).published()),
        out);
    line(
        "missed",
        score.listed().stream().filter(e -> e.call() == null).map(BacktestEvents::name),
        out);
    line("false", score.wrong().stream().map(call -> call.published().toString()), out);
  }

  static void addTo(Map<String, Object> json, AlertScore score) {
    json.put("event_list", score.listed().stream().map(BacktestEvents::event).toList());
    json.put("false_alarm_list", score.wrong().stream().map(BacktestEvents::call).toList());
  }

  private static String name(Event event) {
    return event.kind() + " " + event.period();
  }

  private static void line(String title, Stream<String> entries, PrintWriter out) {
    List<String> all = entries.toList();
    StringBuilder line = new StringBuilder("  %-8s".formatted(title));
    for (int i = 0; i < all.size(); i++) {
      if (i > 0 && line.length() + all.get(i).length() > WIDTH) {
        out.println(line.toString().stripTrailing());
        line = new StringBuilder(INDENT);
      }
      line.append(all.get(i)).append(i + 1 < all.size() ? ", " : "");
    }
    if (!all.isEmpty()) {
      out.println(line);
    }
  }

  private static Map<String, @Nullable Object> event(Event event) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("kind", event.kind());
    json.put("period", event.period());
    json.put("caught", event.call() != null);
    json.putAll(call(event.call()));
    json.put("delay", event.delay());
    json.put("delay_to_publication", event.delayToPublication());
    return json;
  }

  private static Map<String, @Nullable Object> call(@Nullable Call call) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("detected", call == null ? null : call.known());
    json.put("published", call == null ? null : call.published());
    return json;
  }
}
