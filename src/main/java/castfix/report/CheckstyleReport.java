package castfix.report;

import castfix.engine.ReportedFinding;
import castfix.engine.Results;
import castfix.files.Notice;
import castfix.recipes.Level;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Checkstyle's XML, which many CI servers read. */
final class CheckstyleReport {
  private record Row(Notice notice, String severity, String source) {}

  private CheckstyleReport() {}

  static String render(Results results) {
    List<Row> rows = new ArrayList<>();
    for (ReportedFinding finding : results.listed()) {
      String severity =
          finding.level() == Level.CERTAIN
              ? "error"
              : finding.level() == Level.LIKELY ? "warning" : "info";
      rows.add(
          new Row(
              new Notice(
                  finding.path(),
                  finding.span().line(),
                  finding.span().column(),
                  Format.story(finding, "; ")),
              severity,
              finding.recipe()));
    }
    results.errors().forEach(error -> rows.add(new Row(error, "error", "error")));
    results.warnings().forEach(warning -> rows.add(new Row(warning, "info", "warning")));
    StringWriter out = new StringWriter();
    try {
      write(
          XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out),
          rows.stream()
              .collect(
                  Collectors.groupingBy(
                      row -> row.notice.path(), TreeMap::new, Collectors.toList())));
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return out + "\n";
  }

  private static void write(XMLStreamWriter xml, Map<String, List<Row>> byFile)
      throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    xml.writeCharacters("\n");
    xml.writeStartElement("checkstyle");
    xml.writeAttribute("version", "4.3");
    for (Map.Entry<String, List<Row>> file : byFile.entrySet()) {
      xml.writeCharacters("\n  ");
      xml.writeStartElement("file");
      // XML 1.0 has no way to write a control code.
      xml.writeAttribute("name", Paint.safe(file.getKey()));
      for (Row row : file.getValue()) {
        xml.writeCharacters("\n    ");
        xml.writeEmptyElement("error");
        xml.writeAttribute("line", Integer.toString(row.notice.line()));
        xml.writeAttribute("column", Integer.toString(row.notice.column()));
        xml.writeAttribute("severity", row.severity);
        xml.writeAttribute("message", Paint.safe(row.notice.message()));
        xml.writeAttribute("source", "castfix." + row.source);
      }
      xml.writeCharacters("\n  ");
      xml.writeEndElement();
    }
    xml.writeCharacters("\n");
    xml.writeEndDocument();
    xml.close();
  }
}
