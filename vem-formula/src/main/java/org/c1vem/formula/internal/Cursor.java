package org.c1vem.formula.internal;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.c1vem.api.InvalidInputException;

/** A place in a formula's text. It reads tokens, and words errors with a mark under the column. */
final class Cursor {
  /** The characters shown on each side of an error, so that the line fits 80 columns. */
  private static final int EXCERPT = 35;

  private final int[] written;

  /** One plain character for each that was written. */
  private final String text;

  private int index;

  Cursor(String formula) {
    written = formula.codePoints().toArray();
    StringBuilder plain = new StringBuilder();
    Arrays.stream(written).forEach(c -> plain.append(Typography.plain(c)));
    text = plain.toString();
  }

  /** Returns the index of the next token. */
  int position() {
    while (at(index) == ' ') {
      index++;
    }
    return index;
  }

  boolean atEnd() {
    return position() == text.length();
  }

  boolean atName() {
    return isLetter(at(position())) || Typography.greek(at(index)).isPresent();
  }

  boolean atNumber() {
    return isDigit(at(position()))
        || (at(index) == '.' && isDigit(at(index + 1)))
        || Typography.fraction(at(index)).isPresent();
  }

  /** Passes a symbol or a keyword, if it comes next. */
  boolean take(String token) {
    boolean found = text.regionMatches(true, position(), token, 0, token.length());
    char after = at(index + token.length());
    if (!found
        || (isLetter(token.charAt(token.length() - 1)) && (isLetter(after) || isDigit(after)))) {
      return false;
    }
    index += token.length();
    return true;
  }

  /** Passes the first of some tokens that comes next. */
  boolean takeAny(String... tokens) {
    return Arrays.stream(tokens).anyMatch(this::take);
  }

  /** Reads a whole number in superscript, if one comes next. */
  OptionalDouble superscript() {
    int start = position();
    StringBuilder digits = new StringBuilder();
    for (; Typography.lowered(at(index)) != 0; index++) {
      digits.append(Typography.lowered(at(index)));
    }
    if (index == start) {
      return OptionalDouble.empty();
    }
    if (!digits.toString().matches("[-+]?\\d{1,9}")) {
      throw error(start, "a superscript must be a whole number; write other powers with ^");
    }
    return OptionalDouble.of(Double.parseDouble(digits.toString()));
  }

  /** Reads a name, in lower case. A Greek letter stands for its name. */
  String name() {
    int start = position();
    Optional<String> greek = Typography.greek(at(start));
    if (greek.isPresent()) {
      index++;
      return greek.get();
    }
    while (isLetter(at(index)) || isDigit(at(index))) {
      index++;
    }
    return text.substring(start, index).toLowerCase(Locale.ROOT);
  }

  double number() {
    int start = position();
    Optional<Double> fraction = Typography.fraction(at(start));
    if (fraction.isPresent()) {
      index++;
      return fraction.get();
    }
    skipDigits();
    if (at(index) == '.') {
      index++;
      skipDigits();
    }
    int exponent = index + (at(index + 1) == '+' || at(index + 1) == '-' ? 2 : 1);
    if ((at(index) == 'e' || at(index) == 'E') && isDigit(at(exponent))) {
      index = exponent;
      skipDigits();
    }
    double value = Double.parseDouble(text.substring(start, index));
    if (Double.isInfinite(value)) {
      throw error(start, "the number is too large");
    }
    return value;
  }

  /** Says what was wanted here, and what stands in its place. */
  InvalidInputException expected(String wanted) {
    if (atEnd()) {
      return error(index, "expected " + wanted + ", but the formula ends");
    }
    int found = written[index];
    String hint =
        found == ',' && isDigit(at(index + 1))
            ? "; the decimal mark is a point"
            : found == '='
                ? "; equality is =="
                : wanted.startsWith("an operator") && atOperand() ? "; a product needs its *" : "";
    String shown =
        found > ' ' && found < 127
            ? "'" + (char) found + "'"
            : String.format(Locale.ROOT, "'%s' (U+%04X)", shown(index, index + 1), found);
    return error(index, "expected " + wanted + ", but found " + shown + hint);
  }

  InvalidInputException error(int place, String cause) {
    int from = Math.max(0, place - EXCERPT);
    int to = Math.min(text.length(), place + EXCERPT);
    String before = from > 0 ? "  ..." : "  ";
    String line = before + shown(from, to) + (to < text.length() ? "..." : "");
    String mark = " ".repeat(before.length() + place - from) + "^";
    return new InvalidInputException(
        "column " + (place + 1) + " of the formula: " + cause + "\n" + line + "\n" + mark);
  }

  private boolean atOperand() {
    return atName() || atNumber() || at(index) == '(' || at(index) == '√';
  }

  /** Gives each character a width, so that the mark stands under its column. */
  private String shown(int from, int to) {
    int[] visible =
        Arrays.stream(written, from, to)
            .map(c -> Character.isISOControl(c) || Typography.isInvisible(c) ? ' ' : c)
            .toArray();
    return new String(visible, 0, visible.length);
  }

  private void skipDigits() {
    while (isDigit(at(index))) {
      index++;
    }
  }

  private char at(int place) {
    return place < text.length() ? text.charAt(place) : 0;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  }
}
