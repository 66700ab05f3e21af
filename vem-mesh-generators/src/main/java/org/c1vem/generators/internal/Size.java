package org.c1vem.generators.internal;

import java.util.Arrays;
import java.util.regex.Pattern;

/** What follows a generator's name: one number, or several as in 40x4. */
public final class Size {
  private static final Pattern NUMBER =
      Pattern.compile("\\+?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private Size() {}

  /** Returns the numbers, or none if the text is not a size. */
  public static double[] parse(String text) {
    String[] parts = parts(text);
    return Arrays.stream(parts).allMatch(NUMBER.asMatchPredicate())
        ? Arrays.stream(parts).mapToDouble(Double::parseDouble).toArray()
        : new double[0];
  }

  /** Returns what follows the colon in a text such as "grid:8". */
  static String after(String text) {
    return text.contains(":") ? text.substring(text.indexOf(':') + 1) : "";
  }

  /** Returns the size as a mesh's name has it, or any other text as it was typed. */
  static String title(String text) {
    return parse(text).length > 0 ? String.join("x", parts(text)) : text.strip();
  }

  private static String[] parts(String text) {
    return Arrays.stream(text.split("[xX×]", -1)).map(String::strip).toArray(String[]::new);
  }
}
