package org.periastron.search.followup;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.periastron.search.candidate.Revision;
import org.periastron.search.intake.StrayDetectors;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.strain.Rewind;
import org.periastron.search.strain.StrainSegment;

/** Each detector's segments, as far back as a restored filter or a follow-up may need them. */
public final class RecentStrain {
  /** What a follow-up needs beyond the template and the clustering window, in seconds. */
  private static final int SPARE_SECONDS = 10;

  private final SearchPlan plan;
  private final int lookBack;

  /** By detector, and then by first sample. */
  private final Map<String, NavigableMap<Long, StrainSegment>> strain = new TreeMap<>();

  public RecentStrain(SearchPlan plan) {
    this(plan, 0);
  }

  /** For a search that also looks {@code lookBack} seconds into a declared detector's past. */
  public RecentStrain(SearchPlan plan, int lookBack) {
    this.plan = plan;
    this.lookBack = lookBack;
  }

  /** Whether nothing needs a segment any more, once the work has reached a GPS second. */
  public static boolean isTooOld(StrainSegment segment, long second, SearchPlan plan) {
    long kept =
        plan.bank().seconds()
            + (long) plan.settings().candidateWindow()
            + SPARE_SECONDS
            + Revision.FIT_SECONDS;
    return segment.stop() < (second - kept) * SAMPLE_RATE;
  }

  /** Takes a segment from any detector's {@code Intake}. A segment may be given more than once. */
  public void add(StrainSegment segment) {
    strain
        .computeIfAbsent(segment.detector(), name -> new TreeMap<>())
        .put(segment.start(), segment);
    if (StrayDetectors.isLastOfAStray(segment, plan.settings())) {
      strain.remove(segment.detector());
    }
  }

  public void rewind(Rewind rewind) {
    strain.remove(rewind.detector());
  }

  /**
   * Drops the segments that are too old. The filter works at a detector's newest data, and the
   * follow-up of a declared detector at the watermark, so age is counted from the earlier of the
   * two.
   */
  public void forget(long watermark) {
    strain.forEach(
        (detector, segments) -> {
          long newest = segments.lastEntry().getValue().stop() / SAMPLE_RATE;
          long now = isDeclared(detector) ? Math.min(newest, watermark - lookBack) : newest;
          while (isTooOld(segments.firstEntry().getValue(), now, plan)) {
            segments.pollFirstEntry();
          }
        });
  }

  /** All of its state: each detector's segments in turn, oldest first. */
  public List<StrainSegment> segments() {
    return strain.values().stream().flatMap(segments -> segments.values().stream()).toList();
  }

  /** For each declared detector, a copy of its wanted segments. */
  List<List<StrainSegment>> declared(Predicate<StrainSegment> wanted) {
    return strain.entrySet().stream()
        .filter(detector -> isDeclared(detector.getKey()))
        .map(detector -> detector.getValue().values().stream().filter(wanted).toList())
        .toList();
  }

  private boolean isDeclared(String detector) {
    return plan.settings().detectors().contains(detector);
  }
}
