package org.periastron.search.plan;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** A list that stores each template in 56 bytes, half of what its objects would take. */
public final class TemplateColumns extends AbstractList<Template> implements RandomAccess {
  /** How many {@link #numbers} a template has. */
  public static final int NUMBERS = 6;

  /** The list grows by blocks of this many templates, so that it is never copied. */
  private static final int BLOCK = 1 << 10;

  /** Each template's numbers, followed by its id. */
  private final List<double[]> blocks = new ArrayList<>();

  private int size;

  /** The masses, the spins, the eccentricity and its reference frequency. */
  public static double[] numbers(Template template) {
    Binary binary = template.binary();
    return new double[] {
      binary.mass1(),
      binary.mass2(),
      binary.spin1z(),
      binary.spin2z(),
      template.eccentricity(),
      template.referenceFrequency()
    };
  }

  /** The template whose {@link #numbers} start at an index of an array. */
  public static Template template(int id, double[] numbers, int at) {
    return new Template(
        id,
        new Binary(numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3]),
        numbers[at + 4],
        numbers[at + 5]);
  }

  @Override
  public boolean add(Template template) {
    if (size % BLOCK == 0) {
      blocks.add(new double[BLOCK * (NUMBERS + 1)]);
    }
    double[] block = blocks.get(size / BLOCK);
    int at = size++ % BLOCK * (NUMBERS + 1);
    System.arraycopy(numbers(template), 0, block, at, NUMBERS);
    block[at + NUMBERS] = template.id();
    return true;
  }

  @Override
  public Template get(int index) {
    double[] block = blocks.get(Objects.checkIndex(index, size) / BLOCK);
    int at = index % BLOCK * (NUMBERS + 1);
    return template((int) block[at + NUMBERS], block, at);
  }

  @Override
  public int size() {
    return size;
  }
}
