package io.cyclestream.report;

import io.cyclestream.filter.Filter;
import io.cyclestream.filter.Filters;
import io.cyclestream.filter.Response;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Frequency;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a filter does before it sees any data: its parameters, cut-offs, gain and weights. */
public final class Description {
  private static final int WEIGHTS_SHOWN = 12;

  private final String typed;
  private final Frequency frequency;
  private final Filter filter;
  private final int window;
  private final Optional<double[]> endWeights;

  /**
   * Describes a spec.
   *
   * @param window the length that the end weights are for; null for fifty years
   */
  public Description(String spec, Frequency frequency, @Nullable Integer window) {
    this.typed = spec;
    this.frequency = frequency;
    this.filter = Filters.parse(spec, frequency);
    int usual = Math.min(50 * frequency.periodsPerYear(), Filter.DEFAULT_WINDOW);
    this.window = window != null ? window : Math.max(usual, filter.minLength());
    this.endWeights =
        filter
            .response()
            .flatMap(response -> response.endWeights(this.window))
            .map(Description::newestFirst);
  }

  /** Lists the filters, with the defaults of a frequency. */
  public static void printCatalogue(Frequency frequency, boolean json, PrintWriter out) {
    Columns table =
        new Columns(3).add("Filter", "What it is", "Defaults for " + frequency + " data");
    List<Map<String, Object>> entries = new ArrayList<>();
    Filters.catalogue()
        .forEach(
            (name, line) -> {
              String defaults = defaults(name, frequency);
              table.add(name, line, defaults);
              entries.add(
                  new TreeMap<>(Map.of("name", name, "description", line, "spec", defaults)));
            });
    if (json) {
      JsonText.write(entries, out);
    } else {
      table.print(out);
    }
  }

  private static String defaults(String name, Frequency frequency) {
    try {
      return Filters.parse(name, frequency).spec();
    } catch (BadInputException e) {
      return name + " (needs parameters)";
    }
  }

  public void printJson(PrintWriter out) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("filter", typed);
    fields.put("spec", filter.spec());
    fields.put("frequency", frequency);
    fields.put("parameters", filter.parameters());
    fields.put("min_length", filter.minLength());
    if (filter.warmUp() < Integer.MAX_VALUE) {
      fields.put("warm_up", filter.warmUp());
    }
    fields.put("linear", filter.response().isPresent());
    filter
        .response()
        .ifPresent(
            response -> {
              fields.putAll(new Gains(response, frequency, window).fields());
              fields.put("window", window);
              fields.put("middle_weights", Arrays.stream(middleWeights(response)));
              endWeights.ifPresent(weights -> fields.put("end_weights", Arrays.stream(weights)));
            });
    JsonText.write(fields, out);
  }

  public void printText(PrintWriter out) {
    String live =
        filter.warmUp() == Integer.MAX_VALUE
            ? "no one-sided estimates"
            : filter.warmUp() + " one-sided";
    Columns facts =
        new Columns(2)
            .add("Filter", Filters.catalogue().getOrDefault(Filters.name(typed), typed))
            .add("Spec", filter.spec())
            .add("Frequency", frequency.toString())
            .add("Fewest periods", filter.minLength() + " two-sided, " + live);
    filter
        .response()
        .map(Response::cutoffs)
        .filter(cutoffs -> !cutoffs.isEmpty())
        .ifPresent(
            cutoffs ->
                facts.add(
                    cutoffs.size() == 1 ? "Cut-off period" : "Cut-off periods",
                    cutoffs.stream().map(this::length).collect(Collectors.joining(" and "))));
    facts.print(out);
    out.println();
    filter
        .response()
        .ifPresentOrElse(
            response -> printResponse(response, out),
            () ->
                out.println(
                    "Its weights are fitted to each series, so it has no fixed gain. See filter --summary."));
  }

  private void printResponse(Response response, PrintWriter out) {
    out.println("Gain: the share of a wave of each period that reaches the cycle");
    Columns gains = new Columns(0).add("Period", "Years", "Two-sided", "One-sided");
    Gains gain = new Gains(response, frequency, window);
    gain.periods()
        .forEach(
            period ->
                gains.add(
                    Columns.fixed(period, 1),
                    Columns.fixed(years(period), 1),
                    Columns.fixed(response.gain(period), 3),
                    Columns.fixed(gain.oneSided(period), 3)));
    gains.print(out);

    out.println();
    out.println("Weights of each value in the cycle, in a window of " + window + " periods");
    double[] middle = middleWeights(response);
    Columns weights = new Columns(0).add("Lag", "In the middle", "At the end");
    IntStream.range(0, window)
        .filter(lag -> lag <= WEIGHTS_SHOWN || lag == window - 1)
        .forEach(
            lag ->
                weights.add(
                    Integer.toString(lag),
                    Columns.fixed(lag < middle.length ? middle[lag] : Double.NaN, 5),
                    Columns.fixed(endWeights.map(all -> all[lag]).orElse(Double.NaN), 5)));
    weights.print(out);
    if (endWeights.isEmpty() && window >= filter.warmUp()) {
      out.println("\nThe one-sided estimate rests on forecasts, so it has no fixed weights.");
    }
  }

  /** The weights of the middle period on itself and the periods before it. */
  private double[] middleWeights(Response response) {
    return newestFirst(Arrays.copyOf(response.weights(window, window / 2), window / 2 + 1));
  }

  private double years(double period) {
    return frequency.followsCalendar() ? period / frequency.periodsPerYear() : Double.NaN;
  }

  private String length(double period) {
    String periods = Columns.fixed(period, 1);
    return frequency.followsCalendar()
        ? periods + " (" + Columns.fixed(years(period), 1) + " years)"
        : periods;
  }

  private static double[] newestFirst(double[] weights) {
    double[] reversed = new double[weights.length];
    Arrays.setAll(reversed, lag -> weights[weights.length - 1 - lag]);
    return reversed;
  }
}
