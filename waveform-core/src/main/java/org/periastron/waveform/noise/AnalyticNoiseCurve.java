package org.periastron.waveform.noise;

/** The built-in curves. */
enum AnalyticNoiseCurve implements NoiseCurve {
  ADVANCED_LIGO;

  @Override
  public double amplitude(double frequency) {
    if (frequency < 9) {
      return Double.POSITIVE_INFINITY;
    }
    double x = frequency * (1 / 245.4);
    double root = Math.sqrt(x);
    double z = root * Math.sqrt(root);
    return 1e-24
        * Math.sqrt(0.0152 / (x * x * x * x) + 17.7622 + z * (-6.5080 + z * (2.7951 + z * 0.2935)));
  }
}
