package org.c1vem.formula.internal;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;

/** The characters of typeset mathematics, and what a keyboard has for them. */
final class Typography {
  private static final String MINUS = "−–—‐‑‒﹣";
  private static final String TIMES = "·⋅×∗∙•";
  private static final String OVER = "÷∕⁄";
  private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
  private static final String SMALL_GREEK = "GREEK SMALL LETTER ";

  private Typography() {}

  /** Returns one character for one, so that columns stay as they are. */
  static char plain(int c) {
    if (Character.isWhitespace(c) || Character.isSpaceChar(c) || isInvisible(c)) {
      return ' ';
    }
    if (MINUS.indexOf(c) >= 0 || TIMES.indexOf(c) >= 0 || OVER.indexOf(c) >= 0) {
      return MINUS.indexOf(c) >= 0 ? '-' : TIMES.indexOf(c) >= 0 ? '*' : '/';
    }
    // Italic letters and full-width signs lose their style; a raised or lowered one means more.
    boolean styled = c >= 0xFF01 || c == 'ℎ' || c == 'ℯ' || c == 'µ' || c == 'ϕ' || c == 'ϵ';
    String base = styled ? decomposed(c) : Character.toString(c);
    return base.length() == 1 ? base.charAt(0) : '\uFFFD';
  }

  static boolean isInvisible(int c) {
    return Character.getType(c) == Character.FORMAT;
  }

  /** Returns the digit or sign that a superscript shows, or 0 for any other character. */
  static char lowered(char c) {
    return RAISED.indexOf(c) < 0 ? 0 : "0123456789+-".charAt(RAISED.indexOf(c));
  }

  /** Returns the value of a character such as ½. */
  static Optional<Double> fraction(char c) {
    String[] parts = c < '¼' ? new String[0] : decomposed(c).split("⁄", -1);
    return parts.length == 2 && parts[0].matches("\\d+") && parts[1].matches("\\d+")
        ? Optional.of(Double.parseDouble(parts[0]) / Double.parseDouble(parts[1]))
        : Optional.empty();
  }

  /** Returns the name of a small Greek letter. */
  static Optional<String> greek(char c) {
    if (c < 'α' || c > 'ω') {
      return Optional.empty();
    }
    String name = Character.getName(c).substring(SMALL_GREEK.length()).toLowerCase(Locale.ROOT);
    return Optional.of(name.replace("lamda", "lambda"));
  }

  private static String decomposed(int c) {
    return Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKC);
  }
}
