package org.periastron.search.memory;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.periastron.search.filter.SparseFilter;
import org.periastron.search.pipeline.PlanSearch;
import org.periastron.search.plan.Portion;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.plan.Shard;
import org.periastron.search.plan.ShardSource;
import org.periastron.search.plan.Slice;
import org.periastron.search.trigger.PeakDemand;
import org.periastron.waveform.bank.Template;

/** The heap that one slice needs, estimated before the minutes that computing it would take. */
public final class HeapBudget {
  /** About this many of a portion's templates are computed, to estimate the size of the rest. */
  private static final int SAMPLE = 192;

  private static final int FEWEST_FAMILIES = 12;

  /** The bytes of a template's own objects. */
  private static final int OBJECTS = 900;

  /** A slice of about this many templates stands for a whole bank. */
  private static final int TYPICAL_SLICE = 20_000;

  private final List<Portion> portions;
  private final double scale;
  private double sampled = Double.NaN;

  /** For the slice that has these portions. */
  public HeapBudget(List<Portion> portions) {
    this(portions, 1);
  }

  private HeapBudget(List<Portion> portions, double scale) {
    this.portions = portions;
    this.scale = scale;
  }

  /** For the average slice of a search. It reads no more than a sample of a large bank. */
  public static HeapBudget ofAverageSlice(SearchPlan plan, ShardSource source, int slices) {
    int samples = Math.max(1, Math.min(plan.bank().size() / TYPICAL_SLICE, Shard.MOST / 16));
    return new HeapBudget(
        Portion.of(plan, source, Map.of(), 0, samples), (double) samples / slices);
  }

  SearchPlan plan() {
    return portions.get(0).plan();
  }

  /** The bytes for the recent strain and the finders, which do not depend on the slice's size. */
  double strainBytes() {
    return plan().settings().detectors().size() * (17_000.0 * plan().bank().seconds() + (2 << 20))
        + portions.stream()
            .mapToDouble(portion -> PlanSearch.idleFinder(portion.plan()).fixedBytes())
            .sum();
  }

  /** A generous bound on {@link #templateBytes}. A bank that fits by this bound is not sampled. */
  double mostTemplateBytes() {
    return bytes(portion -> 64_000 + 2000.0 * plan().bank().seconds());
  }

  /** The bytes for the templates and their peaks. */
  double templateBytes() {
    if (Double.isNaN(sampled)) {
      sampled = bytes(HeapBudget::bytesEach);
    }
    return sampled;
  }

  private double bytes(ToDoubleFunction<Portion> each) {
    double bytes = 0;
    for (Portion portion : portions) {
      List<Template> templates = portion.slice().templates();
      bytes +=
          (each.applyAsDouble(portion) + OBJECTS) * templates.size()
              + PlanSearch.idleFinder(portion.plan()).bytes(templates);
    }
    return scale * bytes;
  }

  private static double bytesEach(Portion portion) {
    Slice all = portion.slice();
    int size = all.templates().size();
    int shared = size - all.alone().size();
    int families = (int) ((long) SAMPLE * all.families().size() / Math.max(1, shared));
    Slice someFamilies =
        new Slice(spread(all.families(), Math.max(FEWEST_FAMILIES, families)), List.of());
    Slice someAlone = new Slice(List.of(), spread(all.alone(), SAMPLE));
    return (shared * bytesEach(portion.plan(), someFamilies)
            + all.alone().size() * bytesEach(portion.plan(), someAlone))
        / Math.max(1, size);
  }

  private static double bytesEach(SearchPlan plan, Slice sample) {
    return (double) new SparseFilter(plan, sample, PeakDemand.TRIGGERS).bytes()
        / Math.max(1, sample.templates().size());
  }

  /**
   * About {@code count} items in evenly spread runs, since lone templates are grouped with
   * neighbours.
   */
  private static <T> List<T> spread(List<T> all, int count) {
    int stride = Math.max(1, all.size() / count);
    int run = Math.max(1, count / FEWEST_FAMILIES);
    return IntStream.range(0, all.size())
        .filter(i -> i / run % stride == stride / 2)
        .mapToObj(all::get)
        .toList();
  }
}
