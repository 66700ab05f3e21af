package org.c1vem.problems.internal.formula;

import java.util.Locale;
import org.c1vem.api.InvalidInputException;

/** A place in a formula's text. It reads tokens, and words errors with a mark under the column. */
final class Cursor {
  private static final int EXCERPT = 35;

  private final String text;
  private int index;

  Cursor(String text) {
    this.text = text;
  }

  /** Returns the index of the next token. */
  int position() {
    while (Character.isWhitespace(at(index)) || Character.isSpaceChar(at(index))) {
      index++;
    }
    return index;
  }

  boolean atEnd() {
    return position() == text.length();
  }

  boolean atName() {
    return isLetter(at(position()));
  }

  boolean atNumber() {
    return isDigit(at(position())) || (at(index) == '.' && isDigit(at(index + 1)));
  }

  /** Passes a symbol or a keyword, if it comes next. */
  boolean take(String token) {
    boolean found = text.regionMatches(true, position(), token, 0, token.length());
    char after = at(index + token.length());
    if (!found || (isLetter(token.charAt(0)) && (isLetter(after) || isDigit(after)))) {
      return false;
    }
    index += token.length();
    return true;
  }

  /** Reads a name, in lower case. */
  String name() {
    int start = position();
    while (isLetter(at(index)) || isDigit(at(index))) {
      index++;
    }
    return text.substring(start, index).toLowerCase(Locale.ROOT);
  }

  double number() {
    int start = position();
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
    int found = text.codePointAt(index);
    String hint =
        found == ',' && isDigit(at(index + 1))
            ? "; the decimal mark is a point"
            : found == '=' ? "; equality is ==" : "";
    String shown =
        found > ' ' && found < 127
            ? "'" + (char) found + "'"
            : String.format(Locale.ROOT, "the character U+%04X", found);
    return error(index, "expected " + wanted + ", but found " + shown + hint);
  }

  InvalidInputException error(int place, String cause) {
    int from = Math.max(0, place - EXCERPT);
    int to = Math.min(text.length(), place + EXCERPT);
    String before = from > 0 ? "  ..." : "  ";
    return new InvalidInputException(
        "column "
            + (place + 1)
            + " of the formula: "
            + cause
            + "\n"
            + before
            + text.substring(from, to).replaceAll("\\p{Cntrl}", " ")
            + (to < text.length() ? "...\n" : "\n")
            + " ".repeat(before.length() + place - from)
            + "^");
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
