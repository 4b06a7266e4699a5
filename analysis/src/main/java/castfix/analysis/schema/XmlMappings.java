package castfix.analysis.schema;

import castfix.analysis.source.Names;
import castfix.lexer.Bytes;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads the fields of the entities in one of Doctrine's XML mappings. */
final class XmlMappings {
  private XmlMappings() {}

  /** Adds each field under "class::field", with the class in lower case. */
  static void read(Path path, String text, Map<String, Column> fields) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try {
      XMLStreamReader xml =
          factory.createXMLStreamReader(
              new StringReader(text.substring(Math.max(0, text.indexOf('<')))));
      String owner = "";
      while (xml.hasNext()) {
        String name =
            xml.next() == XMLStreamReader.START_ELEMENT
                ? xml.getAttributeValue(null, "name")
                : null;
        if (name != null && xml.getLocalName().matches("entity|mapped-superclass|embeddable")) {
          owner = Names.unrooted(name);
        } else if (name != null && xml.getLocalName().matches("field|id")) {
          String type = Objects.requireNonNullElse(xml.getAttributeValue(null, "type"), "string");
          fields.put(
              Bytes.lower(owner) + "::" + name,
              new Column(
                  Names.shortName(owner) + "." + name,
                  Vocabulary.MAPPING.typesOf(type),
                  path,
                  xml.getLocation().getLineNumber()));
        }
      }
    } catch (XMLStreamException e) {
      // The fields before the fault are kept.
    }
  }
}
