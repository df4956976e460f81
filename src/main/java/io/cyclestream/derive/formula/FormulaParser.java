package io.cyclestream.derive.formula;

import io.cyclestream.derive.formula.Expression.Constant;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Release;
import io.cyclestream.series.Text;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads a formula.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = factor {("*" | "/") factor}
 * factor  = ("-" | "+") factor | number | id | "(" sum ")" | function "(" sum ["," argument] ")"
 * </pre>
 */
final class FormulaParser {
  private static final int MOST_PARTS = 500;
  private static final int LONGEST_WINDOW = 10_000;

  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*");
  private static final Pattern BACKQUOTED = Pattern.compile("`[^`]*`");

  private static final Map<String, DoubleUnaryOperator> MATHS =
      Map.of("log", StrictMath::log, "exp", StrictMath::exp, "abs", Math::abs);
  private static final Frequency[] LOWER = {
    Frequency.WEEKLY, Frequency.MONTHLY, Frequency.QUARTERLY, Frequency.ANNUAL
  };
  private static final List<String> FUNCTIONS =
      Stream.of(MATHS.keySet().toArray(), WindowFunction.values(), LOWER)
          .flatMap(Arrays::stream)
          .map(Object::toString)
          .sorted()
          .toList();

  private final FormulaText text;
  private final Set<String> ids = new LinkedHashSet<>();
  private int parts;

  FormulaParser(String formula) {
    this.text = new FormulaText(formula);
  }

  /**
   * The whole formula.
   *
   * @throws BadInputException naming the column of the first mistake
   */
  Expression parse() {
    Expression whole = sum();
    if (!text.isDone()) {
      throw text.expected("+, -, * or /");
    }
    if (whole instanceof Constant) {
      throw text.error(0, "the formula names no series, so it has no periods.");
    }
    return whole;
  }

  /** The ids that the formula names, in order. */
  List<String> ids() {
    return List.copyOf(ids);
  }

  private Expression sum() {
    Expression sum = product();
    for (int at = text.position(); ; at = text.position()) {
      if (text.take('+')) {
        sum = combine(at, sum, product(), Double::sum);
      } else if (text.take('-')) {
        sum = combine(at, sum, product(), (a, b) -> a - b);
      } else {
        return sum;
      }
    }
  }

  private Expression product() {
    Expression product = factor();
    for (int at = text.position(); ; at = text.position()) {
      if (text.take('*')) {
        product = combine(at, product, factor(), (a, b) -> a * b);
      } else if (text.take('/')) {
        product = combine(at, product, factor(), (a, b) -> a / b);
      } else {
        return product;
      }
    }
  }

  private Expression combine(
      int at, Expression left, Expression right, DoubleBinaryOperator operator) {
    Frequency a = left.frequency();
    Frequency b = right.frequency();
    if (a != null && b != null && !a.equals(b)) {
      throw text.error(at, "this mixes %s and %s values. Give both one frequency.".formatted(a, b));
    }
    return finite(at, Expression.combine(left, right, operator));
  }

  private Expression factor() {
    int at = text.position();
    if (++parts > MOST_PARTS) {
      throw text.error(at, "a formula has at most " + MOST_PARTS + " parts. Split it in two.");
    }
    if (text.take('-')) {
      return Expression.map(factor(), value -> -value);
    }
    if (text.take('+')) {
      return factor();
    }
    if (text.take('(')) {
      return closed(sum());
    }
    String token = text.take(NUMBER);
    if (token != null) {
      return finite(at, new Constant(Double.parseDouble(token)));
    }
    token = text.take(BACKQUOTED);
    if (token != null) {
      return reference(at, token.substring(1, token.length() - 1));
    }
    token = text.take(WORD);
    if (token != null) {
      return text.take('(') ? closed(call(at, token)) : reference(at, token);
    }
    throw text.take('`')
        ? text.error(at, "this backquote is not closed.")
        : text.expected("a number, an id or a function");
  }

  private Expression reference(int at, String id) {
    try {
      ids.add(Release.checkId(id));
    } catch (BadInputException e) {
      throw text.error(at, String.valueOf(e.getMessage()));
    }
    return new Expression.Reference(id);
  }

  private Expression call(int at, String name) {
    if (!FUNCTIONS.contains(name)) {
      throw text.error(
          at,
          "%s is not a function. Did you mean %s?"
              .formatted(Text.quote(name), Text.nearest(name, FUNCTIONS)));
    }
    Expression argument = sum();
    DoubleUnaryOperator maths = MATHS.get(name);
    if (maths != null) {
      return finite(at, Expression.map(argument, maths));
    }
    if (argument instanceof Constant) {
      throw text.error(at, name + " needs a series first, not a number.");
    }
    Optional<WindowFunction> window = named(name, WindowFunction.values());
    return window.isPresent()
        ? new Expression.Moving(argument, window.get(), periods(window.get()))
        : new Expression.Lowered(argument, new Lowering(Frequency.parse(name), method(name)));
  }

  private int periods(WindowFunction function) {
    if (!text.take(',')) {
      if (function.looksBack()) {
        return 1;
      }
      throw text.expected("a comma and a number of periods, as in " + function + "(x, 12)");
    }
    int at = text.position();
    String digits = text.take(NUMBER);
    int periods = digits != null && digits.matches("\\d{1,9}") ? Integer.parseInt(digits) : 0;
    if (periods < 1 || periods > LONGEST_WINDOW) {
      throw text.error(
          at, function + " needs a whole number of periods, from 1 to " + LONGEST_WINDOW + ".");
    }
    return periods;
  }

  private Lowering.Method method(String function) {
    String word = text.take(',') ? text.take(WORD) : null;
    int at = text.position() - (word == null ? 0 : word.length());
    return named(String.valueOf(word), Lowering.Method.values())
        .orElseThrow(
            () ->
                text.error(
                    at, function + " needs mean, sum or last, as in " + function + "(x, mean)."));
  }

  private Expression closed(Expression inside) {
    if (!text.take(')')) {
      throw text.expected("a closing bracket");
    }
    return inside;
  }

  private Expression finite(int at, Expression expression) {
    if (expression instanceof Constant constant && !Double.isFinite(constant.value())) {
      throw text.error(at, "this gives no finite number.");
    }
    return expression;
  }

  private static <T> Optional<T> named(String name, T[] values) {
    return Arrays.stream(values).filter(each -> name.equals(String.valueOf(each))).findFirst();
  }
}
