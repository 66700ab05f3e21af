package org.c1vem.support.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Wording shared by error messages and warnings, the same in every locale. */
public final class Messages {
  private Messages() {}

  /** Returns a number with at most the given count of significant digits. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e9);
    return plain ? rounded.toPlainString() : rounded.toString().replace('E', 'e');
  }

  public static String number(double value) {
    return number(value, 4);
  }

  public static String point(double[] x) {
    return Arrays.stream(x).mapToObj(v -> number(v, 9)).collect(Collectors.joining(", ", "(", ")"));
  }

  /** Fills each %s of a template. A double is worded as a number, and a double[] as a point. */
  public static String format(String template, Object... values) {
    return template.formatted(Arrays.stream(values).map(Messages::worded).toArray());
  }

  private static Object worded(Object value) {
    return value instanceof Double x ? number(x) : value instanceof double[] x ? point(x) : value;
  }

  /** Returns "unknown KIND 'name'", followed by the nearest valid name and all valid names. */
  public static String unknown(String kind, String name, Collection<String> valid) {
    TreeSet<String> sorted = new TreeSet<>(valid);
    String typed = name.toLowerCase(Locale.ROOT);
    String hint =
        sorted.stream()
            .min(Comparator.comparingInt(v -> editDistance(typed, v.toLowerCase(Locale.ROOT))))
            .map(v -> "; did you mean '" + v + "'? Valid: " + String.join(", ", sorted))
            .orElse("; none is installed");
    return "unknown " + kind + " '" + name + "'" + hint;
  }

  /** Counts insertions, deletions, substitutions and swaps of neighbours. */
  private static int editDistance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int substitute = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(substitute, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
