package org.periastron.search.template;

/**
 * A thin track in time and frequency that ends at time zero, as the {@link Partitioner} needs it.
 */
interface Chirp {
  double lowestFrequency();

  double highestFrequency();

  /** When it passes a frequency. */
  double time(double frequency);

  /** When it has done with a frequency. Those of a merger last until the ringdown is over. */
  double lastTime(double frequency);

  double frequencyAt(double time);

  /** Whether it goes on past time zero, and so must be faded out there. */
  boolean isCut();

  /** How wide a band, in hertz, makes up the signal at the moment it passes a frequency. */
  double fresnelWidth(double frequency);

  /** Writes the spectrum times a weight, real then imaginary part, at {@code index}. */
  void put(double frequency, double weight, double[] into, int index);
}
