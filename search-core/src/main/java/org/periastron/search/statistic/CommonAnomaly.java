package org.periastron.search.statistic;

/**
 * The mean anomaly l is the same in every detector, though each peak was maximised over its own.
 * Where the squared SNR of peak k falls as 2 c_k (1 - cos(l - l_k)), the mean over l of the
 * likelihood is lower than its maxima by
 *
 * <pre>H = ln I₀(|Σ_k c_k exp(i l_k)|) - Σ_k c_k</pre>
 *
 * <p>H is 0 for a template with one harmonic. The method is ours.
 *
 * @param logMean H
 * @param phases of the peaks, at the best common l
 */
@SuppressWarnings("ArrayRecordComponent")
record CommonAnomaly(double logMean, double[] phases) {
  /** Each c_k is multiplied by {@code softening}. */
  static CommonAnomaly of(SignalTerms[] peaks, double softening) {
    double sum = 0;
    double cos = 0;
    double sin = 0;
    double[] phases = new double[peaks.length];
    for (int k = 0; k < peaks.length; k++) {
      phases[k] = peaks[k].phase();
      double c = softening * peaks[k].anomalyCurvature();
      if (c > 0) {
        sum += c;
        cos += c * Math.cos(peaks[k].meanAnomaly());
        sin += c * Math.sin(peaks[k].meanAnomaly());
      }
    }
    if (sum == 0) {
      return new CommonAnomaly(0, phases);
    }
    double common = Math.atan2(sin, cos);
    for (int k = 0; k < peaks.length; k++) {
      phases[k] -= peaks[k].meanHarmonic() * Math.sin(common - peaks[k].meanAnomaly());
    }
    return new CommonAnomaly(logBesselI0(Math.sqrt(cos * cos + sin * sin)) - sum, phases);
  }

  /** ln I₀(x), by its series up to x = 5 and by its asymptote above; good to 0.004. */
  private static double logBesselI0(double x) {
    if (x > 5) {
      return x - Math.log(2 * Math.PI * x) / 2 + 1 / (8 * x);
    }
    double sum = 1;
    double term = 1;
    for (int k = 1; k < 10; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return Math.log(sum);
  }
}
