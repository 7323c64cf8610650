package org.periastron.search.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.BankPlan;
import org.periastron.search.template.CompressedTemplate;
import org.periastron.search.template.Partitioner;
import org.periastron.search.template.Partitioning;
import org.periastron.search.trigger.Peak;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;

/**
 * The fast matched filter, for one slice of a bank and any number of detectors. Not thread-safe.
 *
 * <p>A harmonic is a thin track in time and frequency. Only the bins along it are kept (see {@link
 * Partitioning}), so a second of SNR costs a few thousand products and one short transform however
 * long the template is. It is a partitioned overlap-save convolution; leaving out the empty bins is
 * ours.
 */
public final class SparseFilter {
  private final BankPlan plan;
  private final Kernel kernel;
  private final List<Group> groups = new ArrayList<>();
  private final PeakFinder finder;
  private final PeakExaminer examiner;
  private final @Nullable PulseFilter pulses;
  private SideLobes sideLobes = SideLobes.ACROSS_STRIDES;

  private record Group(List<CompressedTemplate> templates, PreThresholdBounds bounds) {
    long bytes() {
      return templates.get(0).dominant().partitions().bytes()
          + bounds.bytes()
          + templates.stream().mapToLong(CompressedTemplate::bytes).sum();
    }
  }

  /** Computes the templates of slice {@code index} of {@code count}, to find only triggers. */
  public SparseFilter(BankPlan plan, int index, int count) {
    this(plan, index, count, Kernels.best());
  }

  /**
   * The same, to find all that a likelihood ratio needs: quiet peaks, and the surroundings of each.
   *
   * @param quietHertz how many quiet peaks a second each template may have in Gaussian noise
   */
  public SparseFilter(BankPlan plan, int index, int count, ToDoubleFunction<Template> quietHertz) {
    this(plan, index, count, Kernels.best(), quietHertz);
  }

  SparseFilter(BankPlan plan, int index, int count, Kernel kernel) {
    this(plan, index, count, kernel, null);
  }

  private SparseFilter(
      BankPlan plan,
      int index,
      int count,
      Kernel kernel,
      @Nullable ToDoubleFunction<Template> quietHertz) {
    this.plan = plan;
    this.kernel = kernel;
    finder = new PeakFinder(kernel, plan.settings());
    examiner = new PeakExaminer(plan.settings());
    Partitioner partitioner = new Partitioner();
    List<Template> slice = plan.slice(index, count);
    for (int from = 0; from < slice.size(); from += kernel.lanes()) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("interrupted while computing templates");
      }
      List<CompressedTemplate> group =
          CompressedTemplate.together(
              slice.subList(from, Math.min(slice.size(), from + kernel.lanes())),
              plan,
              kernel.lanes(),
              partitioner);
      List<Thresholds> thresholds =
          group.stream()
              .map(
                  cut ->
                      Thresholds.of(
                          cut,
                          plan.settings().snrThreshold(),
                          quietHertz == null ? 0 : quietHertz.applyAsDouble(cut.template())))
              .toList();
      groups.add(new Group(group, new PreThresholdBounds(group, kernel.lanes(), thresholds)));
    }
    pulses =
        quietHertz != null && templates().anyMatch(Surroundings::isShort)
            ? new PulseFilter(kernel, plan.settings().lowFrequency())
            : null;
  }

  public SideLobes sideLobes() {
    return sideLobes;
  }

  /** Takes the rule that saved state was made with. */
  public void use(SideLobes rule) {
    sideLobes = rule;
  }

  /** An empty history, for a detector that has not been seen. */
  public StrainHistory newHistory() {
    return StrainHistory.of(plan, templates(), pulses);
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
    BlockRing ring = history.ring();
    history.advance(
        segment,
        stride -> {
          for (Group group : groups) {
            finder.find(
                group.templates,
                group.bounds,
                ring,
                sideLobes,
                (template, peak) ->
                    examiner
                        .examine(template, peak, history, segment.detector(), stride)
                        .ifPresent(peaks));
          }
        });
    return Partitioning.searchedUntil(segment.stop() / StrainSegment.SAMPLE_RATE);
  }

  /** How many templates are filtered at once; 1 on the fallback path. */
  public int lanes() {
    return kernel.lanes();
  }

  /** The memory that the templates of this slice take. */
  public long bytes() {
    return groups.stream().mapToLong(Group::bytes).sum();
  }

  /** The current stride's complex SNR in one template's dominant harmonic, where it is searched. */
  Map<Integer, Complex> snr(StrainHistory history, Template template) {
    CompressedTemplate cut =
        templates()
            .filter(candidate -> candidate.template().equals(template))
            .findFirst()
            .orElseThrow();
    int lane = cut.dominant().lane();
    kernel.correlate(cut.dominant().partitions(), history.ring().columns());
    Map<Integer, Complex> series = new TreeMap<>();
    for (int n = 0; n < Partitioning.SNR_RATE; n++) {
      double sigma = history.ring().mask().sigma(cut, n);
      if (Double.isFinite(sigma)) {
        series.put(n, new Complex(kernel.real(lane, n), kernel.imaginary(lane, n)).divide(sigma));
      }
    }
    return series;
  }

  private Stream<CompressedTemplate> templates() {
    return groups.stream().flatMap(group -> group.templates.stream());
  }
}
