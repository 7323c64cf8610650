package org.periastron.search.template;

import java.util.ArrayList;
import java.util.List;

/**
 * How far two harmonics of a template are from orthogonal, in each of the {@link Bands}. They are
 * nearly orthogonal where they pass a frequency seconds apart, so only a short template has any
 * overlap.
 *
 * @param first an index into the template's list of harmonics, as is {@code second}
 * @param coherence for each band, the real and imaginary part of ⟨h_first|h_second⟩ / (σ_first
 *     σ_second)
 */
@SuppressWarnings("ArrayRecordComponent")
public record HarmonicOverlap(int first, int second, int firstBand, float[] coherence) {
  /**
   * Overlaps oscillate away in a template that lasts over LONGEST seconds, and in a band that two
   * harmonics pass over FURTHEST_APART seconds apart.
   */
  private static final double LONGEST = 12;

  private static final double FURTHEST_APART = 2;

  /** The overlap of every pair of tracks, or none for a long template. Track 0 is the dominant. */
  static List<HarmonicOverlap> among(List<TemplateTrack> tracks) {
    List<HarmonicOverlap> overlaps = new ArrayList<>();
    for (int second = 1; second < tracks.size() && tracks.get(0).duration() < LONGEST; second++) {
      for (int first = 0; first < second; first++) {
        TemplateTrack a = tracks.get(first);
        TemplateTrack b = tracks.get(second);
        int firstBand = Bands.of(Math.max(a.lowestFrequency(), b.lowestFrequency()));
        int bands = Bands.of(Math.min(a.highestFrequency(), b.highestFrequency())) + 1 - firstBand;
        float[] coherence = new float[2 * Math.max(0, bands)];
        for (int i = 0; i < bands; i++) {
          integrate(a, b, firstBand + i, coherence, 2 * i);
        }
        overlaps.add(new HarmonicOverlap(first, second, firstBand, coherence));
      }
    }
    return List.copyOf(overlaps);
  }

  /** 2 |⟨a|b⟩| / σ_2²: the most that the overlap can change the power, in the reference noise. */
  double most(CompressedHarmonic a, CompressedHarmonic b) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < coherence.length / 2; i++) {
      double size = Math.sqrt(a.profile().share(firstBand + i) * b.profile().share(firstBand + i));
      re += size * coherence[2 * i];
      im += size * coherence[2 * i + 1];
    }
    return 2 * Math.sqrt(a.power() * b.power() * (re * re + im * im));
  }

  private static void integrate(
      TemplateTrack a, TemplateTrack b, int band, float[] into, int index) {
    // A band's bins stand for the frequencies from half a bin below its edge.
    double low = Bands.edge(band) - Partitioning.BIN_HERTZ / 2;
    double width = Bands.width(band);
    double apart = Math.abs(a.time(low) - b.time(low));
    int points = apart > FURTHEST_APART ? 0 : 2 + (int) (6 * apart * width);
    double[] h = new double[4];
    double re = 0;
    double im = 0;
    double powerA = 0;
    double powerB = 0;
    for (int point = 0; point < points; point++) {
      double f = low + (point + 0.5) * width / points;
      a.put(f, 1, h, 0);
      b.put(f, 1, h, 2);
      re += h[0] * h[2] + h[1] * h[3];
      im += h[1] * h[2] - h[0] * h[3];
      powerA += h[0] * h[0] + h[1] * h[1];
      powerB += h[2] * h[2] + h[3] * h[3];
    }
    if (powerA > 0 && powerB > 0) {
      into[index] = (float) (re / Math.sqrt(powerA * powerB));
      into[index + 1] = (float) (im / Math.sqrt(powerA * powerB));
    }
  }
}
