package org.periastron.formats.ligolw;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Locale;
import java.util.MissingResourceException;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.ProxyReader;
import org.periastron.formats.BadInputException;
import org.periastron.formats.text.TextFile;

/**
 * The tags and text of a LIGO_LW file, plain or gzipped, one at a time. The DOCTYPE is passed over:
 * nothing is fetched, and no entity is defined.
 */
final class Markup {
  private static final long LARGEST_BYTES = 2048L << 20;

  /** The parser holds a whole tag or comment at once, but only a little of a table's text. */
  private static final int LONGEST_MARKUP = 1 << 22;

  private static final int DEEPEST = 100;

  private final XMLStreamReader xml;
  private int sinceEvent;

  interface Walk<T> {
    T through(Markup xml) throws XMLStreamException;
  }

  private Markup(XMLInputFactory factory, Reader text) throws XMLStreamException {
    xml = factory.createXMLStreamReader(guarded(text));
  }

  /** A refusal by the walk is blamed on the file. */
  static <T> T read(Path file, Walk<T> walk) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty("jdk.xml.maxElementDepth", DEEPEST);
    try (Reader text = TextFile.open(file, LARGEST_BYTES)) {
      return walk.through(new Markup(factory, text));
    } catch (XMLStreamException e) {
      if (e.getNestedException() instanceof IOException cause) {
        throw TextFile.unreadable(file, cause);
      }
      throw new BadInputException(
          file
              + (e.getLocation() == null ? "" : " line " + e.getLocation().getLineNumber())
              + ": this is cut off, or is not valid XML: "
              + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""),
          e);
    } catch (MissingResourceException e) {
      // The JDK has no message for a stray character in a DOCTYPE.
      throw new BadInputException(file + ": this is not valid XML", e);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  boolean hasNext() throws XMLStreamException {
    return xml.hasNext();
  }

  /** Moves on, and returns one of {@link XMLStreamConstants}. */
  int next() throws XMLStreamException {
    sinceEvent = 0;
    return xml.next();
  }

  boolean isStart() {
    return xml.isStartElement();
  }

  String tag() {
    return xml.getLocalName();
  }

  /** Empty unless it stands at text. */
  String text() {
    return xml.isCharacters() ? xml.getText() : "";
  }

  /** In lower case. Older files put the names of tables before a name, and its kind after it. */
  String name() {
    String name =
        attribute("Name", "")
            .strip()
            .toLowerCase(Locale.ROOT)
            .replaceFirst(":(table|param|array)$", "");
    return name.substring(name.lastIndexOf(':') + 1);
  }

  String attribute(String name, String fallback) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), fallback);
  }

  private Reader guarded(Reader text) {
    return new ProxyReader(text) {
      @Override
      protected void afterRead(int count) {
        sinceEvent += count;
        if (sinceEvent > LONGEST_MARKUP) {
          throw new IllegalArgumentException(
              "a tag or comment may have at most " + LONGEST_MARKUP + " characters");
        }
      }
    };
  }
}
