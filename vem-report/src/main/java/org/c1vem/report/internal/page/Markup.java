package org.c1vem.report.internal.page;

/** Keeps text from being read as HTML or XML. */
public final class Markup {
  private Markup() {}

  /** Escapes text for an element or a quoted attribute. What XML forbids is replaced. */
  public static String escape(String text) {
    StringBuilder safe = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      if ("&<>\"'".indexOf(c) >= 0) {
        safe.append("&#").append(c).append(';');
      } else {
        safe.appendCodePoint(isAllowed(c) ? c : 0xFFFD);
      }
    }
    return safe.toString();
  }

  private static boolean isAllowed(int c) {
    boolean noCharacter = Character.getType(c) == Character.SURROGATE || c == 0xFFFE || c == 0xFFFF;
    return c == '\n' || c == '\t' || !(Character.isISOControl(c) || noCharacter);
  }
}
