package org.periastron.search.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.apache.commons.math3.complex.Complex;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;

/**
 * The fast matched filter, for one slice of a bank and any number of detectors. Not thread-safe.
 *
 * <p>A harmonic is a thin track in time and frequency. Only the bins along it are kept (see {@link
 * Tiling}), so a second of SNR costs a few thousand products and one short transform however long
 * the template is.
 */
public final class SparseFilter {
  /** With less than this share of its power on valid data, a template is not searched. */
  private static final double LEAST_COVERAGE = 0.2;

  private final BankPlan plan;
  private final Kernel kernel;
  private final List<Group> groups = new ArrayList<>();
  private final PeakInterpolator interpolator = new PeakInterpolator();
  private final PieceCutter cutter = new PieceCutter();
  private final float[] floors;
  private final int[] loudSamples = new int[Tiling.SNR_RATE + 1];

  private record Group(
      List<Template> templates, List<PowerProfile> profiles, TemplateGroup pieces) {}

  /** Computes the templates of slice {@code index} of {@code count}. */
  public SparseFilter(BankPlan plan, int index, int count) {
    this(plan, index, count, Kernels.best());
  }

  SparseFilter(BankPlan plan, int index, int count, Kernel kernel) {
    this.plan = plan;
    this.kernel = kernel;
    floors = new float[kernel.lanes()];
    List<Template> slice = plan.slice(index, count);
    for (int from = 0; from < slice.size(); from += kernel.lanes()) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("interrupted while computing templates");
      }
      groups.add(prepare(slice.subList(from, Math.min(slice.size(), from + kernel.lanes()))));
    }
  }

  /** An empty history, for a detector that has not been seen. */
  public StrainHistory newHistory() {
    int pieces = groups.stream().mapToInt(group -> group.pieces.firstBin.length).max().orElse(0);
    return new StrainHistory(plan.settings(), pieces / 2 + 1, plan.seconds());
  }

  /**
   * Searches a detector's next segment from a {@code Sequencer}, and passes on every peak of every
   * template that is above the threshold.
   *
   * @return the time before which no more peaks will come
   */
  public GpsTime search(StrainHistory history, StrainSegment segment, Consumer<Trigger> peaks) {
    history.advance(
        segment,
        stride -> {
          for (Group group : groups) {
            kernel.correlate(group.pieces, history.ring().blocks());
            findPeaks(group, history.ring().coverage(), segment.detector(), stride, peaks);
          }
        });
    // A peak at the first sample of the next stride may be interpolated to just before it.
    return GpsTime.ofSample(segment.stop() - BlockRing.STRIDE_LAG).plus(-1.0 / Tiling.SNR_RATE);
  }

  /** How many templates are filtered at once; 1 on the fallback path. */
  public int lanes() {
    return kernel.lanes();
  }

  /** The memory that the templates of this slice take. */
  public long bytes() {
    return groups.stream()
        .mapToLong(
            group ->
                group.pieces.bytes() + group.profiles.stream().mapToLong(PowerProfile::bytes).sum())
        .sum();
  }

  /** The current stride's complex SNR for one template, or nothing where it is not searched. */
  Map<Integer, Complex> snr(StrainHistory history, Template template) {
    Group group =
        groups.stream()
            .filter(candidate -> candidate.templates.contains(template))
            .findFirst()
            .orElseThrow();
    int lane = group.templates.indexOf(template);
    kernel.correlate(group.pieces, history.ring().blocks());
    Map<Integer, Complex> series = new TreeMap<>();
    for (int n = 0; n < Tiling.SNR_RATE; n++) {
      double sigma = sigma(group.profiles.get(lane), history.ring().coverage(), n);
      if (Double.isFinite(sigma)) {
        series.put(n, new Complex(kernel.real(lane, n), kernel.imaginary(lane, n)).divide(sigma));
      }
    }
    return series;
  }

  private Group prepare(List<Template> templates) {
    List<PowerProfile> profiles = new ArrayList<>();
    List<Piece[]> pieces = new ArrayList<>();
    for (Template template : templates) {
      TemplateTrack track = TemplateTrack.of(template, 2, plan.settings()).orElseThrow();
      if (track.duration() + Tiling.LEAD > plan.seconds()) {
        throw new IllegalStateException(
            template + " lasts far longer than its leading-order estimate");
      }
      PowerProfile profile = new PowerProfile(track);
      profiles.add(profile);
      pieces.add(cutter.cut(track, 1 / profile.norm()));
    }
    return new Group(List.copyOf(templates), profiles, new TemplateGroup(pieces, kernel.lanes()));
  }

  private void findPeaks(
      Group group, Coverage coverage, String detector, long stride, Consumer<Trigger> peaks) {
    double threshold = plan.settings().snrThreshold();
    double lowestSample = threshold * PeakInterpolator.WORST_SAMPLE;
    Arrays.fill(floors, Float.POSITIVE_INFINITY);
    for (int lane = 0; lane < group.profiles.size(); lane++) {
      PowerProfile profile = group.profiles.get(lane);
      double least =
          Math.max(
              profile.variance(coverage, 0, Coverage.CELLS_PER_SECOND),
              LEAST_COVERAGE * profile.fullVariance(coverage));
      floors[lane] = (float) (lowestSample * lowestSample * least);
    }
    int count = kernel.findAbove(floors, loudSamples);
    for (int i = 0; i < count; i++) {
      int n = loudSamples[i];
      for (int lane = 0; lane < group.profiles.size(); lane++) {
        float power = power(lane, n);
        if (power > floors[lane] && power > power(lane, n - 1) && power >= power(lane, n + 1)) {
          PeakInterpolator.Peak peak = interpolator.refine(kernel, lane, n);
          double snr = peak.magnitude() / sigma(group.profiles.get(lane), coverage, n);
          if (snr >= threshold && Double.isFinite(snr)) {
            GpsTime time = GpsTime.ofSample(stride).plus((n + peak.offset()) / Tiling.SNR_RATE);
            peaks.accept(new Trigger(detector, time, group.templates.get(lane), snr, peak.phase()));
          }
        }
      }
    }
  }

  /** What the correlation at a sample is divided by; infinite if too little data is under it. */
  private static double sigma(PowerProfile profile, Coverage coverage, int sample) {
    int cell = sample * Coverage.CELLS_PER_SECOND / Tiling.SNR_RATE;
    double variance = profile.variance(coverage, cell, cell);
    return variance > LEAST_COVERAGE * profile.fullVariance(coverage)
        ? Math.sqrt(variance)
        : Double.POSITIVE_INFINITY;
  }

  private float power(int lane, int sample) {
    float re = kernel.real(lane, sample);
    float im = kernel.imaginary(lane, sample);
    return re * re + im * im;
  }
}
