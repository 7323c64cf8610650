package org.periastron.search.filter;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.periastron.search.SearchSettings;
import org.periastron.search.kernel.BandSums;
import org.periastron.search.kernel.Kernel;
import org.periastron.search.kernel.Kernels;
import org.periastron.search.kernel.LowBand;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.BankPlan;
import org.periastron.search.template.CompressedHarmonic;
import org.periastron.search.template.CompressedTemplate;
import org.periastron.search.template.Compressor;
import org.periastron.search.template.Family;
import org.periastron.search.template.Grid;
import org.periastron.search.template.Partitioning;
import org.periastron.search.trigger.Peak;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;

/**
 * The fast matched filter, for one slice of a bank and any number of detectors. Not thread-safe.
 *
 * <p>A harmonic is a thin track in time and frequency. Only the bins along it are kept (see {@link
 * Grid}), so a second of its correlation costs a few thousand products however long it is. That is
 * done once for each family of templates, whose members follow through their {@link Ratio}.
 */
public final class SparseFilter {
  private final BankPlan plan;
  private final Kernel kernel;
  private final List<Batch> batches = new ArrayList<>();
  private final ReferenceSpectra spectra;
  private final PeakFinder finder;
  private final PeakExaminer examiner;
  private final @Nullable PulseFilter pulses;
  private PeakRule peakRule = PeakRule.USUAL;

  /** Computes the templates of slice {@code index} of {@code count}, to find only triggers. */
  public SparseFilter(BankPlan plan, int index, int count) {
    this(plan, index, count, Kernels.best());
  }

  /** The same for any of a plan's templates. */
  public SparseFilter(BankPlan plan, BankPlan.Slice slice) {
    this(plan, slice, Kernels.best(), null);
  }

  /**
   * The same, to find all that a likelihood ratio needs: quiet peaks, and the surroundings of each.
   *
   * @param quietHertz how many quiet peaks a second each template may have in Gaussian noise
   */
  public static SparseFilter withQuietPeaks(
      BankPlan plan, BankPlan.Slice slice, ToDoubleFunction<Template> quietHertz) {
    return new SparseFilter(plan, slice, Kernels.best(), quietHertz);
  }

  SparseFilter(BankPlan plan, int index, int count, Kernel kernel) {
    this(plan, plan.slice(index, count), kernel, null);
  }

  private SparseFilter(
      BankPlan plan,
      BankPlan.Slice slice,
      Kernel kernel,
      @Nullable ToDoubleFunction<Template> quietHertz) {
    this.plan = plan;
    this.kernel = kernel;
    SearchSettings settings = plan.settings();
    spectra = new ReferenceSpectra(kernel, settings);
    finder = new PeakFinder(kernel, spectra, plan);
    examiner = new PeakExaminer(kernel.bands(), spectra, settings);
    compute(
        slice,
        cut ->
            Thresholds.of(
                cut,
                settings.snrThreshold(),
                quietHertz == null ? 0 : quietHertz.applyAsDouble(cut.template())));
    pulses =
        quietHertz != null && templates().anyMatch(Surroundings::isShort)
            ? new PulseFilter(kernel, plan.settings().lowFrequency())
            : null;
  }

  private void compute(BankPlan.Slice slice, Function<CompressedTemplate, Thresholds> thresholds) {
    Compressor compressor = new Compressor(plan);
    int lanes = kernel.lanes();
    List<Template> alone = new ArrayList<>(slice.alone());
    for (Family family : slice.families()) {
      stopIfInterrupted();
      Compressor.Shared shared = compressor.together(family);
      alone.addAll(shared.strays());
      if (!shared.members().isEmpty()) {
        batches.add(
            Batch.family(
                shared.members(), lanes, thresholds, LowBand.from(plan.settings().lowFrequency())));
      }
    }
    alone.sort(
        Comparator.comparingDouble(
            template -> template.roughDuration(plan.settings().lowFrequency())));
    for (int from = 0; from < alone.size(); from += lanes) {
      stopIfInterrupted();
      batches.add(
          Batch.alone(
              compressor.alone(alone.subList(from, Math.min(alone.size(), from + lanes)), lanes),
              lanes,
              thresholds));
    }
  }

