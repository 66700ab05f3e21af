package org.c1vem.formats.internal.common;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** Parses the decimal numbers of C and Fortran, with correct rounding, straight from bytes. */
public final class Decimals {
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };
  private static final long EXACT = 1L << 53;

  private Decimals() {}

  /** Returns the number in a non-empty range, or NaN if the range holds anything else. */
  public static double parse(byte[] text, int start, int end) {
    int i = afterSign(text, start, end);
    int digits = 0;
    int point = -1;
    long mantissa = 0;
    for (; i < end && (isDigit(text[i]) || (text[i] == '.' && point < 0)); i++) {
      if (text[i] == '.') {
        point = digits;
      } else {
        mantissa = Math.min(EXACT, 10 * mantissa + (text[i] - '0'));
        digits++;
      }
    }
    double exponent = i == end ? 0 : exponent(text, i, end);
    if (digits == 0 || Double.isNaN(exponent)) {
      return Double.NaN;
    }
    int scale = (int) exponent - (point < 0 ? 0 : digits - point);
    if (mantissa == EXACT || Math.abs(scale) >= POWERS_OF_TEN.length) {
      String token = new String(text, start, end - start, ISO_8859_1);
      return Double.parseDouble(token.replace('d', 'e').replace('D', 'e'));
    }
    // Both operands are exact, so the one operation rounds correctly.
    double value = scale < 0 ? mantissa / POWERS_OF_TEN[-scale] : mantissa * POWERS_OF_TEN[scale];
    return text[start] == '-' ? -value : value;
  }

  private static double exponent(byte[] text, int letter, int end) {
    int first = afterSign(text, letter + 1, end);
    if ("eEdD".indexOf(text[letter]) < 0 || first == end) {
      return Double.NaN;
    }
    int value = 0;
    for (int i = first; i < end; i++) {
      if (!isDigit(text[i])) {
        return Double.NaN;
      }
      value = Math.min(100_000_000, 10 * value + (text[i] - '0'));
    }
    return text[letter + 1] == '-' ? -value : value;
  }

  private static int afterSign(byte[] text, int i, int end) {
    return i < end && (text[i] == '-' || text[i] == '+') ? i + 1 : i;
  }

  private static boolean isDigit(byte b) {
    return b >= '0' && b <= '9';
  }
}
