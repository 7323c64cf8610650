package org.periastron.search.filter;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.periastron.search.SearchSettings;
import org.periastron.search.kernel.Kernel;
import org.periastron.search.kernel.Kernels;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.CompressedTemplate;
import org.periastron.search.template.Compressor;
import org.periastron.search.template.Partitioning;
import org.periastron.search.trigger.MeanAnomalyGrid;
import org.periastron.search.trigger.Peak;
import org.periastron.search.trigger.SnrSeries;
import org.periastron.waveform.bank.Template;

/**
 * Correlates any template, with all its harmonics, at any recent time of any detector. A template
 * takes some milliseconds to make, so the latest few are kept. Not thread-safe.
 */
public final class ExactFilter {
  private static final int KEPT_TEMPLATES = 48;

  private final SearchSettings settings;
  private final Compressor compressor;
  private final Function<String, @Nullable StrainHistory> histories;
  private final ReferenceSpectra spectra;
  private final PeakExaminer examiner;
  private final LowBandScanner scanner;
  private final LatestUsed<Template, Optional<CompressedTemplate>> made =
      new LatestUsed<>(KEPT_TEMPLATES);

  /** The histories must keep their past strides. */
  public ExactFilter(SearchPlan plan, Function<String, @Nullable StrainHistory> histories) {
    this.histories = histories;
    settings = plan.settings().withCoarseRegions(List.of());
    compressor = new Compressor(settings, plan.cut(), plan.bank().seconds());
    Kernel kernel = Kernels.best();
    spectra = new ReferenceSpectra(kernel, settings);
    examiner = new PeakExaminer(kernel.bands(), spectra, settings, true);
    scanner = new LowBandScanner(spectra, settings);
  }

  /**
   * Where and how to measure an SNR.
   *
   * @param known the strides that start after this time are not used. The time itself may lie up to
   *     0.1 s past the last stride that is.
   * @param freedom how many seconds the time may move either way, to where the SNR peaks
   * @param meanAnomaly in radians; empty for the best
   */
  public record Request(
      String detector, GpsTime time, GpsTime known, double freedom, OptionalDouble meanAnomaly) {}

  /**
   * A template's SNR, however low; empty if the detector has too little data under the template, or
   * the template cannot be filtered.
   */
  public Optional<Peak> measure(Template template, Request request) {
    long first = Math.min(strideOf(request.time), strideOf(request.known));
    StrainHistory history = histories.apply(request.detector);
    PastStrides.Stride stride = history == null ? null : history.stride(first);
    CompressedTemplate whole = stride == null ? null : compressed(template).orElse(null);
    if (stride == null || whole == null) {
      return Optional.empty();
    }
    spectra.continueWith(stride);
    return examiner.measure(
        new PeakExaminer.Place(
            whole, request.detector, first, request.time.secondsSince(GpsTime.ofSample(first))),
        request.freedom,
        request.meanAnomaly.isPresent()
            ? OptionalInt.of(MeanAnomalyGrid.nearest(request.meanAnomaly.getAsDouble()))
            : OptionalInt.empty());
  }

  /**
   * The low band of the dominant harmonic's SNR, for a template that has been measured. It runs
   * from one time to 0.1 s past the stride of another.
   */
  public SnrSeries scan(Template template, String detector, GpsTime from, GpsTime known) {
    return scanner.scan(
        compressed(template).orElseThrow(),
        histories.apply(detector),
        strideOf(from),
        strideOf(known));
  }

  /** The first sample of the stride that holds a time. */
  private long strideOf(GpsTime time) {
    int lag = Partitioning.strideLag(settings);
    return Math.floorDiv(time.sample() + lag, StrainSegment.SAMPLE_RATE) * StrainSegment.SAMPLE_RATE
        - lag;
  }

  private Optional<CompressedTemplate> compressed(Template template) {
    return made.get(template, compressor::ifItFits);
  }
}
