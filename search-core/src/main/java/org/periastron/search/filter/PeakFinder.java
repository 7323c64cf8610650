package org.periastron.search.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.periastron.search.kernel.Kernel;
import org.periastron.search.kernel.LowBand;
import org.periastron.search.kernel.Midpoints;
import org.periastron.search.kernel.SnrSamples;
import org.periastron.search.plan.PeakRule;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.template.CompressedHarmonic;
import org.periastron.search.template.CompressedTemplate;
import org.periastron.search.template.Grain;
import org.periastron.search.template.Grid;
import org.periastron.search.template.Partitioning;

/**
 * Searches every sample of a batch in the {@link LowBand}, and finds the peaks there: the local
 * maxima that are the loudest of their template within 0.1 s, as in FINDCHIRP's clustering over
 * time. A template that has too little of its power in the low band, in the present noise, is
 * searched in its whole band instead.
 */
final class PeakFinder {
  /** A peak within this many seconds of a louder peak of the same template is a side lobe. */
  private static final double SIDE_LOBES = 0.1;

  /**
   * Up to 0.1 s outside the stride the circular correlation lacks only the tails of the partitions'
   * windows, and is right to about 1%. A peak out there must be louder by this factor to remove a
   * peak inside, so that two peaks either side of an edge never remove each other.
   */
  private static final double SURELY_LOUDER = 1.05;

  /** The sample nearest to a peak seldom has less than this fraction of the peak's amplitude. */
  private static final double WORST_SAMPLE = 0.93;

  /** A template with less than this share of its power in the low band needs the whole band. */
  private static final float LEAST_LOW_SHARE = 0.7f;

  /** A peak more than this many samples outside the stride is left to the neighbouring stride. */
  private static final double OVERLAP = 0.1;

  /**
   * A template is passed over if at most this share of its power can lie on valid data. It is a
   * little under the share that a peak needs, since the first look's σ² is only approximate.
   */
  private static final double HOPELESS_SHARE = 0.75 * ValidDataMask.LEAST_VALID_SHARE;

  private final Kernel kernel;
  private final ReferenceSpectra spectra;
  private final LowBand band;

  /** The low band's samples: the kernel's own, or with their {@link Midpoints}. */
  private final SnrSamples lowSamples;

  private final double apart;
  private final PeakRule rule;
  private final PanelVariances variances;
  private final float[] ratio = new float[2 * Partitioning.BINS];
  private final int[] loud;

  /** By lane, the thresholds on |z|²: for an interpolated peak, and for its nearest sample. */
  private final float[] least;

  private final float[] bounds;
  private final List<Maximum> maxima = new ArrayList<>();
  private long transforms;

  /**
   * A peak of the dominant harmonic, or of its low band.
   *
   * @param seconds from the start of the stride
   * @param share of the dominant harmonic's power that it was found in
   */
  record LowBandPeak(
      CompressedTemplate template,
      Thresholds thresholds,
      double seconds,
      double magnitude,
      double share) {}

  PeakFinder(Kernel kernel, ReferenceSpectra spectra, SearchPlan plan) {
    this.kernel = kernel;
    this.spectra = spectra;
    LowBand usual = LowBand.from(plan.settings().lowFrequency());
    boolean gated = Grain.of(plan.settings()) == Grain.COARSE && !plan.bank().endsLow();
    band = gated ? usual.asGate() : plan.bank().endsLow() ? usual.atHalfRate() : usual;
    lowSamples = gated ? new Midpoints(kernel) : kernel;
    apart = Math.min(SIDE_LOBES, plan.settings().clusterWindow());
    rule = plan.rules().peakRule();
    variances = new PanelVariances(kernel, band);
    least = new float[kernel.lanes()];
    bounds = least.clone();
    loud = new int[kernel.lanes() * (Partitioning.SNR_RATE + 2)];
  }

  /**
   * Passes on the peaks that are above their template's first threshold. A batch that lies almost
   * wholly in a gap costs next to nothing.
   */
  void find(Batch batch, BlockRing ring, Consumer<LowBandPeak> found) {
    ValidDataMask mask = ring.mask();
    Batch.Panel first = batch.panels().get(0);
    if (first.ratios() == null) {
      for (int lane = 0; lane < first.templates().size(); lane++) {
        Passage passage = batch.passages().get(lane);
        variances.mostWhole[lane] = 0;
        if (passage.meetsData(mask)) {
          variances.measureAlone(
              lane, passage, first.templates().get(lane).dominant().profile(), mask);
        }
      }
      search(first, ring, false, found);
    } else if (batch.passages().get(0).meetsData(mask)) {
      Passage passage = batch.passages().get(0);
      variances.weigh(passage, mask);
      boolean loaded = false;
      for (Batch.Panel panel : batch.panels()) {
        variances.measureFamily(passage, panel);
        loaded = search(panel, ring, loaded, found);
      }
    }
  }

  LowBand band() {
    return band;
  }

