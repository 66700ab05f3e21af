package org.c1vem.support.internal.files;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.c1vem.support.internal.machine.Memory;
import org.c1vem.support.internal.text.Refusal;

/**
 * The one place that decodes a user's text: UTF-8, UTF-16 or UTF-32, with or without a byte-order
 * mark. Bytes of a legacy code page become U+FFFD, which is harmless in a comment and which no
 * parser takes for part of a number or a keyword.
 */
public final class TextFiles {
  /** The longest array that Java can hold. */
  public static final int MAX_BYTES = Integer.MAX_VALUE - 16;

  /** The bytes of the longest byte-order mark. */
  private static final int HEAD = 4;

  private TextFiles() {}

  /** Returns a file's text, with every line end as {@code \n} and no byte-order mark. */
  public static String read(Path file, long maxBytes, Refusal refusal) {
    return new String(toUtf8(readBytes(file, maxBytes, refusal)), UTF_8)
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /** Opens a file to be read line by line; {@code readLine} takes LF, CRLF and CR alike. */
  public static BufferedReader open(Path file, long maxBytes, Refusal refusal) throws IOException {
    checkedSize(file, maxBytes, refusal);
    InputStream in = new BufferedInputStream(Files.newInputStream(file));
    try {
      in.mark(HEAD);
      Encoding encoding = Encoding.of(in.readNBytes(HEAD));
      in.reset();
      in.skipNBytes(encoding.markLength);
      return new BufferedReader(new InputStreamReader(in, encoding.charset));
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Returns a file's bytes as they are, for formats that mix text with binary data. */
  public static byte[] readBytes(Path file, long maxBytes, Refusal refusal) {
    int limit = (int) Math.min(maxBytes, MAX_BYTES);
    long size = checkedSize(file, limit, refusal);
    Memory.require("reading " + file, 2.0 * size, 0, refusal);
    // A pipe has no size, so the limit applies to what arrives as well.
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = size > 0 ? Files.readAllBytes(file) : in.readNBytes(limit + 1);
      if (bytes.length > limit) {
        throw tooLarge(file, limit, refusal);
      }
      return bytes;
    } catch (IOException e) {
      throw refusal.of(file + ": cannot be read: " + AtomicFiles.reason(e), e);
    }
  }

  /** Recodes to UTF-8 with no byte-order mark. Content that starts in ASCII is left as it is. */
  public static byte[] toUtf8(byte[] bytes) {
    Encoding encoding = Encoding.of(bytes);
    int start = encoding.markLength;
    if (encoding.charset.equals(UTF_8)) {
      return start == 0 ? bytes : Arrays.copyOfRange(bytes, start, bytes.length);
    }
    return new String(bytes, start, bytes.length - start, encoding.charset).getBytes(UTF_8);
  }

  private static long checkedSize(Path file, long maxBytes, Refusal refusal) {
    if (Files.isDirectory(file)) {
      throw refusal.of(file + ": is a folder, not a file");
    }
    try {
      long size = Files.size(file);
      if (size > maxBytes) {
        throw tooLarge(file, maxBytes, refusal);
      }
      if (!Files.isReadable(file)) {
        throw refusal.of(file + ": cannot be read: permission denied");
      }
      return size;
    } catch (IOException e) {
      throw refusal.of(file + ": " + AtomicFiles.reason(e), e);
    }
  }

  private static RuntimeException tooLarge(Path file, long maxBytes, Refusal refusal) {
    return refusal.of(
        file + ": is larger than the limit of " + maxBytes + " bytes for this kind of file");
  }

  private record Encoding(Charset charset, int markLength) {
    /** Without a mark, the zero bytes of an ASCII first character give the encoding away. */
    static Encoding of(byte[] head) {
      int[] b = new int[HEAD];
      Arrays.setAll(b, i -> i < head.length ? head[i] & 0xff : -1);
      boolean littleMark = b[0] == 0xff && b[1] == 0xfe;
      if (b[0] == 0 && b[1] == 0 && b[3] > 0) {
        return new Encoding(Charset.forName("UTF-32BE"), b[2] == 0xfe && b[3] == 0xff ? 4 : 0);
      }
      if (b[0] > 0 && b[2] == 0 && b[3] == 0 && (littleMark || b[1] == 0)) {
        return new Encoding(Charset.forName("UTF-32LE"), littleMark ? 4 : 0);
      }
      if (littleMark || (b[0] > 0 && b[1] == 0)) {
        return new Encoding(UTF_16LE, littleMark ? 2 : 0);
      }
      if ((b[0] == 0xfe && b[1] == 0xff) || (b[0] == 0 && b[1] > 0)) {
        return new Encoding(UTF_16BE, b[0] == 0 ? 0 : 2);
      }
      return new Encoding(UTF_8, b[0] == 0xef && b[1] == 0xbb && b[2] == 0xbf ? 3 : 0);
    }
  }
}
