package org.c1vem.report.internal.page;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.c1vem.api.InvalidInputException;
import org.c1vem.support.internal.files.AtomicFiles;

/** One web page with no script and no link, and beside it a file for each figure. */
public final class Report {
  public static final String FILE = "report.html";

  private static final String STYLE =
      """
      :root { color-scheme: light; }
      body { font: 15px/1.5 system-ui, Helvetica, Arial, sans-serif; color: #1a1a1a;
        background: #fff; max-width: 1140px; margin: 2.5em auto; padding: 0 1.5em;
        overflow-wrap: anywhere; }
      h1 { font-size: 1.75em; line-height: 1.2; margin: 0 0 .4em; }
      h2 { font-size: 1.2em; margin: 1.9em 0 .7em; padding-bottom: .2em;
        border-bottom: 1px solid #d5d9de; break-after: avoid; }
      .figures { display: grid; grid-template-columns: repeat(var(--across), minmax(0, 1fr));
        gap: 1.2em 1.6em; margin: 1em 0; }
      figure { margin: 0; break-inside: avoid; }
      svg { display: block; max-width: 100%; height: auto; }
      figcaption, .note { color: #50565e; font-size: .88em; margin: .2em 0; }
      figcaption { max-width: 480px; }
      figcaption code { display: block; color: #6b727b; white-space: nowrap; }
      .wide { overflow-x: auto; margin: .8em 0; }
      table { border-collapse: collapse; font-size: .92em; font-variant-numeric: tabular-nums;
        white-space: nowrap; border-top: 1.5px solid; border-bottom: 1.5px solid; }
      th, td { padding: .14em .7em; text-align: left; }
      tbody { border-top: 1px solid #aab0b8; }
      .n { text-align: right; }
      .group { font-weight: 600; background: #f1f4f7; white-space: normal; }
      dl { display: grid; grid-template-columns: max-content 1fr; gap: .1em 1.5em; }
      dt { color: #50565e; }
      dd { margin: 0; }
      pre { background: #f1f4f7; padding: .7em 1em; white-space: pre-wrap; }
      .alert { background: #fff5e0; border-left: 4px solid #e69f00; padding: .5em 1em; }
      @media screen and (max-width: 700px) { .figures { grid-template-columns: 1fr; } }
      """;

  private final String title;
  private final StringBuilder body = new StringBuilder();
  private final Map<String, String> files = new LinkedHashMap<>();

  public Report(String title) {
    this.title = title;
  }

  public Report heading(String text) {
    return element("<h2>", text, "</h2>");
  }

  public Report paragraph(String text) {
    return element("<p>", text, "</p>");
  }

  public Report alert(String text) {
    return element("<p class=\"alert\">", text, "</p>");
  }

  public Report warnings(Collection<String> warnings) {
    warnings.forEach(warning -> alert("Warning: " + warning));
    return this;
  }

  public Report verbatim(String text) {
    return element("<pre>", text, "</pre>");
  }

  public Report facts(Map<String, String> facts) {
    body.append("<dl>\n");
    facts.forEach((name, value) -> element("<dt>", name, "</dt>").element("<dd>", value, "</dd>"));
    body.append("</dl>\n");
    return this;
  }

  /** Adds a table, which also goes to NAME.tex. */
  public Report table(String name, Table table) {
    body.append(table.html());
    files.put(name + ".tex", table.latex());
    return this;
  }

  /** Adds figures in rows of the given length. Each also goes to its own file. */
  public Report figures(int across, List<Figure> figures) {
    body.append("<div class=\"figures\" style=\"--across: ").append(across).append("\">\n");
    for (Figure figure : figures) {
      String file = figure.name() + ".svg";
      files.put(file, figure.svg());
      body.append("<figure>\n").append(figure.svg());
      element("<figcaption>", figure.caption(), "")
          .element("<code>", file, "</code></figcaption></figure>");
    }
    body.append("</div>\n");
    return this;
  }

  private Report element(String open, String text, String close) {
    body.append(open).append(Markup.escape(text)).append(close).append('\n');
    return this;
  }

  /** Returns the names of the tables' and figures' files. */
  public List<String> attachments() {
    return List.copyOf(files.keySet());
  }

  /** Replaces all the files, or none. */
  public void write(Path folder) {
    String name = Markup.escape(title);
    files.put(
        FILE,
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>%s</title>
        <style>
        %s</style>
        </head>
        <body>
        <h1>%s</h1>
        %s</body>
        </html>
        """
            .formatted(name, STYLE, name, body));
    Map<Path, AtomicFiles.Content<OutputStream>> contents = new LinkedHashMap<>();
    files.forEach(
        (file, text) ->
            contents.put(folder.resolve(file), AtomicFiles.text(out -> out.write(text))));
    AtomicFiles.writeAll(contents, InvalidInputException::new);
  }
}
