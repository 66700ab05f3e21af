package org.c1vem.formats.internal.polydim;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.c1vem.formats.internal.common.Cursor;

/** One of PolyDiM's tables: a header, then a row for each entity, which starts with its Id. */
final class PolydimTable {
  /** The columns that every table starts with. Older files lack Active. */
  record Row(long id, long marker, boolean active) {}

  final Cursor in;
  private final boolean hasMarker;
  private final boolean hasActive;
  final List<String> columns = new ArrayList<>();

  /** Opens a table whose own columns are one of the given lists, each with semicolons. */
  PolydimTable(Path file, String... layouts) {
    byte[] bytes = Cursor.load(file);
    // Beside semicolons or tabs, a comma is a decimal mark, and is refused as one.
    int head = Math.min(bytes.length, 256);
    boolean commas = Cursor.find(bytes, ";", 0, head) < 0 && Cursor.find(bytes, "\t", 0, head) < 0;
    for (int i = 0; i < bytes.length; i++) {
      if (bytes[i] == ';' || bytes[i] == '"' || (commas && bytes[i] == ',')) {
        bytes[i] = ' ';
      }
    }
    in = new Cursor(file.toString(), bytes, 1);
    if (in.accept("sep=")) {
      in.line();
    }
    in.expect("Id");
    hasMarker = in.accept("Marker");
    hasActive = in.accept("Active");
    while (!in.atLineEnd()) {
      columns.add(in.word("a column"));
    }
    if (Arrays.stream(layouts).noneMatch(String.join(";", columns)::equalsIgnoreCase)) {
      throw in.error("the header is not Id;Marker;Active;" + layouts[0]);
    }
  }

  /** Has the rest of each row read. With no counts in the file, a row must be whole. */
  void forEach(Consumer<Row> reader) {
    while (!in.atEnd()) {
      long id = in.whole("an Id");
      long marker = hasMarker ? whole("a marker") : 0;
      boolean active = !hasActive || in.onLine("Active").integer("Active", 0, 1) == 1;
      reader.accept(new Row(id, marker, active));
      in.requireUncut();
      if (!in.atLineEnd()) {
        throw in.error("the row has more values than its header and its counts announce");
      }
    }
  }

  long whole(String what) {
    return in.onLine(what).whole(what);
  }

  /** Reads a count, and that many Ids. */
  long[] list(String what) {
    String count = "the number of " + what;
    long[] ids = new long[in.checkCount(whole(count), count, 8)];
    Arrays.setAll(ids, k -> whole("one of the " + what));
    return ids;
  }
}
