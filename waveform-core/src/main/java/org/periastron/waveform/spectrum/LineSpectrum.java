package org.periastron.waveform.spectrum;

/** The h₊ of one quadrupole line, for an observer at zero azimuth, as a real size and a phase. */
public interface LineSpectrum {
  double lowestFrequency();

  double highestFrequency();

  /** Writes the size, with its sign, and the unwrapped phase at a frequency in the range. */
  void put(double hertz, double[] size, double[] phase, int index);

  static LineSpectrum of(Harmonic harmonic) {
    return new LineSpectrum() {
      @Override
      public double lowestFrequency() {
        return harmonic.lowestFrequency();
      }

      @Override
      public double highestFrequency() {
        return harmonic.highestFrequency();
      }

      @Override
      public void put(double hertz, double[] size, double[] phase, int index) {
        size[index] = harmonic.amplitude(hertz).plus().getReal();
        phase[index] = harmonic.phase(hertz);
      }
    };
  }
}
