package org.periastron.search.filter;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.search.SearchSettings;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.CompressedTemplate;
import org.periastron.search.template.Partitioning;
import org.periastron.search.template.TemplateGroup;

/**
 * What a {@link SparseFilter} remembers of one detector. It depends only on the segments that its
 * templates reach, so a history that recalls those segments gives the very same triggers.
 */
public final class StrainHistory {
  /** The PSD correction and the blocks together spread a sample over fewer seconds than this. */
  private static final int SETTLING_SECONDS = 9;

  /** A template's partitions reach this many seconds further back than the template itself. */
  private static final int PAST_SPARE = 4;

  private final SearchSettings settings;
  private final BlockRing ring;
  private final @Nullable PastStrides past;
  private final int ringSeconds;

  /** How many seconds of past data can affect the SNR of this history's templates. */
  private final int reachSeconds;

  /** After this many seconds without data, nothing is left of the data before them. */
  private final int memorySeconds;

  private long emptySeconds;

  /** The sample at which the next segment must start; -1 until a segment has come. */
  private long next = -1;

  /**
   * An empty history, long enough for the templates. With a filter for pulses, the history keeps
   * the templates' {@link Surroundings} too.
   *
   * @param pastReach if it is not 0, past strides are kept for any template that reaches back so
   *     many seconds
   */
  StrainHistory(
      SearchSettings settings,
      Stream<CompressedTemplate> templates,
      @Nullable PulseFilter pulses,
      int pastReach) {
    this.settings = settings;
    List<TemplateGroup> groups =
        templates
            .flatMap(template -> template.harmonics().stream())
            .map(harmonic -> harmonic.reference().partitions)
            .distinct()
            .collect(Collectors.toCollection(ArrayList::new));
    if (pulses != null) {
      pulses.groups().forEach(groups::add);
    }
    ringSeconds =
        groups.stream()
            .mapToInt(group -> (int) (group.partitions * group.grid.hop()) + group.grid.scale)
            .reduce(Math.max(1, pastReach), Math::max);
    past = pastReach == 0 ? null : new PastStrides(settings.lowFrequency(), pastReach + PAST_SPARE);
    ring = new BlockRing(settings, groups, pulses, past == null ? BlockRing.BlockTap.NONE : past);
    reachSeconds = ringSeconds + SETTLING_SECONDS;
    memorySeconds = Math.max(ringSeconds, FastDrift.SECONDS) + SETTLING_SECONDS;
    emptySeconds = memorySeconds;
  }

  /** Takes a segment in without searching it. */
  public void recall(StrainSegment segment) {
    advance(segment, stride -> {});
  }

  /**
   * Feeds an empty history the strain that it needs for templates that end between the samples
   * {@code from} and {@code to}. Calls back with the first sample of each stride that overlaps that
   * range.
   */
  List<StrainSegment> replay(
      Collection<StrainSegment> strain, long from, long to, LongConsumer onStride) {
    long earliest = from - (long) reachSeconds * SAMPLE_RATE;
    long needed = to + Partitioning.strideLag(settings);
    List<StrainSegment> used =
        strain.stream().filter(each -> each.stop() > earliest && each.start() < needed).toList();
    for (StrainSegment segment : used) {
      advance(
          segment,
          stride -> {
            if (stride + SAMPLE_RATE > from && stride < to) {
              onStride.accept(stride);
            }
          });
    }
    return used;
  }

  /** The stride that starts at a sample; null unless it is kept. */
  PastStrides.@Nullable Stride stride(long firstSample) {
    return past == null ? null : past.at(firstSample);
  }

  /** Drops the past strides that start before a GPS second. */
  public void forget(long second) {
    if (past != null) {
      past.forget(second * SAMPLE_RATE);
    }
  }

  BlockRing ring() {
    return ring;
  }

  /**
   * Takes the next segment, and calls back with the first sample of each stride that has any data
   * within reach.
   *
   * @return the time before which no more peaks will come
   */
  public GpsTime advance(StrainSegment segment, LongConsumer onStride) {
    boolean data = segment.kind() == StrainSegment.Kind.DATA;
    if (segment.start() % SAMPLE_RATE != 0
        || segment.length() % SAMPLE_RATE != 0
        || (data && segment.length() != SAMPLE_RATE)
        || (next >= 0 && next != segment.start())) {
      throw new IllegalArgumentException(
          segment + " is not the next whole second; pass strain through an Intake");
    }
    next = segment.stop();
    Optional<AmplitudeSpectrum> spectrum =
        data ? segment.spectrum().or(settings::assumedSpectrum) : Optional.empty();
    for (long start = segment.start();
        start < segment.stop() && (data || emptySeconds < memorySeconds);
        start += SAMPLE_RATE) {
      emptySeconds = data ? 0 : emptySeconds + 1;
      ring.push(segment, spectrum);
      long stride = start - Partitioning.strideLag(settings);
      if (past == null) {
        ring.mask().keep(ringSeconds);
      } else {
        past.add(stride, spectrum.isPresent(), ring);
      }
      onStride.accept(stride);
    }
    return Partitioning.searchedUntil(segment.stop() / SAMPLE_RATE, settings);
  }
}
