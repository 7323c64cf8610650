package org.periastron.search.memory;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.coincidence.TimeSlides;
import org.periastron.search.filter.SparseFilter;
import org.periastron.search.ranking.LikelihoodRatio;
import org.periastron.search.template.BankPlan;
import org.periastron.search.template.Family;

/** Says whether a bank's slices fit a heap, before the minutes that computing them would take. */
public final class HeapBudget {
  private static final double MEGABYTE = 1 << 20;

  /** For Flink, Kafka's clients or broker, and ranking. */
  private static final double RESERVE = 150 * MEGABYTE;

  /**
   * A collector keeps part of the heap for young objects: this share of the rest, and less in a
   * large heap.
   */
  private static final double HEADROOM = 0.35;

  private static final double LARGE_HEADROOM = 0.125;
  private static final double LARGE = 1024 * MEGABYTE;

  /** Java reports up to a ninth less heap than it was given. */
  private static final double GIVEN = 1.15;

  /** The templates that are computed to estimate the rest. They are spread over the whole bank. */
  private static final int SAMPLE = 192;

  private static final int FEWEST_FAMILIES = 12;

  /** The bytes of a template's own objects. */
  private static final int OBJECTS = 900;

  private final BankPlan bank;
  private final long heap;
  private double sampled;

  /** For a heap of this many bytes. */
  public HeapBudget(BankPlan bank, long heap) {
    this.bank = bank;
    this.heap = heap;
  }

  /**
   * Checks that the heap can hold {@code here} of all the {@code slices}.
   *
   * @throws IllegalArgumentException with the heap or the parallelism that is needed, if not
   */
  public void require(int here, int slices) {
    require(here, slices, 0);
  }

  /** The same, beside other searches that need so many bytes. */
  void require(int here, int slices, double others) {
    if (needed(mostBytesEach(), here, slices) + others <= heap) {
      return;
    }
    double each = bytesEach();
    double needed = needed(each, here, slices) + others;
    if (needed <= heap) {
      return;
    }
    String spread =
        IntStream.rangeClosed(here + 1, bank.size())
            .filter(count -> needed(each, here, count) + others <= heap)
            .limit(1)
            .mapToObj(
                count ->
                    ", or a cluster with a parallelism of %d and %d on each heap like this"
                        .formatted(count, here))
            .collect(Collectors.joining());
    throw new IllegalArgumentException(
        String.format(
            Locale.ROOT,
            "the bank does not fit in a heap of %.0f MB: %d templates of about %.0f kB need -Xmx%.0fm for %d of their %d slices%s",
            (double) heap / MEGABYTE,
            bank.size(),
            each / 1000,
            Math.ceil(GIVEN * needed / MEGABYTE),
            here,
            slices,
            (others > 0 ? ", with the other searches there" : "") + spread));
  }

  /** What some slices take, without the reserve that all searches share. */
  double share(int here, int slices) {
    return needed(bytesEach(), here, slices) - withHeadroom(RESERVE);
  }

  /** No template comes near this size, and it saves a small bank the sample. */
  private double mostBytesEach() {
    return (64_000 + 2000.0 * bank.seconds()) * (1 + bank.cuts().size());
  }

  private double bytesEach() {
    if (sampled == 0) {
      BankPlan.Slice all = bank.slice(0, 1);
      int shared = bank.size() - all.alone().size();
      List<Family> families =
          spread(
              all.families(),
              Math.max(
                  FEWEST_FAMILIES,
                  (int) ((long) SAMPLE * all.families().size() / Math.max(1, shared))));
      sampled =
          (shared * bytesEach(new BankPlan.Slice(families, List.of()))
                  + all.alone().size()
                      * bytesEach(new BankPlan.Slice(List.of(), spread(all.alone(), SAMPLE))))
              / bank.size();
      for (BankPlan cut : bank.cuts()) {
        sampled += (new HeapBudget(cut, heap).bytesEach() + OBJECTS) * cut.size() / bank.size();
      }
    }
    return sampled;
  }

  private double bytesEach(BankPlan.Slice sample) {
    return (double) new SparseFilter(bank, sample).bytes() / Math.max(1, sample.templates().size());
  }

  /** Runs of neighbours, since lone templates share a group with theirs. */
  private static <T> List<T> spread(List<T> all, int count) {
    int stride = Math.max(1, all.size() / count);
    int run = Math.max(1, count / FEWEST_FAMILIES);
    return IntStream.range(0, all.size())
        .filter(i -> i / run % stride == stride / 2)
        .mapToObj(all::get)
        .toList();
  }

  private double needed(double templateBytes, int here, int slices) {
    SearchSettings settings = bank.settings();
    int detectors = settings.detectors().size();
    double peaksPerSecond = Math.min(5, 2000 * Math.exp(-Math.pow(settings.snrThreshold(), 2) / 2));
    // A remembered peak is packed, with room to spare. One that waits for a detector is objects.
    // The likelihood ratio's terms add to either.
    double terms = settings.statistic() == Statistic.GAUSSIAN ? 0 : 1;
    double peaks =
        (peaksPerSecond + LikelihoodRatio.quietHertz(bank) / bank.size())
            * ((25 + 70 * terms) * detectors * new TimeSlides(settings).reach()
                + (210 + 100 * terms) * (detectors - 1) * settings.longestLead());
    double strain = detectors * (17_000.0 * bank.seconds() + 2 * MEGABYTE);
    return withHeadroom(
        RESERVE
            + strain
            + here * (strain + (templateBytes + OBJECTS + peaks) * bank.size() / slices));
  }

  private static double withHeadroom(double bytes) {
    return bytes + HEADROOM * Math.min(bytes, LARGE) + LARGE_HEADROOM * Math.max(0, bytes - LARGE);
  }
}