  private static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted while computing templates");
    }
  }

  public PeakRule peakRule() {
    return peakRule;
  }

  /** Takes the rule that saved state was made with. */
  public void use(PeakRule rule) {
    peakRule = rule;
  }

  /** An empty history, for a detector that has not been seen. */
  public StrainHistory newHistory() {
    return newHistory(List.of());
  }

  /** The same, which some filters of its plan's cuts can search too. */
  public StrainHistory newHistory(List<SparseFilter> others) {
    List<SparseFilter> all = Stream.concat(Stream.of(this), others.stream()).toList();
    return StrainHistory.of(
        plan,
        all.stream().flatMap(SparseFilter::templates),
        all.stream()
            .map(filter -> filter.pulses)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null));
  }

  /**
   * Searches a detector's next segment from its {@code Intake}, and passes on every peak of every
   * template that is above the threshold.
   *
   * @return the time before which no more peaks will come
   */
  public GpsTime search(StrainHistory history, StrainSegment segment, Consumer<Trigger> triggers) {
    return findPeaks(
        history,
        segment,
        peak -> {
          if (!peak.quiet()) {
            triggers.accept(peak.trigger());
          }
        });
  }

  /** The same, with the quiet peaks and with all that is known of each. */
  public GpsTime findPeaks(StrainHistory history, StrainSegment segment, Consumer<Peak> peaks) {
    return history.advance(
        segment, stride -> findPeaks(history, segment.detector(), stride, peaks));
  }

  /** Searches the stride that a history is at, which starts at some sample. */
  public void findPeaks(StrainHistory history, String detector, long stride, Consumer<Peak> peaks) {
    spectra.use(history.ring());
    for (Batch batch : batches) {
      finder.find(
          batch,
          peakRule,
          seen -> examiner.examine(seen, history, detector, stride).ifPresent(peaks));
    }
  }

  /** How many templates are filtered at once; 1 on the fallback path. */
  public int lanes() {
    return kernel.lanes();
  }

  /** The memory that the templates of this slice take. */
  public long bytes() {
    return batches.stream().mapToLong(Batch::bytes).sum();
  }

  /** How many templates share their references with others. */
  long shared() {
    return batches.stream()
        .flatMap(batch -> batch.panels().stream())
        .filter(panel -> panel.ratios() != null)
        .mapToLong(panel -> panel.templates().size())
        .sum();
  }

  /**
   * The current stride's complex SNR in one harmonic of a template, at 1,024 Hz where it is
   * searched.
   */
  List<Complex> snr(StrainHistory history, Template template, int j) {
    CompressedTemplate cut =
        templates().filter(one -> one.template().equals(template)).findFirst().orElseThrow();
    int h = cut.harmonics().stream().map(CompressedHarmonic::j).toList().indexOf(j);
    if (cut.dominant().reference().partitions.lanes() > 1) {
      kernel.sumProducts(
          cut.dominant().reference().partitions, history.ring().columns(Grid.DOMINANT));
    }
    spectra.use(history.ring());
    HarmonicSum sum = new HarmonicSum(kernel.bands(), spectra, plan.settings());
    sum.use(cut);
    return IntStream.range(0, Partitioning.SNR_RATE)
        .mapToDouble(n -> (double) n / Partitioning.SNR_RATE)
        .filter(
            seconds ->
                sum.variances.isEnough(cut.dominant(), sum.variances.of(cut.dominant(), seconds)))
        .mapToObj(
            seconds -> {
              BandSums z = sum.correlate(h, seconds);
              return new Complex(z.totalReal, z.totalImaginary)
                  .divide(Math.sqrt(sum.variances.of(cut.harmonics().get(h), seconds)));
            })
        .toList();
  }

  private Stream<CompressedTemplate> templates() {
    return batches.stream().flatMap(Batch::templates);
  }
}