  /** How many times a panel has been transformed, which is most of the first look's work. */
  long transforms() {
    return transforms;
  }

  /**
   * Searches a panel whose variances have been measured.
   *
   * @param loaded whether the kernel holds the product of the batch's reference with the data
   * @return whether the kernel holds that product now
   */
  private boolean search(
      Batch.Panel panel, BlockRing ring, boolean loaded, Consumer<LowBandPeak> found) {
    CompressedHarmonic dominant = panel.templates().get(0).dominant();
    int[] ratios = panel.ratios();
    boolean inLowBand = bound(panel, true);
    if (!inLowBand && !bound(panel, false)) {
      return loaded;
    }
    if (ratios == null) {
      kernel.sumProducts(dominant.reference().partitions, ring.columns(Grid.DOMINANT));
    } else if (!loaded) {
      kernel.useReference(band, spectra.spectrum(dominant, band.stopBin()));
    }
    if (inLowBand) {
      if (ratios == null) {
        kernel.transform(band);
      } else {
        kernel.transform(ratios);
      }
      collect(panel, true, found);
    }
    if (bound(panel, false)) {
      for (int lane = 0; ratios != null && lane < panel.templates().size(); lane++) {
        panel.templates().get(lane).dominant().ratio().expand(ratio, Partitioning.BINS);
        kernel.setSpectrum(lane, spectra.spectrum(dominant), ratio);
      }
      kernel.transform();
      collect(panel, false, found);
    }
    return true;
  }

  /**
   * Sets the thresholds of the lanes that are searched in the low band, or else of the lanes that
   * need their whole band, and switches the other lanes off. Returns false if all lanes are off.
   */
  private boolean bound(Batch.Panel panel, boolean inLowBand) {
    Arrays.fill(bounds, Float.POSITIVE_INFINITY);
    boolean any = false;
    for (int lane = 0; lane < panel.templates().size(); lane++) {
      float whole = variances.whole[lane];
      boolean lowWillDo = rule == PeakRule.USUAL && variances.low[lane] >= LEAST_LOW_SHARE * whole;
      if (variances.mostWhole[lane] > HOPELESS_SHARE * whole && lowWillDo == inLowBand) {
        double share = share(lane, inLowBand);
        double snr = panel.thresholds().get(lane).first(share);
        double variance =
            Math.max(
                (inLowBand ? variances.leastLow : variances.leastWhole)[lane],
                ValidDataMask.LEAST_VALID_SHARE * share * whole);
        least[lane] = (float) (snr * snr * variance);
        bounds[lane] = (float) (WORST_SAMPLE * WORST_SAMPLE * least[lane]);
        any = true;
      }
    }
    return any;
  }

  private double share(int lane, boolean inLowBand) {
    return inLowBand ? variances.low[lane] / variances.whole[lane] : 1;
  }

  private void collect(Batch.Panel panel, boolean inLowBand, Consumer<LowBandPeak> found) {
    transforms++;
    SnrSamples samples = inLowBand ? lowSamples : kernel;
    int count = samples.findLoud(bounds, loud);
    Arrays.sort(loud, 0, count);
    for (int i = 0; i < count; i++) {
      int lane = loud[i] / Partitioning.BINS;
      Maximum.at(samples, lane, loud[i] % Partitioning.BINS)
          .filter(peak -> peak.power() >= least[lane])
          .ifPresent(maxima::add);
      if (i + 1 == count || loud[i + 1] / Partitioning.BINS != lane) {
        for (Maximum peak : maxima) {
          double position = peak.sample() + peak.offset();
          if (position > -OVERLAP
              && position < samples.rate() + OVERLAP
              && !isSideLobe(samples, peak)
              && (rule == PeakRule.FIRST_RELEASE || !hasLouderOutside(samples, lane, peak))) {
            found.accept(
                new LowBandPeak(
                    panel.templates().get(lane),
                    panel.thresholds().get(lane),
                    position / samples.rate(),
                    Math.sqrt(peak.power()),
                    share(lane, inLowBand)));
          }
        }
        maxima.clear();
      }
    }
  }

  private boolean isSideLobe(SnrSamples samples, Maximum peak) {
    for (Maximum other : maxima) {
      if (other.power() > peak.power()
          && Math.abs(other.sample() - peak.sample()) < apart * samples.rate()) {
        return true;
      }
    }
    return false;
  }

  private boolean hasLouderOutside(SnrSamples samples, int lane, Maximum peak) {
    double louder = SURELY_LOUDER * SURELY_LOUDER * peak.power();
    int reach = (int) Math.ceil(apart * samples.rate()) - 1;
    return isLouder(samples, lane, peak.sample() - reach, -1, louder)
        || isLouder(samples, lane, samples.rate() + 1, peak.sample() + reach, louder);
  }

  private static boolean isLouder(SnrSamples samples, int lane, int first, int last, double power) {
    for (int n = first; n <= last; n++) {
      if (samples.power(lane, n) > power) {
        return true;
      }
    }
    return false;
  }
}
