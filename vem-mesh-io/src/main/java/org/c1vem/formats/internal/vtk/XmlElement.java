package org.c1vem.formats.internal.vtk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.c1vem.api.InvalidInputException;
import org.c1vem.formats.internal.common.Limits;

/** An element of an XML document. Names match in any letter case. */
final class XmlElement {
  final String source;
  final int line;
  final List<XmlElement> children = new ArrayList<>();
  private final String name;
  private final Map<String, String> attributes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final ByteArrayOutputStream text = new ByteArrayOutputStream();

  private XmlElement(String source, String name, int line) {
    this.source = source;
    this.name = name;
    this.line = line;
  }

  /** Returns an element whose child is the root. Nothing outside the text is ever opened. */
  static XmlElement parse(String source, Reader xml) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    Deque<XmlElement> open = new ArrayDeque<>(List.of(new XmlElement(source, "document", 1)));
    try {
      XMLStreamReader reader = factory.createXMLStreamReader(xml);
      while (reader.hasNext()) {
        switch (reader.next()) {
          case XMLStreamConstants.START_ELEMENT -> open.push(open.element().addChild(reader));
          case XMLStreamConstants.END_ELEMENT -> open.pop();
          case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
              open.element().text.writeBytes(reader.getText().getBytes(UTF_8));
          default -> {}
        }
        if (open.size() > Limits.DEPTH + 1) {
          throw open.element().error("the nesting passes the limit of " + Limits.DEPTH);
        }
      }
    } catch (XMLStreamException e) {
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", "");
      throw new InvalidInputException(
          source + ", line " + line + ": the XML is damaged or truncated: " + cause, e);
    }
    return open.element();
  }

  private XmlElement addChild(XMLStreamReader reader) {
    XmlElement child =
        new XmlElement(source, reader.getLocalName(), reader.getLocation().getLineNumber());
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      child.attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i).strip());
    }
    children.add(child);
    return child;
  }

  List<XmlElement> all(String childName) {
    return children.stream().filter(child -> child.name.equalsIgnoreCase(childName)).toList();
  }

  XmlElement only(String childName) {
    List<XmlElement> found = all(childName);
    if (found.size() != 1) {
      throw error("expected one <" + childName + ">, found " + found.size());
    }
    return found.get(0);
  }

  /** Returns the child with the given Name attribute. */
  Optional<XmlElement> named(String value) {
    return children.stream().filter(child -> child.has("Name", value)).findFirst();
  }

  String attribute(String key, String fallback) {
    String value = attributes.getOrDefault(key, "");
    return value.isEmpty() ? fallback : value;
  }

  boolean has(String key, String value) {
    return attribute(key, "").equalsIgnoreCase(value);
  }

  int integer(String key, int max) {
    String value = attribute(key, "");
    if (!value.matches("\\d{1,18}") || Long.parseLong(value) > max) {
      throw error(key + " is '" + value + "', and the limit is 0 to " + max);
    }
    return Integer.parseInt(value);
  }

  /** Returns the element's own text, without that of its children. */
  byte[] text() {
    return text.toByteArray();
  }

  String place() {
    return source + ", line " + line + ", <" + (name + " " + attribute("Name", "")).strip() + ">";
  }

  InvalidInputException error(String cause) {
    return new InvalidInputException(place() + ": " + cause);
  }
}
