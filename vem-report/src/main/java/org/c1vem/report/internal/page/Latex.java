package org.c1vem.report.internal.page;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text and numbers as LaTeX that needs no package. */
final class Latex {
  private static final Pattern SCIENTIFIC = Pattern.compile("(\\d\\.\\d+)e([-+]\\d+)");

  private Latex() {}

  static String text(String text) {
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      safe.append(
          switch (c) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + c;
            case '\\' -> "\\textbackslash{}";
            case '^' -> "\\textasciicircum{}";
            case '~' -> "\\textasciitilde{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            case '`' -> "\\textasciigrave{}";
            case '"' -> "\\texttt{\\char34}";
            // After the end of a row, these would be read as its arguments.
            case '[', ']', '*' -> "{" + c + "}";
            case '-' -> "-{}";
            case 'β' -> "$\\beta$";
            case '¹' -> "$^1$";
            case '²' -> "$^2$";
            default -> Character.isISOControl(c) ? " " : String.valueOf(c);
          });
    }
    return safe.toString();
  }

  /** Takes a cell of a numeric column, which may also be empty or a word. */
  static String number(String cell) {
    Matcher parts = SCIENTIFIC.matcher(cell);
    if (parts.matches()) {
      return "$" + parts.group(1) + "\\times10^{" + Integer.parseInt(parts.group(2)) + "}$";
    }
    return cell.matches("-?[\\d.]+") ? "$" + cell + "$" : text(cell);
  }
}
