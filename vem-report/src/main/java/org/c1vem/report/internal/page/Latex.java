package org.c1vem.report.internal.page;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text and numbers as LaTeX that needs no package. */
final class Latex {
  private static final Pattern SCIENTIFIC = Pattern.compile("(\\d\\.\\d+)e([-+]\\d+)");

  /** Characters that pdfLaTeX has only in formulas. */
  private static final Map<Character, String> MATH = new HashMap<>();

  static {
    define(
        "αβγδεζηθικλμ",
        "\\",
        "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu");
    define("νξπρστυφχψω", "\\", "nu xi pi rho sigma tau upsilon varphi chi psi omega");
    define("ΓΔΘΛΞΠΣΥΦΨΩ", "\\", "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega");
    define("∂∇∫∮∑∞√≤≥≠≈∈‖", "\\", "partial nabla int oint sum infty surd le ge ne approx in |");
    define("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "^", "0 1 2 3 4 5 6 7 8 9 -");
    define("₀₁₂₃₄₅₆₇₈₉ᵢⱼ", "_", "0 1 2 3 4 5 6 7 8 9 i j");
    define("−", "", "-");
  }

  private Latex() {}

  private static void define(String characters, String prefix, String names) {
    String[] each = names.split(" ", -1);
    for (int i = 0; i < each.length; i++) {
      MATH.put(characters.charAt(i), "$" + prefix + each[i] + "$");
    }
  }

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
            default -> Character.isISOControl(c) ? " " : MATH.getOrDefault(c, String.valueOf(c));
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
