package org.c1vem.report.internal.figures;

import java.util.Base64;
import org.c1vem.report.internal.page.Markup;

/** An SVG document being drawn, with y downwards. It has no ids, so many fit in one web page. */
final class Svg {
  static final String INK = "#1a1a1a";

  private final StringBuilder body = new StringBuilder();

  /** Formats a coordinate to a hundredth of a pixel. */
  static String number(double value) {
    long hundredths = Math.round(100 * value);
    return hundredths % 100 == 0
        ? Long.toString(hundredths / 100)
        : Double.toString((double) hundredths / 100);
  }

  /** Returns path data through the points x0, y0, x1, y1 and so on. */
  static String through(double... xy) {
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < xy.length; i += 2) {
      path.append(i == 0 ? 'M' : 'L').append(number(xy[i])).append(' ').append(number(xy[i + 1]));
    }
    return path.toString();
  }

  static String rectangle(double left, double top, double right, double bottom) {
    return through(left, top, right, top, right, bottom, left, bottom) + "Z";
  }

  void stroke(CharSequence path, String colour, double width) {
    path(path, "none", colour, width, "");
  }

  void path(CharSequence path, String fill, String colour, double width, String attributes) {
    body.append("<path d=\"").append(path).append("\" fill=\"").append(fill);
    body.append("\" stroke=\"").append(colour).append("\" stroke-width=\"").append(number(width));
    body.append('"').append(attributes).append("/>\n");
  }

  /** Writes text on a baseline; the anchor is start, middle or end. */
  void text(double x, double y, String anchor, int size, String text) {
    label(x, y, anchor, size, "", Markup.escape(text));
  }

  /** Writes centred text that reads upwards. */
  void upright(double x, double y, int size, String text) {
    String turn = " transform=\"rotate(-90 " + number(x) + " " + number(y) + ")\"";
    label(x, y, "middle", size, turn, Markup.escape(text));
  }

  /** Writes digit × 10^exponent. */
  void power(double x, double y, String anchor, int digit, int exponent) {
    String raised = Integer.toString(exponent).replace('-', '−');
    String factor = digit == 1 ? "" : digit + "×";
    String markup = factor + "10<tspan dy=\"-5.5\" font-size=\"9.5\">" + raised + "</tspan>";
    label(x, y, anchor, 13, "", markup);
  }

  private void label(double x, double y, String anchor, int size, String more, String markup) {
    body.append("<text x=\"").append(number(x)).append("\" y=\"").append(number(y));
    body.append("\" text-anchor=\"").append(anchor).append("\" font-size=\"").append(size);
    body.append('"').append(more).append('>').append(markup).append("</text>\n");
  }

  void image(double x, double y, double width, double height, byte[] png) {
    body.append("<image x=\"").append(number(x)).append("\" y=\"").append(number(y));
    body.append("\" width=\"").append(number(width)).append("\" height=\"").append(number(height));
    body.append("\" preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,");
    body.append(Base64.getEncoder().encodeToString(png)).append("\"/>\n");
  }

  /** Estimates the width of a text in Helvetica, rather too wide than too narrow. */
  static double width(String text, int size) {
    return size * text.codePoints().mapToDouble(Svg::width).sum();
  }

  private static double width(int c) {
    boolean wide = c > 0x2e7f || "mwMW@%".indexOf(c) >= 0;
    return "ijlt.,:; /()".indexOf(c) >= 0
        ? 0.32
        : wide ? 1 : Character.isUpperCase(c) ? 0.74 : 0.58;
  }

  /** Shortens a text in its middle until it fits, since both ends of a name tell it from others. */
  static String fit(String text, int size, double room) {
    int[] points = text.codePoints().toArray();
    String shown = text;
    for (int kept = Math.min(points.length / 2, 100);
        kept > 0 && width(shown, size) > room;
        kept--) {
      shown = new String(points, 0, kept) + "…" + new String(points, points.length - kept, kept);
    }
    return shown;
  }

  /** Returns the document, on a white background. */
  String finish(double width, double height, String title) {
    String w = number(Math.ceil(width));
    String h = number(Math.ceil(height));
    return """
        <svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" \
        width="%s" height="%s" viewBox="0 0 %s %s" role="img" fill="%s" stroke-linejoin="round" \
        font-family="Helvetica, Arial, 'Liberation Sans', sans-serif">
        <title>%s</title>
        <rect width="%s" height="%s" fill="#fff"/>
        %s</svg>
        """
        .formatted(w, h, w, h, INK, Markup.escape(title), w, h, body);
  }
}
