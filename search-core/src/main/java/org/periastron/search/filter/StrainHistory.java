package org.periastron.search.filter;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.search.SearchSettings;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.BankPlan;
import org.periastron.search.template.CompressedTemplate;
import org.periastron.search.template.Partitioning;
import org.periastron.search.template.TemplateGroup;

/**
 * What a {@link SparseFilter} remembers of one detector. It depends on {@link #recent} alone, so a
 * history rebuilt from those segments gives the very same triggers.
 */
public final class StrainHistory {
  /** The filters between a sample and the last block that it touches span less than this. */
  private static final int SETTLING_SECONDS = 9;

  private final SearchSettings settings;
  private final BlockRing ring;
  private final Surroundings surroundings;
  private final int reachSeconds;
  private final int memorySeconds;
  private final Deque<StrainSegment> recent = new ArrayDeque<>();
  private long emptySeconds;

  private StrainHistory(
      BankPlan plan, List<TemplateGroup> groups, int ringSeconds, @Nullable PulseFilter pulses) {
    settings = plan.settings();
    surroundings = new Surroundings(pulses);
    ring = new BlockRing(plan.settings(), groups, ringSeconds);
    reachSeconds = ringSeconds + SETTLING_SECONDS;
    // One slice saves the strain for all, so this must not depend on its own templates.
    memorySeconds = Math.max(plan.seconds(), FastDrift.SECONDS) + SETTLING_SECONDS;
    emptySeconds = memorySeconds;
  }

  /**
   * An empty history, long enough for some of a plan's templates. With a filter for pulses, it
   * keeps their {@link Surroundings} too.
   */
  static StrainHistory of(
      BankPlan plan, Stream<CompressedTemplate> templates, @Nullable PulseFilter pulses) {
    List<TemplateGroup> groups =
        Stream.concat(
                templates
                    .flatMap(template -> template.harmonics().stream())
                    .map(harmonic -> harmonic.reference().partitions)
                    .distinct(),
                pulses == null ? Stream.empty() : pulses.groups())
            .toList();
    return new StrainHistory(
        plan,
        groups,
        groups.stream()
            .mapToInt(group -> (int) (group.partitions * group.grid.hop()) + group.grid.scale)
            .max()
            .orElse(1),
        pulses);
  }

  /** How many seconds of data can touch the templates that it was made for. */
  int reachSeconds() {
    return reachSeconds;
  }

  /** The segments that any template of the whole bank may still reach, oldest first. */
  public List<StrainSegment> recent() {
    return List.copyOf(recent);
  }

  /** Whether a segment has gone back in time, and so needs a new history. */
  public boolean isFarPast(StrainSegment segment) {
    return !recent.isEmpty() && segment.stop() < recent.getLast().stop() - SAMPLE_RATE;
  }

  /** Takes a segment in without searching it. */
  public void recall(StrainSegment segment) {
    advance(segment, stride -> {});
  }

  Surroundings surroundings() {
    return surroundings;
  }

  BlockRing ring() {
    return ring;
  }

  /**
   * Calls back with the first sample of each stride that has any data within reach.
   *
   * @return the time before which no more peaks will come
   */
  public GpsTime advance(StrainSegment segment, LongConsumer onStride) {
    boolean data = segment.kind() == StrainSegment.Kind.DATA;
    if (segment.start() % SAMPLE_RATE != 0
        || segment.length() % SAMPLE_RATE != 0
        || (data && segment.length() != SAMPLE_RATE)
        || (!recent.isEmpty() && recent.getLast().stop() != segment.start())) {
      throw new IllegalArgumentException(
          segment + " is not the next whole second; pass strain through an Intake");
    }
    recent.addLast(segment);
    while (recent.getFirst().stop() <= segment.stop() - (long) memorySeconds * SAMPLE_RATE) {
      recent.removeFirst();
    }
    Optional<AmplitudeSpectrum> spectrum =
        data ? segment.spectrum().or(settings::assumedSpectrum) : Optional.empty();
    for (long start = segment.start();
        start < segment.stop() && (data || emptySeconds < memorySeconds);
        start += SAMPLE_RATE) {
      emptySeconds = data ? 0 : emptySeconds + 1;
      ring.push(segment, spectrum);
      surroundings.push(segment, spectrum, ring);
      onStride.accept(start - Partitioning.strideLag(settings));
    }
    return Partitioning.searchedUntil(segment.stop() / SAMPLE_RATE, settings);
  }
}
