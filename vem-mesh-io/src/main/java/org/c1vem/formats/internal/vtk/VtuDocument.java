package org.c1vem.formats.internal.vtk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.formats.internal.common.Cursor;
import org.c1vem.formats.internal.common.Limits;

/** A VTK XML file: its elements, and the numbers of its arrays wherever they are stored. */
final class VtuDocument {
  final XmlElement root;
  private final byte[] bytes;
  private final int appendedStart;
  private final int appendedEnd;
  private final NavigableSet<Integer> offsets = new TreeSet<>();

  /** Appended data may be raw bytes, so they are cut out before the XML is parsed. */
  VtuDocument(Path file) {
    bytes = Cursor.load(file);
    int tag = Cursor.find(bytes, "<AppendedData", 0, bytes.length);
    int tagEnd = tag < 0 ? -1 : Cursor.find(bytes, ">", tag, bytes.length);
    boolean appended = tagEnd > 0 && bytes[tagEnd - 1] != '/';
    appendedEnd = appended ? lastClosingTag(file, tagEnd) : 0;
    appendedStart = appended ? Cursor.find(bytes, "_", tagEnd, appendedEnd) + 1 : 0;
    int head = appended ? tagEnd + 1 : bytes.length;
    int tail = appended ? appendedEnd : bytes.length;
    if (Cursor.find(bytes, "<!DOCTYPE", 0, head) >= 0) {
      throw new InvalidInputException(
          file + ": has a DOCTYPE; document types and XML entities are not resolved, so remove it");
    }
    blankDeclaration(head);
    SequenceInputStream xml =
        new SequenceInputStream(
            new ByteArrayInputStream(bytes, 0, head),
            new ByteArrayInputStream(bytes, tail, bytes.length - tail));
    root = XmlElement.parse(file.toString(), new InputStreamReader(xml, UTF_8)).only("VTKFile");
    collectOffsets(root);
  }

  private int lastClosingTag(Path file, int from) {
    int nearEnd = Math.max(from, bytes.length - 4096);
    int found = Cursor.find(bytes, "</AppendedData", nearEnd, bytes.length);
    if (found < 0) {
      throw new InvalidInputException(
          file + ", byte " + bytes.length + ": the file is truncated inside its appended data");
    }
    return found;
  }

  /** The text is decoded already, and a declaration may name another encoding. */
  private void blankDeclaration(int end) {
    int start = Cursor.find(bytes, "<?xml", 0, Math.min(end, 256));
    int close = start < 0 ? -1 : Cursor.find(bytes, "?>", start, end);
    if (close > 0) {
      Arrays.fill(bytes, start, close + 2, (byte) ' ');
    }
  }

  private void collectOffsets(XmlElement element) {
    if (element.has("format", "appended")) {
      offsets.add(element.integer("offset", Limits.BYTES));
    }
    element.children.forEach(this::collectOffsets);
  }

  /** Returns the numbers of an array, which must be as many as expected. */
  double[] values(XmlElement array, long expected) {
    double[] values = values(array);
    if (values.length != expected) {
      throw array.error("the array has " + values.length + " values, not " + expected);
    }
    return values;
  }

  double[] values(XmlElement array) {
    String format = array.attribute("format", "ascii");
    return switch (format.toLowerCase(Locale.ROOT)) {
      case "ascii" -> ascii(array);
      case "binary" -> {
        byte[] text = array.text();
        yield new VtuBinary(root, array, base64(array, text, 0, text.length)).values();
      }
      case "appended" -> new VtuBinary(root, array, appended(array)).values();
      default -> throw array.error("the format '" + format + "' is not ascii, binary or appended");
    };
  }

  private static double[] ascii(XmlElement array) {
    byte[] text = array.text();
    byte[] ended = Arrays.copyOf(text, text.length + 1);
    ended[text.length] = ' ';
    Cursor in = new Cursor(array.source, ended, array.line);
    DoubleStream.Builder values = DoubleStream.builder();
    while (!in.atEnd()) {
      values.add(in.real("a number"));
    }
    return values.build().toArray();
  }

  private ByteBuffer appended(XmlElement array) {
    XmlElement section = root.only("AppendedData");
    if (appendedStart == 0) {
      throw section.error("the data do not start with '_'");
    }
    int length = appendedEnd - appendedStart;
    int offset = array.integer("offset", length);
    Integer next = offsets.higher(offset);
    int start = appendedStart + offset;
    int end = appendedStart + (next == null ? length : Math.min(next, length));
    return section.has("encoding", "raw")
        ? ByteBuffer.wrap(bytes, start, end - start)
        : base64(array, bytes, start, end);
  }

  /** The header and the data may be encoded one after the other, each with its own padding. */
  private static ByteBuffer base64(XmlElement array, byte[] text, int start, int end) {
    ByteArrayOutputStream decoded = new ByteArrayOutputStream((end - start) / 4 * 3);
    byte[] run = new byte[end - start];
    int length = 0;
    try {
      for (int i = start; i < end; i++) {
        if (text[i] < 0 || text[i] > ' ') {
          run[length++] = text[i];
        }
        if (i == end - 1 || (text[i] == '=' && length % 4 == 0)) {
          decoded.writeBytes(Base64.getDecoder().decode(Arrays.copyOf(run, length)));
          length = 0;
        }
      }
    } catch (IllegalArgumentException e) {
      throw array.error("the base64 text is damaged: " + e.getMessage());
    }
    return ByteBuffer.wrap(decoded.toByteArray());
  }
}
