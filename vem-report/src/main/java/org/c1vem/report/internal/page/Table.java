package org.c1vem.report.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rows of text in titled groups, with notes below, for the terminal, LaTeX and HTML. */
public record Table(List<Column> columns, List<Group> groups, List<String> notes) {
  /** A heading. Numbers are set to the right, and text to the left. */
  public record Column(String title, boolean numeric) {}

  /** Rows under a title, which may be empty. */
  public record Group(String title, List<List<String>> rows) {}

  /** Formats a number, and leaves the cell empty for NaN. */
  public static String cell(String format, double value) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, format, value).replaceFirst("^-(0\\.0+)$", "$1")
        : "";
  }

  private List<String> header() {
    return columns.stream().map(Column::title).toList();
  }

  private String join(
      List<String> row, String separator, BiFunction<Integer, String, String> form) {
    return IntStream.range(0, row.size())
        .mapToObj(i -> form.apply(i, row.get(i)))
        .collect(Collectors.joining(separator));
  }

  public String text() {
    List<List<String>> all = new ArrayList<>(List.of(header()));
    groups.forEach(group -> all.addAll(group.rows));
    int[] widths =
        IntStream.range(0, columns.size())
            .map(i -> all.stream().mapToInt(row -> length(row.get(i))).max().orElse(0))
            .toArray();
    BiFunction<Integer, String, String> padded =
        (i, cell) -> {
          String space = " ".repeat(widths[i] - length(cell));
          return columns.get(i).numeric ? space + cell : plain(cell) + space;
        };
    List<String> blocks = new ArrayList<>();
    for (Group group : groups) {
      StringBuilder block =
          new StringBuilder(group.title.isEmpty() ? "" : plain(group.title) + "\n");
      block.append(join(header(), "  ", padded).stripTrailing()).append('\n');
      group.rows.forEach(row -> block.append(join(row, "  ", padded).stripTrailing()).append('\n'));
      blocks.add(block.toString());
    }
    if (!notes.isEmpty()) {
      blocks.add(notes.stream().map(note -> plain(note) + "\n").collect(Collectors.joining()));
    }
    return String.join("\n", blocks);
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  /** A control character in a file's name would break the lines, or drive the terminal. */
  public static String plain(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }

  /** Returns a tabular, led by the notes as comments. */
  public String latex() {
    BiFunction<Integer, String, String> cell =
        (i, text) -> columns.get(i).numeric ? Latex.number(text) : Latex.text(text);
    StringBuilder tex = new StringBuilder();
    notes.forEach(note -> tex.append("% ").append(Latex.text(note)).append('\n'));
    tex.append("\\begin{tabular}{");
    columns.forEach(column -> tex.append(column.numeric ? 'r' : 'l'));
    tex.append("}\n\\hline\n").append(join(header(), " & ", (i, title) -> Latex.text(title)));
    tex.append(" \\\\\n\\hline\n");
    for (Group group : groups) {
      if (!group.title.isEmpty()) {
        tex.append("\\multicolumn{" + columns.size() + "}{l}");
        tex.append("{\\emph{" + Latex.text(group.title) + "}} \\\\\n");
      }
      group.rows.forEach(row -> tex.append(join(row, " & ", cell)).append(" \\\\\n"));
      tex.append("\\hline\n");
    }
    return tex.append("\\end{tabular}\n").toString();
  }

  String html() {
    StringBuilder html = new StringBuilder("<div class=\"wide\"><table>\n<thead>");
    html.append(htmlRow("th", header())).append("</thead>\n");
    for (Group group : groups) {
      html.append("<tbody>\n");
      if (!group.title.isEmpty()) {
        html.append("<tr><th class=\"group\" colspan=\"" + columns.size() + "\">");
        html.append(Markup.escape(group.title) + "</th></tr>\n");
      }
      group.rows.forEach(row -> html.append(htmlRow("td", row)));
      html.append("</tbody>\n");
    }
    html.append("</table></div>\n");
    notes.forEach(note -> html.append("<p class=\"note\">" + Markup.escape(note) + "</p>\n"));
    return html.toString();
  }

  private String htmlRow(String tag, List<String> row) {
    StringBuilder html = new StringBuilder("<tr>");
    for (int i = 0; i < row.size(); i++) {
      html.append("<" + tag + (columns.get(i).numeric ? " class=\"n\">" : ">"));
      html.append(Markup.escape(row.get(i)) + "</" + tag + ">");
    }
    return html + "</tr>\n";
  }
}
