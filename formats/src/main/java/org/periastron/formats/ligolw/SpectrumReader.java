package org.periastron.formats.ligolw;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import org.periastron.contract.Require;
import org.periastron.formats.text.Words;

/** Reads the power spectra of a LIGO_LW file, as LAL's frequency series. */
public final class SpectrumReader {
  /** In all the file's spectra together. */
  private static final int MOST_NUMBERS = 1 << 22;

  private static final int MOST_SPECTRA = 100;
  private static final int LONGEST_WORD = 100;

  private final Markup xml;
  private int numbersRead;

  /** Value i is at {@code start + i * step} hertz. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Spectrum(double start, double step, double[] power) {}

  private SpectrumReader(Markup xml) {
    this.xml = xml;
  }

  /** By detector; empty if the file has none. */
  public static Map<String, Spectrum> read(Path file) {
    return Markup.read(
        file,
        xml -> {
          SpectrumReader reader = new SpectrumReader(xml);
          Map<String, Spectrum> spectra = new TreeMap<>();
          while (xml.hasNext()) {
            if (xml.next() == XMLStreamConstants.START_ELEMENT
                && xml.name().matches("real[48]frequencyseries")) {
              reader.readSeries(spectra);
              Require.between("the number of spectra", spectra.size(), 1, MOST_SPECTRA);
            }
          }
          return spectra;
        });
  }

  private void readSeries(Map<String, Spectrum> spectra) throws XMLStreamException {
    String detector = "";
    double start = 0;
    double step = 0;
    double[] numbers = {};
    while (xml.next() != XMLStreamConstants.END_ELEMENT || !xml.tag().equals("LIGO_LW")) {
      String tag = xml.isStart() ? xml.tag() : "";
      if (tag.equals("Param") && xml.name().equals("instrument")) {
        List<String> words = new ArrayList<>();
        readWords(
            '"',
            word -> {
              words.add(word);
              Require.between("the number of a spectrum's instruments", words.size(), 1, 1);
            });
        detector = String.join("", words);
      } else if (tag.equals("Dim") && step == 0) {
        start = Words.decimal("Start", xml.attribute("Start", "0")).doubleValue();
        step = Words.decimal("Scale", xml.attribute("Scale", "0")).doubleValue();
      } else if (tag.equals("Stream")) {
        numbers = readNumbers();
      }
    }
    Require.positive("the Scale of a spectrum's frequencies", step);
    Require.that(
        numbers.length > 0 && numbers.length % 2 == 0,
        "the count of a spectrum's numbers",
        numbers.length,
        "two for each frequency");
    // The first column counts from 0 in some files and from Start in others, so it is not used.
    double[] power = new double[numbers.length / 2];
    for (int i = 0; i < power.length; i++) {
      power[i] = numbers[2 * i + 1];
    }
    if (spectra.put(detector, new Spectrum(start, step, power)) != null) {
      throw new IllegalArgumentException("it has two spectra of " + Words.quoted(detector));
    }
  }

  private double[] readNumbers() throws XMLStreamException {
    DoubleStream.Builder numbers = DoubleStream.builder();
    readWords(
        (xml.attribute("Delimiter", ",") + " ").charAt(0),
        word -> {
          Require.that(
              ++numbersRead <= MOST_NUMBERS,
              "the count of numbers in its spectra",
              numbersRead,
              "at most " + MOST_NUMBERS);
          numbers.add(
              word.matches("(?i)inf|-?nan") ? 0 : Words.decimal("the power", word).doubleValue());
        });
    return numbers.build().toArray();
  }

  /** Reads to the end of an element. Words lie between delimiters or white space. */
  private void readWords(char delimiter, Consumer<String> each) throws XMLStreamException {
    StringBuilder word = new StringBuilder();
    for (boolean ended = false; !ended; ) {
      ended = xml.next() == XMLStreamConstants.END_ELEMENT;
      String text = ended ? " " : xml.text();
      for (int i = 0; i < text.length(); i++) {
        char letter = text.charAt(i);
        if (letter != delimiter && !Character.isWhitespace(letter)) {
          Require.between("the length of a value", word.append(letter).length(), 1, LONGEST_WORD);
        } else if (!word.isEmpty()) {
          each.accept(word.toString());
          word.setLength(0);
        }
      }
    }
  }
}
