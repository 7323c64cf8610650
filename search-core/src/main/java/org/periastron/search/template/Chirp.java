package org.periastron.search.template;

/** A thin track in time and frequency that ends at time zero, for the {@link Partitioner}. */
interface Chirp {
  /** The track that says when the chirp passes each frequency, and where the chirp starts. */
  TemplateTrack timing();

  double highestFrequency();

  double frequencyAt(double time);

  /** Writes the spectrum times a weight, real then imaginary part, at {@code index}. */
  void put(double frequency, double weight, double[] into, int index);
}
