package org.periastron.search.filter;

import java.util.Arrays;
import java.util.List;
import org.periastron.search.SearchSettings;
import org.periastron.search.template.Bands;
import org.periastron.search.template.CompressedHarmonic;
import org.periastron.search.template.CompressedTemplate;
import org.periastron.search.template.HarmonicOverlap;
import org.periastron.search.template.Partitioning;
import org.periastron.search.template.PowerProfile;
import org.periastron.search.template.Reference;
import org.periastron.search.trigger.MeanAnomalyGrid;

/**
 * σ² of a template at one instant, by harmonic and by band, for any mean anomaly l:
 *
 * <pre>σ²(l) = Σ_j σ_j² + 2 Σ_{j<k} σ_j σ_k Re[c_jk exp(i (j - k) l)]</pre>
 *
 * <p>where c_jk is the {@link HarmonicOverlap} of harmonics j and k.
 */
final class Variances {
  private final ReferenceSpectra spectra;
  private final float[][] byHarmonic;
  private final double[] bandTotals = new double[Bands.COUNT];

  /** For each pair of harmonics, Σ_band 2 σ_j σ_k c_jk: the pair's cross term at l = 0. */
  private final double[] crossReal;

  private final double[] crossImaginary;
  private List<CompressedHarmonic> harmonics = List.of();
  private List<HarmonicOverlap> overlaps = List.of();
  private double steady;

  Variances(SearchSettings settings, ReferenceSpectra spectra) {
    this.spectra = spectra;
    int count = settings.harmonics().size();
    byHarmonic = new float[count][Bands.COUNT];
    crossReal = new double[count * count / 2];
    crossImaginary = new double[crossReal.length];
  }

  /**
   * One harmonic's σ², for the template ending at a time in the stride. It counts valid data only:
   * σ² = Σ_band share × weight × valid fraction.
   */
  double of(CompressedHarmonic harmonic, double seconds) {
    ReferenceSpectra.Entry entry = spectra.weights(harmonic);
    PowerProfile profile = harmonic.profile();
    double sum = profile.weighted(entry.weights);
    for (int i = 0; i < entry.touchedCount && entry.touched[i] < profile.stopBand(); i++) {
      int band = entry.touched[i];
      sum -= profile.share(band) * entry.weights[band] * (1 - valid(harmonic, band, seconds));
    }
    return harmonic.power() * Math.max(0, sum);
  }

  /** Whether enough of a template lies on valid data, given its dominant harmonic's valid σ². */
  boolean isEnough(CompressedHarmonic dominant, double variance) {
    ReferenceSpectra.Entry entry = spectra.weights(dominant);
    return variance
        > (entry.touchedCount == 0
            ? 0
            : ValidDataMask.LEAST_VALID_SHARE * dominant.profile().weighted(entry.weights));
  }

  /** Measures a template that ends {@code seconds} into the stride, for the methods that follow. */
  void measure(CompressedTemplate template, double seconds) {
    harmonics = template.harmonics();
    overlaps = template.overlaps();
    steady = 0;
    for (int h = 0; h < harmonics.size(); h++) {
      steady += split(harmonics.get(h), seconds, byHarmonic[h]);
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

  List<HarmonicOverlap> overlaps() {
    return overlaps;
  }

  /** σ_j² of one harmonic of the list, by band. */
  float[] byBand(int harmonic) {
    return byHarmonic[harmonic];
  }

  /** σ²(l) of all harmonics together, with l in steps of the {@link MeanAnomalyGrid}. */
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

  /** σ²(l) by band. The next call reuses the array. */
  double[] totalByBand(int anomaly) {
    Arrays.fill(bandTotals, 0);
    for (int h = 0; h < harmonics.size(); h++) {
      for (int band = 0; band < Bands.COUNT; band++) {
        bandTotals[band] += byHarmonic[h][band];
      }
    }
    for (HarmonicOverlap overlap : overlaps) {
      int turn = turns(overlap) * anomaly;
      for (int i = 0; i < overlap.coherence().length / 2; i++) {
        bandTotals[overlap.firstBand() + i] +=
            size(overlap, i)
                * (overlap.coherence()[2 * i] * MeanAnomalyGrid.cos(turn)
                    - overlap.coherence()[2 * i + 1] * MeanAnomalyGrid.sin(turn));
      }
    }
    return bandTotals;
  }

  /** Writes a harmonic's σ² in each band, and returns the sum over the bands. */
  private double split(CompressedHarmonic harmonic, double seconds, float[] into) {
    ReferenceSpectra.Entry entry = spectra.weights(harmonic);
    PowerProfile profile = harmonic.profile();
    float power = (float) harmonic.power();
    Arrays.fill(into, 0);
    double sum = 0;
    for (int band = profile.firstBand(), stop = profile.stopBand(); band < stop; band++) {
      into[band] = power * profile.share(band) * entry.weights[band];
      sum += into[band];
    }
    for (int i = 0; i < entry.touchedCount; i++) {
      sum -= into[entry.touched[i]];
      into[entry.touched[i]] *= valid(harmonic, entry.touched[i], seconds);
      sum += into[entry.touched[i]];
    }
    return Math.max(0, sum);
  }

  private float valid(CompressedHarmonic harmonic, int band, double seconds) {
    int cell = (int) ((seconds + harmonic.ratio().delay(band)) * Partitioning.CELLS_PER_SECOND);
    Reference reference = harmonic.reference();
    return spectra
        .data()
        .mask()
        .valid(cell + reference.enters(band), cell + reference.leaves(band));
  }

  private double size(HarmonicOverlap overlap, int i) {
    int band = overlap.firstBand() + i;
    return 2 * Math.sqrt(byHarmonic[overlap.first()][band] * byHarmonic[overlap.second()][band]);
  }

  private int turns(HarmonicOverlap overlap) {
    return harmonics.get(overlap.first()).j() - harmonics.get(overlap.second()).j();
  }
}
