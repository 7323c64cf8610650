package org.periastron.search.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.periastron.search.kernel.Kernel;
import org.periastron.search.kernel.LowBand;
import org.periastron.search.template.Bands;
import org.periastron.search.template.BankPlan;
import org.periastron.search.template.CompressedHarmonic;
import org.periastron.search.template.CompressedTemplate;
import org.periastron.search.template.Grid;
import org.periastron.search.template.Partitioning;

/**
 * Searches every sample of a batch in the {@link LowBand}, and finds the peaks there: the local
 * maxima that are the loudest of their template within 0.1 s, as in FINDCHIRP's clustering over
 * time. A template that has too little of its power there, in the present noise, is searched in its
 * whole band instead.
 */
final class PeakFinder {
  /** Within this many seconds of a template's louder peak, a peak is only its side lobe. */
  private static final double SIDE_LOBES = 0.1;

  /**
   * Up to 0.1 s outside the stride the circular correlation lacks only the tails of the partitions'
   * windows, and is right to about 1%. A peak there must be louder by this factor, so that two
   * peaks either side of an edge never remove each other.
   */
  private static final double SURELY_LOUDER = 1.05;

  /** A peak's nearest sample is seldom under this share of it. */
  private static final double WORST_SAMPLE = 0.93;

  /** The low band will not do with less than this share of the power. */
  private static final float LEAST_LOW_SHARE = 0.7f;

  /** A peak further outside the stride than this, in samples, is left to the stride that has it. */
  private static final double OVERLAP = 0.1;

  private final Kernel kernel;
  private final ReferenceSpectra spectra;
  private final LowBand band;
  private final double apart;
  private final float[] weights = new float[Bands.COUNT];
  private final float[] validWeights = new float[Bands.COUNT];
  private final float[] ratio = new float[2 * Partitioning.BINS];
  private final int[] loud;

  /** By lane, σ² in the low band and in the whole: with all data taken as valid, and at least. */
  private final float[] low;

  private final float[] whole;
  private final float[] leastLow;
  private final float[] leastWhole;

  /** By lane, the least squared correlation of a peak, and of its nearest sample. */
  private final float[] least;

  private final float[] bounds;
  private final List<Maximum> maxima = new ArrayList<>();

  /**
   * A peak of the dominant harmonic, or of its low band.
   *
   * @param seconds from the start of the stride
   * @param share of the dominant harmonic's power that it was found in
   */
  record Sighting(
      CompressedTemplate template,
      Thresholds thresholds,
      double seconds,
      double magnitude,
      double share) {}

  PeakFinder(Kernel kernel, ReferenceSpectra spectra, BankPlan plan) {
    this.kernel = kernel;
    this.spectra = spectra;
    band = LowBand.of(plan);
    apart = Math.min(SIDE_LOBES, plan.settings().clusterWindow());
    low = new float[kernel.lanes()];
    whole = low.clone();
    leastLow = low.clone();
    leastWhole = low.clone();
    least = low.clone();
    bounds = low.clone();
    loud = new int[kernel.lanes() * (Partitioning.SNR_RATE + 2)];
  }

  /** Passes on the peaks that are above their template's first threshold. */
  void find(Batch batch, PeakRule rule, Consumer<Sighting> found) {
    boolean holes = batch.passage().weigh(spectra.ring().mask(), weights, validWeights);
    Batch.Panel first = batch.panels().get(0);
    CompressedHarmonic dominant = first.templates().get(0).dominant();
    if (first.ratios() == null) {
      kernel.sumProducts(dominant.reference().partitions, spectra.ring().columns(Grid.DOMINANT));
    } else {
      kernel.useReference(band, spectra.spectrum(dominant));
    }
    for (Batch.Panel panel : batch.panels()) {
      weigh(batch.passage(), panel, weights, low, whole);
      if (holes) {
        weigh(batch.passage(), panel, validWeights, leastLow, leastWhole);
      }
      if (bound(panel, true, rule, holes ? leastLow : low)) {
        if (panel.ratios() == null) {
          kernel.transform(band);
        } else {
          kernel.transform(panel.ratios());
        }
        collect(panel, true, rule, found);
      }
      if (bound(panel, false, rule, holes ? leastWhole : whole)) {
        for (int lane = 0; panel.ratios() != null && lane < panel.templates().size(); lane++) {
          panel.templates().get(lane).dominant().ratio().expand(ratio, Partitioning.BINS);
          kernel.setSpectrum(lane, spectra.spectrum(dominant), ratio);
        }
        kernel.transform();
        collect(panel, false, rule, found);
      }
    }
  }

