package io.cyclestream.table.format;

import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.ReadException;
import java.io.StringReader;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads XML, which must be SDMX-ML or a server's error. No DTD or entity is ever loaded. */
final class XmlFile {
  private static final Pattern PAGE = Pattern.compile("(?i)<(!doctype html|html|table)[\\s>]");
  private static final Set<String> ERRORS = Set.of("fault", "error", "errormessage", "footer");
  private static final Set<String> WORDS = Set.of("faultstring", "text", "message", "error");
  private static final int HEAD = 1000;

  private XmlFile() {}

  static boolean isPage(String text) {
    return PAGE.matcher(text).region(0, Math.min(text.length(), HEAD)).find();
  }

  static Content read(String text, Notes notes) {
    if (isPage(text)) {
      String title = ErrorReplies.pageTitle(text);
      throw notes.fault(
          ReadException.Kind.NO_TABLE,
          0,
          "This is a web page%s. Download the table as CSV or xlsx."
              .formatted(title.isEmpty() ? "" : ", titled " + Text.quote(title)));
    }
    try {
      XMLStreamReader xml = open(text);
      SdmxMl message = new SdmxMl(notes);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.DTD) {
          throw notes.fault(
              xml.getLocation().getLineNumber(),
              "This XML has a DOCTYPE, which is never read. Remove it.");
        }
        message.take(xml);
      }
      String error = message.isEmpty() ? error(text) : "";
      if (!error.isEmpty()) {
        throw ErrorReplies.refusal(error, notes);
      }
      return message.content();
    } catch (XMLStreamException e) {
      String reason = String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", "");
      throw notes.fault(
          e.getLocation() == null ? 0 : e.getLocation().getLineNumber(),
          "This is not valid XML: " + Text.shorten(reason, 160) + " Fetch it again.");
    }
  }

  /** The words of a SOAP fault, an SDMX error or footer, or the like; empty if there are none. */
  static String error(String text) {
    try {
      XMLStreamReader xml = open(text);
      boolean inError = false;
      String element = "";
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT) {
          element = xml.getLocalName().toLowerCase(Locale.ROOT);
          inError |= ERRORS.contains(element);
          String stated = xml.getAttributeValue(null, "message");
          if (inError && stated != null) {
            return stated;
          }
        } else if (inError
            && WORDS.contains(element)
            && xml.isCharacters()
            && !xml.isWhiteSpace()) {
          return xml.getText();
        }
      }
      return "";
    } catch (XMLStreamException e) {
      return "";
    }
  }

  private static XMLStreamReader open(String text) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_COALESCING, true);
    factory.setProperty("jdk.xml.maxElementDepth", 100);
    return factory.createXMLStreamReader(new StringReader(text.stripLeading()));
  }
}
