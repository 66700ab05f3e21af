package org.c1vem.problems.internal.file;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.c1vem.api.InvalidInputException;
import org.c1vem.support.internal.files.TextFiles;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;

/** Parses TOML within limits on size and nesting. */
final class TomlFile {
  /** Free caps on memory and recursion. The size allows some 400,000 values in [cells]. */
  private static final long MAX_BYTES = 8 << 20;

  private static final int MAX_DEPTH = 16;

  /** A whole value such as .5, 5. or 1.e-3, which most languages allow and TOML does not. */
  private static final Pattern BARE_POINT =
      Pattern.compile(
          "(?:^|[=,\\[])[ \\t]{0,80}+([-+]?(?:\\.\\d++|\\d++\\.)(?:[eE][-+]?\\d++)?)\\s*+(?:[,\\]}\"]|$)");

  private static final Pattern TYPESET = Pattern.compile("[−–\\p{Cf}[\\p{Zs}&&[^ ]]]");

  private TomlFile() {}

  static Entry read(Path file) {
    String text = TextFiles.read(file, MAX_BYTES, InvalidInputException::new);
    checkNesting(file, text);
    TomlParseResult result;
    try {
      result = Toml.parse(text);
    } catch (TomlParseError e) {
      throw syntaxError(file, text, e);
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      // The parser's recovery from an error can itself fail.
      throw new InvalidInputException(file + ": is not valid TOML", e);
    }
    if (result.hasErrors()) {
      throw syntaxError(file, text, result.errors().get(0));
    }
    return new Entry(file, 0, "", result);
  }

  private static InvalidInputException syntaxError(Path file, String text, TomlParseError error) {
    String cause = String.valueOf(error.getMessage());
    TomlPosition at = error.position();
    String line = text.lines().skip(at.line() - 1L).findFirst().orElse("");
    String place = file + ", line " + at.line() + ", column " + at.column();
    return new InvalidInputException(
        place + ": not valid TOML: " + cause + remedy(line, cause), error);
  }

  private static String remedy(String line, String cause) {
    StringBuilder bare = new StringBuilder();
    for (int i = 0; i < line.length(); ) {
      boolean opens = "#\"'".indexOf(line.charAt(i)) >= 0;
      bare.append(opens ? '"' : line.charAt(i));
      i = opens ? endOfText(line, i) : i + 1;
    }
    Matcher number = BARE_POINT.matcher(bare);
    if (number.find()) {
      String typed = number.group(1);
      String whole = typed.replaceFirst("(?<!\\d)\\.", "0.").replaceFirst("\\.(?!\\d)", ".0");
      return " (a number needs a digit on each side of its point: write %s for %s)"
          .formatted(whole, typed);
    }
    Matcher typeset = TYPESET.matcher(bare);
    if (typeset.find()) {
      char c = typeset.group().charAt(0);
      return Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT
          ? " (the line has a no-break or invisible space outside quotes; type a plain one)"
          : " (outside quotes, type - for a minus sign; a formula goes in straight quotes)";
    }
    return cause.contains("expected ', \"") || cause.contains("expected a newline")
        ? " (a formula goes in straight quotes, and a number is like 0.5)"
        : "";
  }

  /** The parser recurses, so brackets are counted first, outside comments and strings. */
  private static void checkNesting(Path file, String text) {
    int depth = 0;
    int i = 0;
    while (i < text.length()) {
      char c = text.charAt(i);
      depth += c == '[' || c == '{' ? 1 : (c == ']' || c == '}') && depth > 0 ? -1 : 0;
      if (depth > MAX_DEPTH) {
        long line = 1 + text.chars().limit(i).filter(k -> k == '\n').count();
        throw new InvalidInputException(
            file + ", line " + line + ": brackets nest deeper than the limit of " + MAX_DEPTH);
      }
      i = c == '#' || c == '"' || c == '\'' ? endOfText(text, i) : i + 1;
    }
  }

  private static int endOfText(String text, int start) {
    char opener = text.charAt(start);
    String triple = String.valueOf(opener).repeat(3);
    boolean multiline = opener != '#' && text.startsWith(triple, start);
    String closer = opener == '#' ? "\n" : multiline ? triple : String.valueOf(opener);
    int i = start + closer.length();
    while (i < text.length()
        && !text.startsWith(closer, i)
        && (multiline || text.charAt(i) != '\n')) {
      i += opener == '"' && text.charAt(i) == '\\' ? 2 : 1;
    }
    return i + closer.length();
  }
}