  private void weigh(Passage passage, Batch.Panel panel, float[] by, float[] inLow, float[] inAll) {
    int split = Math.max(0, Math.min(passage.rows(), band.stopBand() - passage.firstBand));
    Arrays.fill(inLow, 0);
    kernel.weigh(panel.shares(), by, 0, split, inLow);
    System.arraycopy(inLow, 0, inAll, 0, inLow.length);
    kernel.weigh(panel.shares(), by, split, passage.rows(), inAll);
  }

  /**
   * Sets the bounds of the lanes that are searched in the low band, or of the others; false if none
   * is.
   */
  private boolean bound(Batch.Panel panel, boolean inLowBand, PeakRule rule, float[] variances) {
    Arrays.fill(bounds, Float.POSITIVE_INFINITY);
    boolean any = false;
    for (int lane = 0; lane < panel.templates().size(); lane++) {
      boolean lowWillDo = rule == PeakRule.USUAL && low[lane] >= LEAST_LOW_SHARE * whole[lane];
      if (whole[lane] > 0 && lowWillDo == inLowBand) {
        double share = share(lane, inLowBand);
        double snr = panel.thresholds().get(lane).first(share);
        double variance =
            Math.max(variances[lane], ValidDataMask.LEAST_VALID_SHARE * share * whole[lane]);
        least[lane] = (float) (snr * snr * variance);
        bounds[lane] = (float) (WORST_SAMPLE * WORST_SAMPLE * least[lane]);
        any = true;
      }
    }
    return any;
  }

  private double share(int lane, boolean inLowBand) {
    return inLowBand ? low[lane] / whole[lane] : 1;
  }

  private void collect(
      Batch.Panel panel, boolean inLowBand, PeakRule rule, Consumer<Sighting> found) {
    int count = kernel.findLoud(bounds, loud);
    Arrays.sort(loud, 0, count);
    for (int i = 0; i < count; i++) {
      int lane = loud[i] / Partitioning.BINS;
      Maximum.at(kernel, lane, loud[i] % Partitioning.BINS)
          .filter(peak -> peak.power() >= least[lane])
          .ifPresent(maxima::add);
      if (i + 1 == count || loud[i + 1] / Partitioning.BINS != lane) {
        for (Maximum peak : maxima) {
          double position = peak.sample() + peak.offset();
          if (position > -OVERLAP
              && position < kernel.rate() + OVERLAP
              && !isSideLobe(peak)
              && (rule == PeakRule.FIRST_RELEASE || !hasLouderOutside(lane, peak))) {
            found.accept(
                new Sighting(
                    panel.templates().get(lane),
                    panel.thresholds().get(lane),
                    position / kernel.rate(),
                    Math.sqrt(peak.power()),
                    share(lane, inLowBand)));
          }
        }
        maxima.clear();
      }
    }
  }

  private boolean isSideLobe(Maximum peak) {
    for (Maximum other : maxima) {
      if (other.power() > peak.power()
          && Math.abs(other.sample() - peak.sample()) < apart * kernel.rate()) {
        return true;
      }
    }
    return false;
  }

  private boolean hasLouderOutside(int lane, Maximum peak) {
    double louder = SURELY_LOUDER * SURELY_LOUDER * peak.power();
    int reach = (int) Math.ceil(apart * kernel.rate()) - 1;
    return isLouder(lane, peak.sample() - reach, -1, louder)
        || isLouder(lane, kernel.rate() + 1, peak.sample() + reach, louder);
  }

  private boolean isLouder(int lane, int first, int last, double power) {
    for (int n = first; n <= last; n++) {
      if (kernel.power(lane, n) > power) {
        return true;
      }
    }
    return false;
  }
}
