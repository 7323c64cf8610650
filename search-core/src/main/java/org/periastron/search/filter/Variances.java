package org.periastron.search.filter;

import java.util.List;
import org.periastron.search.SearchSettings;
import org.periastron.search.template.Bands;
import org.periastron.search.template.CompressedHarmonic;
import org.periastron.search.template.CompressedTemplate;
import org.periastron.search.template.HarmonicOverlap;

/**
 * σ² of a template at one instant, by harmonic and by band, for any mean anomaly l:
 *
 * <pre>σ²(l) = Σ_j σ_j² + 2 Σ_{j<k} σ_j σ_k Re[c_jk exp(i (j - k) l)]</pre>
 *
 * <p>where c_jk is the {@link HarmonicOverlap} of harmonics j and k.
 */
final class Variances {
  private final double[][] byHarmonic;

  /**
   * By overlap, what it adds at a mean anomaly of 0, as a complex number that turns with the
   * anomaly.
   */
  private final double[] crossReal;

  private final double[] crossImaginary;
  private List<CompressedHarmonic> harmonics = List.of();
  private List<HarmonicOverlap> overlaps = List.of();
  private double steady;

  Variances(SearchSettings settings) {
    int count = settings.harmonics().size();
    byHarmonic = new double[count][Bands.COUNT];
    crossReal = new double[count * count / 2];
    crossImaginary = new double[crossReal.length];
  }

  /** For the template ending at a sample of the current stride. */
  void measure(CompressedTemplate template, ValidDataMask mask, int sample) {
    harmonics = template.harmonics();
    overlaps = template.overlaps();
    steady = 0;
    for (int h = 0; h < harmonics.size(); h++) {
      steady += mask.varianceByBand(harmonics.get(h), sample, byHarmonic[h]);
    }
    for (int pair = 0; pair < overlaps.size(); pair++) {
      HarmonicOverlap overlap = overlaps.get(pair);
      crossReal[pair] = 0;
      crossImaginary[pair] = 0;
      for (int i = 0; i < overlap.coherence().length / 2; i++) {
        double size = size(overlap, i);
        crossReal[pair] += size * overlap.coherence()[2 * i];
        crossImaginary[pair] += size * overlap.coherence()[2 * i + 1];
      }
    }
  }

  /** One harmonic's own, by band. */
  double[] of(int harmonic) {
    return byHarmonic[harmonic];
  }

  /** Of all harmonics together, at a step of the {@link MeanAnomalyGrid}. */
  double total(int anomaly) {
    double sum = steady;
    for (int pair = 0; pair < overlaps.size(); pair++) {
      int turn = turns(overlaps.get(pair)) * anomaly;
      sum +=
          crossReal[pair] * MeanAnomalyGrid.cos(turn)
              - crossImaginary[pair] * MeanAnomalyGrid.sin(turn);
    }
    return sum;
  }

  /** The same, by band. */
  double[] byBand(int anomaly) {
    double[] sums = new double[Bands.COUNT];
    for (int h = 0; h < harmonics.size(); h++) {
      for (int band = 0; band < Bands.COUNT; band++) {
        sums[band] += byHarmonic[h][band];
      }
    }
    for (HarmonicOverlap overlap : overlaps) {
      int turn = turns(overlap) * anomaly;
      for (int i = 0; i < overlap.coherence().length / 2; i++) {
        sums[overlap.firstBand() + i] +=
            size(overlap, i)
                * (overlap.coherence()[2 * i] * MeanAnomalyGrid.cos(turn)
                    - overlap.coherence()[2 * i + 1] * MeanAnomalyGrid.sin(turn));
      }
    }
    return sums;
  }

  private double size(HarmonicOverlap overlap, int i) {
    int band = overlap.firstBand() + i;
    return 2 * Math.sqrt(byHarmonic[overlap.first()][band] * byHarmonic[overlap.second()][band]);
  }

  private int turns(HarmonicOverlap overlap) {
    return harmonics.get(overlap.first()).j() - harmonics.get(overlap.second()).j();
  }
}
