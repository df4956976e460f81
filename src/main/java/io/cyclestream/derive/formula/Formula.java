package io.cyclestream.derive.formula;

import io.cyclestream.derive.Derivation;
import io.cyclestream.derive.Derived;
import io.cyclestream.derive.Inputs;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Labels;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Series;
import java.time.Duration;
import java.util.Collection;
import java.util.List;

/** A series that a formula gives, from the published values of those that it names. */
public final class Formula implements Derivation {
  private final String id;
  private final String text;
  private final Duration settle;
  private final Labels labels;
  private final Expression expression;
  private final List<String> named;

  /**
   * Reads a formula.
   *
   * @throws BadInputException naming the column of the first mistake
   */
  public Formula(String id, String text, Duration settle, Labels labels) {
    this.id = id;
    this.text = text.strip();
    this.settle = settle;
    this.labels = labels;
    FormulaParser parser = new FormulaParser(text);
    this.expression = parser.parse();
    this.named = parser.ids();
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public String definition() {
    return text;
  }

  @Override
  public boolean reads(String series) {
    return named.contains(series);
  }

  @Override
  public boolean hasPatterns() {
    return false;
  }

  @Override
  public List<String> missing(Collection<String> present) {
    return named.stream().filter(input -> !present.contains(input)).toList();
  }

  @Override
  public Duration settle() {
    return settle;
  }

  @Override
  public Labels labels() {
    return labels;
  }

  /** Periods that no change has reached are taken from the previous result, if it has values. */
  @Override
  public Derived compute(Inputs inputs, Derived previous) {
    if (!inputs.byId().keySet().containsAll(named)) {
      return Derived.NOTHING;
    }
    Term term = expression.bind(inputs.byId());
    long count = Math.max(0, term.last() - term.first() + 1);
    if (count > Series.LONGEST) {
      throw new Rejection(
          Rejection.Code.TOO_LARGE, "The result spans over " + Series.LONGEST + " periods.");
    }
    double[] values = new double[(int) count];
    Series before = previous.series();
    int kept = 0;
    if (before != null && before.timeline().equals(term.timeline())) {
      long changed = Math.max(term.first(), Math.min(term.changedFrom(), before.last() + 1));
      for (; kept < Math.min(count, changed - term.first()); kept++) {
        values[kept] = before.value(term.first() + kept);
      }
    }
    double[] rest = term.values().from(term.first() + kept, values.length - kept);
    System.arraycopy(rest, 0, values, kept, rest.length);
    return Derived.of(Series.trimmed(id, term.timeline(), inputs.vintage(), term.first(), values));
  }
}
