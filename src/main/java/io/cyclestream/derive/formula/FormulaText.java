package io.cyclestream.derive.formula;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text of a formula, taken from left to right. White space counts for nothing. */
final class FormulaText {
  private final String text;
  private int at;

  FormulaText(String text) {
    this.text = text;
  }

  /** Where the next token begins. */
  int position() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at;
  }

  boolean isDone() {
    return position() == text.length();
  }

  /** Takes a character, if it comes next. */
  boolean take(char wanted) {
    boolean found = !isDone() && text.charAt(at) == wanted;
    at += found ? 1 : 0;
    return found;
  }

  /** Takes a token; null if no such one comes next. */
  @Nullable String take(Pattern token) {
    Matcher matcher = token.matcher(text).region(position(), text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher.group();
  }

  BadInputException expected(String what) {
    if (isDone()) {
      return error(at, "expected " + what + ", but the formula ends.");
    }
    boolean inId = "),^".indexOf(text.charAt(at)) < 0;
    return error(
        at,
        "expected %s, but found %s.%s"
            .formatted(
                what,
                Text.quote(Text.shorten(text.substring(at), 20)),
                inId ? " Put an id that is not a plain word in backquotes: `Q.US.credit`." : ""));
  }

  BadInputException error(int position, String message) {
    return new BadInputException("column " + (position + 1) + ": " + message);
  }
}
