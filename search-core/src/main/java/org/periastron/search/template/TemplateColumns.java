package org.periastron.search.template;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import java.util.stream.DoubleStream;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** A list of templates in two arrays, so that a million are quick to send and small to hold. */
final class TemplateColumns extends AbstractList<Template> implements RandomAccess, Serializable {
  private static final long serialVersionUID = 1;
  private static final int NUMBERS = 6;

  private final int[] ids;
  private final double[] numbers;

  TemplateColumns(List<Template> templates) {
    ids = templates.stream().mapToInt(Template::id).toArray();
    numbers =
        templates.stream()
            .flatMapToDouble(
                one ->
                    DoubleStream.of(
                        one.binary().mass1(),
                        one.binary().mass2(),
                        one.binary().spin1z(),
                        one.binary().spin2z(),
                        one.eccentricity(),
                        one.referenceFrequency()))
            .toArray();
  }

  @Override
  public Template get(int index) {
    int at = NUMBERS * index;
    return new Template(
        ids[index],
        new Binary(numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3]),
        numbers[at + 4],
        numbers[at + 5]);
  }

  @Override
  public int size() {
    return ids.length;
  }
}
