package org.periastron.search.filter;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.search.SearchSettings;
import org.periastron.search.kernel.Kernel;
import org.periastron.search.kernel.Kernels;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.plan.Slice;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.CompressedTemplate;
import org.periastron.search.template.Compressor;
import org.periastron.search.template.Family;
import org.periastron.search.template.Grain;
import org.periastron.search.template.Grid;
import org.periastron.search.template.Ratio;
import org.periastron.search.trigger.Peak;
import org.periastron.search.trigger.PeakDemand;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;

/**
 * The fast matched filter, for one slice of a bank and any number of detectors. Not thread-safe.
 *
 * <p>A harmonic is a thin track in time and frequency. Only the bins along it are kept (see {@link
 * Grid}), so a second of its correlation costs a few thousand products however long the harmonic
 * is. That work is done once for each family of templates, whose members follow through their
 * {@link Ratio}.
 */
public final class SparseFilter {
  private final SearchSettings settings;
  private final int pastReach;
  private final List<Batch> batches = new ArrayList<>();
  private final ReferenceSpectra spectra;
  private final PeakFinder finder;
  private final PeakExaminer examiner;
  private final @Nullable PulseFilter pulses;

  /** Computes the templates of slice {@code index} of {@code count}, to find only triggers. */
  public SparseFilter(BankPlan bank, int index, int count) {
    this(bank.search(), bank.slice(index, count), PeakDemand.TRIGGERS);
  }

  /** Computes some of a plan's templates, to find the peaks that a ranking statistic asks for. */
  public SparseFilter(SearchPlan plan, Slice slice, PeakDemand demand) {
    this(plan, slice, demand, Kernels.best());
  }

  SparseFilter(SearchPlan plan, Slice slice, PeakDemand demand, Kernel kernel) {
    settings = plan.settings();
    pastReach = demand.needsPast() ? plan.bank().seconds() : 0;
    spectra = new ReferenceSpectra(kernel, settings);
    finder = new PeakFinder(kernel, spectra, plan);
    examiner =
        new PeakExaminer(kernel.bands(), spectra, settings, Grain.of(settings) == Grain.COARSE);
    compute(plan, slice, demand, kernel.lanes());
    pulses =
        demand.needsSurroundings() && templates().anyMatch(Surroundings::isNearlyShort)
            ? new PulseFilter(kernel, settings.lowFrequency())
            : null;
  }

  private void compute(SearchPlan plan, Slice slice, PeakDemand demand, int lanes) {
    Compressor compressor = new Compressor(settings, plan.cut(), plan.bank().seconds());
    Function<CompressedTemplate, Thresholds> thresholds =
        each ->
            Thresholds.of(
                each,
                demand.threshold(each.template(), settings.snrThreshold()),
                demand.quietHertz(each.template()),
                Grain.of(settings));
    double low = settings.lowFrequency();
    List<Template> alone = new ArrayList<>(slice.alone());
    for (Family family : slice.families()) {
      stopIfInterrupted();
      Compressor.Shared shared = compressor.together(family);
      alone.addAll(shared.strays());
      if (!shared.members().isEmpty()) {
        batches.add(Batch.family(shared.members(), lanes, thresholds, finder.band()));
      }
    }
    alone.sort(Comparator.comparingDouble(template -> template.roughDuration(low)));
    for (int from = 0; from < alone.size(); from += lanes) {
      stopIfInterrupted();
      List<Template> group = alone.subList(from, Math.min(alone.size(), from + lanes));
      batches.add(Batch.alone(compressor.alone(group, lanes), thresholds));
    }
  }

  private static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted while computing templates");
    }
  }

  /** An empty history, for a detector that has not been seen. */
  public StrainHistory newHistory() {
    return newHistory(List.of());
  }

  /** An empty history that the filters of the early warnings, {@code others}, can search too. */
  public StrainHistory newHistory(List<SparseFilter> others) {
    List<SparseFilter> all = Stream.concat(Stream.of(this), others.stream()).toList();
    return new StrainHistory(
        settings,
        all.stream().flatMap(SparseFilter::templates),
        all.stream().map(filter -> filter.pulses).filter(Objects::nonNull).findFirst().orElse(null),
        pastReach);
  }

  /**
   * Searches a detector's next segment from its {@code Intake}, and passes on every peak of every
   * template that is above the threshold.
   *
   * @return the time before which no more peaks will come
   */
  public GpsTime search(StrainHistory history, StrainSegment segment, Consumer<Trigger> triggers) {
    Consumer<Peak> loud =
        peak -> {
          if (!peak.quiet()) {
            triggers.accept(peak.trigger());
          }
        };
    return history.advance(segment, stride -> findPeaks(history, segment.detector(), stride, loud));
  }

  /** Searches a history's current stride, whose first sample is {@code stride}. */
  public void findPeaks(StrainHistory history, String detector, long stride, Consumer<Peak> peaks) {
    spectra.use(history.ring());
    for (Batch batch : batches) {
      finder.find(
          batch, history.ring(), peak -> examiner.examine(peak, detector, stride).ifPresent(peaks));
    }
  }

  /** The memory that the templates of this slice take. */
  public long bytes() {
    return batches.stream().mapToLong(Batch::bytes).sum();
  }

  /** See {@link PeakFinder#transforms}. */
  long transforms() {
    return finder.transforms();
  }

  Stream<CompressedTemplate> templates() {
    return batches.stream().flatMap(Batch::templates);
  }
}
