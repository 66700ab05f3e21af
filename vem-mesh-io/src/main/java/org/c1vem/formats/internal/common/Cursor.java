package org.c1vem.formats.internal.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.support.internal.files.TextFiles;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * A position in a file of words and numbers, which may have binary data between them. Each {@code
 * what} names the expected item for the error message. A {@code #} starts a comment.
 */
public final class Cursor {
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?[\\d.]*,\\d+([eEdD].*)?");
  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}\\.\\d{3}");
  private static final int SHOWN = 40;

  private final String source;
  private final byte[] bytes;
  private final int firstLine;
  private final ByteBuffer binary;
  private boolean hasBinary;
  private double reserved;
  private int position;
  private int start;

  public Cursor(String source, byte[] bytes, int firstLine) {
    this.source = source;
    this.bytes = bytes;
    this.firstLine = firstLine;
    binary = ByteBuffer.wrap(bytes);
  }

  public static Cursor open(Path file) {
    return new Cursor(file.toString(), load(file), 1);
  }

  /** Finds a file whose name differs from the wanted one in letter case at most. */
  public static Optional<Path> inAnyCase(Path wanted) throws IOException {
    if (Files.exists(wanted)) {
      return Optional.of(wanted);
    }
    String name = String.valueOf(wanted.getFileName());
    try (Stream<Path> folder = Files.list(wanted.resolveSibling("."))) {
      return folder
          .map(path -> path.getFileName().toString())
          .filter(name::equalsIgnoreCase)
          .sorted()
          .findFirst()
          .map(wanted::resolveSibling);
    }
  }

  /** Returns a file's content, with text recoded to UTF-8. */
  public static byte[] load(Path file) {
    byte[] bytes =
        TextFiles.toUtf8(TextFiles.readBytes(file, Limits.BYTES, InvalidInputException::new));
    if (bytes.length == 0) {
      throw new InvalidInputException(file + ": the file is empty");
    }
    return bytes;
  }

  /** Returns whether only blanks and comments remain. */
  public boolean atEnd() {
    while (atLineEnd() && position < bytes.length) {
      position++;
    }
    return position == bytes.length;
  }

  /** Returns whether only blanks and a comment remain on this line. */
  public boolean atLineEnd() {
    while (position < bytes.length && isBlank(bytes[position]) && !isLineEnd(bytes[position])) {
      position++;
    }
    if (position < bytes.length && bytes[position] == '#') {
      toLineEnd();
    }
    return position == bytes.length || isLineEnd(bytes[position]);
  }

  public boolean atNumber() {
    return !atEnd() && "0123456789+-.".indexOf(bytes[position]) >= 0;
  }

  /** Returns the rest of the line, trimmed and in lower case, and moves to the next line. */
  public String line() {
    return lineAsWritten().toLowerCase(Locale.ROOT);
  }

  public String lineAsWritten() {
    start = position;
    toLineEnd();
    String line = token().strip();
    skip('\r');
    skip('\n');
    return line;
  }

  /** Moves to the end of the line, and returns how many words were left on it. */
  public int skipWords() {
    int words = 0;
    for (; !atLineEnd(); words++) {
      next("a word");
    }
    return words;
  }

  /** Moves to the end of the line, and returns its words as numbers, or NaN where they are none. */
  public double[] numbersOnLine() {
    DoubleStream.Builder numbers = DoubleStream.builder();
    while (!atLineEnd()) {
      next("a number");
      numbers.add(Decimals.parse(bytes, start, position));
    }
    return numbers.build().toArray();
  }

  /** Returns the next word in lower case. */
  public String word(String what) {
    next(what);
    return token().toLowerCase(Locale.ROOT);
  }

  /** Passes the next word if it is the keyword, in any letter case. */
  public boolean accept(String keyword) {
    int before = position;
    if (!atEnd() && word(keyword).equalsIgnoreCase(keyword)) {
      return true;
    }
    position = before;
    return false;
  }

  public boolean isNext(String keyword) {
    return peek(() -> accept(keyword));
  }

  public void expect(String keyword) {
    String what = "'" + keyword + "'";
    if (!word(what).equalsIgnoreCase(keyword)) {
      throw unexpected(what);
    }
  }

  /** Moves past the next occurrence of a marker, over text and binary data alike. */
  public void skipPast(String marker) {
    int found = find(bytes, marker, position, bytes.length);
    if (found < 0) {
      throw truncated("'" + marker + "'");
    }
    position = found + marker.length();
  }

  /** Moves past a marker, if there is one before any of the stops. */
  public boolean seek(String marker, String... stops) {
    int found = find(bytes, marker, position, bytes.length);
    if (found < 0
        || Arrays.stream(stops).anyMatch(stop -> find(bytes, stop, position, found) >= 0)) {
      return false;
    }
    position = found + marker.length();
    return true;
  }

  /** Reads ahead, and then comes back to this place whatever happens. */
  public <T> T peek(Supplier<T> reading) {
    int before = position;
    try {
      return reading.get();
    } finally {
      position = before;
    }
  }

  public double real(String what) {
    next(what);
    double value = Decimals.parse(bytes, start, position);
    if (!Double.isFinite(value)) {
      throw DECIMAL_COMMA.matcher(shown()).matches()
          ? error("'" + shown() + "' has a comma; write decimal points, and blanks between numbers")
          : unexpected(what);
    }
    return value;
  }

  public double[] point(int dimension) {
    return Vectors.of(dimension, i -> real("a coordinate"));
  }

  /** Reads coordinates that must stand on the current line. */
  public double[] pointOnLine(int dimension) {
    return Vectors.of(dimension, i -> onLine("a coordinate").real("a coordinate"));
  }

  /** Checks that the line goes on. */
  public Cursor onLine(String what) {
    if (atLineEnd()) {
      throw position == bytes.length ? truncated(what) : error("the line lacks " + what);
    }
    return this;
  }

  /** Reads a whole number, which may be written as {@code 3.0} or {@code 3e0}. */
  public long whole(String what) {
    double value = real(what);
    boolean grouped =
        position - start > 4 && bytes[position - 4] == '.' && THOUSANDS.matcher(shown()).matches();
    if (value != Math.rint(value) || Math.abs(value) >= 0x1p53 || grouped) {
      throw unexpected(what + " (a whole number)");
    }
    return (long) value;
  }

  public int integer(String what, int min, int max) {
    return inRange(whole(what), what, min, max);
  }

  public int inRange(long value, String what, int min, int max) {
    if (value < min || value > max) {
      throw error(what + " is " + value + ", outside the range " + min + " to " + max);
    }
    return (int) value;
  }

  /** Reads an index into {@code size} items numbered from {@code base}, and counts it from 0. */
  public int index(String what, int base, int size) {
    int index = integer(what, base, base + size - 1);
    if (index > 0 && 10L * index < base + size) {
      requireUncut();
    }
    return index - base;
  }

  public int[] indices(int count, String what, int base, int size) {
    return Loops.of(count, i -> index(what, base, size));
  }

  /** Reads the number of corners of a polygon, or of faces of a polyhedron. */
  public int sides(String what) {
    return inRange(checkCount(whole(what), what, 4), what, 3, Limits.COUNT);
  }

  /** Reads the number of vertices, polygons or faces that follow. */
  public int count(String what) {
    return checkCount(whole(what), what, Limits.ROW_BYTES);
  }

  /** Checks a count against the limit, the rest of the file and the heap. */
  public int checkCount(long count, String what, int heapBytesEach) {
    if (count < 0 || count > Limits.COUNT) {
      throw error(what + " is " + count + ", and the limit is 0 to " + Limits.COUNT);
    }
    int left = bytes.length - position;
    if (count > left) {
      throw error(
          what + " is " + count + ", but only " + left + " bytes follow; is the file truncated?");
    }
    if (count > 100_000) {
      reserved += (double) count * heapBytesEach;
      Limits.requireHeap(source + ": reading this mesh", bytes.length + reserved);
    }
    return (int) count;
  }

  /** Refuses a last number with nothing after it, as its final digits may be missing. */
  public void requireUncut() {
    if (position == bytes.length && !isBlank(bytes[position - 1])) {
      throw error(
          "the file stops at '"
              + shown()
              + "' with no line end, so it may be truncated; if it is complete, add a line end");
    }
  }

  /** Refuses records beyond those that were announced. */
  public void requireEnd() {
    if (!atEnd()) {
      throw surplus();
    }
  }

  public InvalidInputException surplus() {
    next("more data");
    return error("'" + shown() + "' follows the last record; is a count too small?");
  }

  public boolean endsInLineEnd() {
    return isLineEnd(bytes[bytes.length - 1]);
  }

  /** Declares that the file has binary data, so that places are given as byte offsets. */
  public void useBinary(ByteOrder order) {
    hasBinary = true;
    binary.order(order);
  }

  /** Passes binary data, and returns a shared buffer positioned at their start. */
  public ByteBuffer take(long length, String what) {
    start = position;
    if (length < 0 || length > bytes.length - position) {
      throw truncated(what);
    }
    position += (int) length;
    return binary.position(start);
  }

  public InvalidInputException unexpected(String what) {
    String hint = position == bytes.length ? " at the very end; is the file truncated?" : "";
    return error("expected " + what + ", found '" + shown() + "'" + hint);
  }

  /** Returns an exception that names the place of the last item read. */
  public InvalidInputException error(String cause) {
    int line = firstLine;
    for (int i = 0; i < start; i++) {
      if (bytes[i] == '\n'
          || (bytes[i] == '\r' && (i + 1 == bytes.length || bytes[i + 1] != '\n'))) {
        line++;
      }
    }
    String place = hasBinary ? ", byte " + start : ", line " + line;
    return new InvalidInputException(source + place + ": " + cause);
  }

  public InvalidInputException truncated(String what) {
    return error("the file ends before " + what + "; it is truncated, or a count is too large");
  }

  /** Returns the first place of an ASCII marker, in any letter case, or -1. */
  public static int find(byte[] bytes, String marker, int from, int to) {
    byte[] wanted = marker.getBytes(UTF_8);
    for (int i = Math.max(from, 0); i + wanted.length <= to; i++) {
      int k = 0;
      while (k < wanted.length && lower(bytes[i + k]) == lower(wanted[k])) {
        k++;
      }
      if (k == wanted.length) {
        return i;
      }
    }
    return -1;
  }

  private void next(String what) {
    if (atEnd()) {
      throw truncated(what);
    }
    start = position;
    while (position < bytes.length && !isBlank(bytes[position]) && bytes[position] != '#') {
      position++;
    }
  }

  private void toLineEnd() {
    while (position < bytes.length && !isLineEnd(bytes[position])) {
      position++;
    }
  }

  private void skip(char c) {
    if (position < bytes.length && bytes[position] == c) {
      position++;
    }
  }

  private String token() {
    return new String(bytes, start, position - start, UTF_8);
  }

  private String shown() {
    int length = Math.min(SHOWN, position - start);
    return new String(bytes, start, length, UTF_8).strip().replaceAll("\\p{C}", "?");
  }

  private static int lower(byte b) {
    return b >= 'A' && b <= 'Z' ? b + ('a' - 'A') : b;
  }

  private static boolean isBlank(byte b) {
    return b > 0 && b <= ' ';
  }

  private static boolean isLineEnd(byte b) {
    return b == '\n' || b == '\r';
  }
}
