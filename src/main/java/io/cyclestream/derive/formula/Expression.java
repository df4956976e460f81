package io.cyclestream.derive.formula;

import io.cyclestream.derive.Input;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Text;
import io.cyclestream.series.Timeline;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A part of a formula. */
sealed interface Expression {
  /**
   * Binds it to its inputs, which must all be there.
   *
   * @throws Rejection if their frequencies do not suit it
   */
  Term bind(Map<String, Input> inputs);

  /** Its frequency, if the formula alone tells it. */
  default @Nullable Frequency frequency() {
    return null;
  }

  /** Applies a function to each value. */
  static Expression map(Expression argument, DoubleUnaryOperator function) {
    return argument instanceof Constant constant
        ? new Constant(function.applyAsDouble(constant.value()))
        : new Mapped(argument, function);
  }

  /** Applies an operator to the two values of each period. */
  static Expression combine(Expression left, Expression right, DoubleBinaryOperator operator) {
    if (left instanceof Constant constant) {
      return map(right, value -> operator.applyAsDouble(constant.value(), value));
    }
    return right instanceof Constant constant
        ? map(left, value -> operator.applyAsDouble(value, constant.value()))
        : new Combined(left, right, operator);
  }

  /** A number. It has no periods, so the part that holds it takes it in. */
  record Constant(double value) implements Expression {
    @Override
    public Term bind(Map<String, Input> inputs) {
      throw new IllegalStateException("A number has no periods");
    }
  }

  record Reference(String id) implements Expression {
    @Override
    public Term bind(Map<String, Input> inputs) {
      return Term.of(Objects.requireNonNull(inputs.get(id)));
    }
  }

  record Mapped(Expression argument, DoubleUnaryOperator function) implements Expression {
    @Override
    public Term bind(Map<String, Input> inputs) {
      Term term = argument.bind(inputs);
      return term.with(
          0,
          0,
          (period, count) -> {
            double[] values = term.values().from(period, count);
            Arrays.setAll(values, i -> Term.finite(function.applyAsDouble(values[i])));
            return values;
          });
    }

    @Override
    public @Nullable Frequency frequency() {
      return argument.frequency();
    }
  }

  record Combined(Expression left, Expression right, DoubleBinaryOperator operator)
      implements Expression {
    @Override
    public Term bind(Map<String, Input> inputs) {
      Term a = left.bind(inputs);
      Term b = right.bind(inputs);
      return new Term(
          a.name(),
          common(a, b),
          Math.max(a.first(), b.first()),
          Math.min(a.end(), b.end()),
          Math.max(a.newest(), b.newest()),
          Math.min(a.changedFrom(), b.changedFrom()),
          (period, count) -> {
            double[] values = a.values().from(period, count);
            double[] others = b.values().from(period, count);
            Arrays.setAll(values, i -> Term.finite(operator.applyAsDouble(values[i], others[i])));
            return values;
          });
    }

    @Override
    public @Nullable Frequency frequency() {
      Frequency stated = left.frequency();
      return stated != null ? stated : right.frequency();
    }

    /** Weeks that are dated on different days are matched within a week, and take the later day. */
    private static Timeline common(Term a, Term b) {
      Frequency frequency = a.timeline().frequency();
      if (!frequency.equals(b.timeline().frequency())) {
        throw new Rejection(
            Rejection.Code.BAD_FREQUENCY,
            "%s is %s and %s is %s. Lower the higher frequency, as in quarterly(x, mean)."
                .formatted(
                    Text.quote(a.name()),
                    frequency,
                    Text.quote(b.name()),
                    b.timeline().frequency()));
      }
      if (!a.timeline().equals(b.timeline()) && !frequency.equals(Frequency.WEEKLY)) {
        throw new Rejection(
            Rejection.Code.BAD_FREQUENCY,
            "The periods of %s fall between those of %s."
                .formatted(Text.quote(a.name()), Text.quote(b.name())));
      }
      return a.timeline().anchor() < b.timeline().anchor() ? b.timeline() : a.timeline();
    }
  }

  record Moving(Expression argument, WindowFunction function, int periods) implements Expression {
    @Override
    public Term bind(Map<String, Input> inputs) {
      return function.over(argument.bind(inputs), periods);
    }

    @Override
    public @Nullable Frequency frequency() {
      return argument.frequency();
    }
  }

  record Lowered(Expression argument, Lowering lowering) implements Expression {
    @Override
    public Term bind(Map<String, Input> inputs) {
      return lowering.of(argument.bind(inputs));
    }

    @Override
    public Frequency frequency() {
      return lowering.target();
    }
  }
}
