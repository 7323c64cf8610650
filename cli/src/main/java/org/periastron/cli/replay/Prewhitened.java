package org.periastron.cli.replay;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.noise.NoiseCurve;

/**
 * Strain that was whitened before it got here. It is conditioned like any other, which leaves it as
 * it is but for its scale and its gates, and its segments then name the curve that it was divided
 * by.
 */
final class Prewhitened {
  private Prewhitened() {}

  static StrainSegment withCurve(StrainSegment segment, NoiseCurve curve) {
    return segment
        .spectrum()
        .map(
            measured ->
                StrainSegment.data(
                    segment.detector(),
                    segment.start(),
                    segment.samples(),
                    segment.invalid(),
                    segment.gatedAndFlag(),
                    product(measured, curve)))
        .orElse(segment);
  }

  /** Whether a spectrum is flat, and far too large for strain. */
  static boolean isLikely(AmplitudeSpectrum spectrum) {
    DoubleSummaryStatistics levels =
        DoubleStream.of(
                level(spectrum, 45, 60), level(spectrum, 80, 120), level(spectrum, 150, 200))
            .summaryStatistics();
    return levels.getMin() > 1e-10 && levels.getMax() < 1.25 * levels.getMin();
  }

  /** Programs scale white noise in different ways, so only the shape of what is measured counts. */
  private static AmplitudeSpectrum product(AmplitudeSpectrum measured, NoiseCurve curve) {
    double level = level(measured, 45, 200);
    return measured.withValues(
        bin -> measured.values()[bin] / level * curve.amplitude(bin * measured.spacing()));
  }

  private static double level(AmplitudeSpectrum spectrum, int lowHertz, int highHertz) {
    return StatUtils.percentile(
        IntStream.range(lowHertz, highHertz).mapToDouble(spectrum::amplitude).toArray(), 50);
  }
}
