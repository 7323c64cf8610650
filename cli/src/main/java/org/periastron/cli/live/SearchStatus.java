package org.periastron.cli.live;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.periastron.cli.report.Wording;
import org.periastron.formats.message.SliceLoad;
import org.periastron.search.SearchSettings;
import org.periastron.search.intake.IntakePreview;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.InspiralRange;
import org.periastron.search.strain.LeapSeconds;
import org.periastron.search.strain.Span;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Progress;

/** What the topics have lately said of a running search. It is of bounded size, and thread-safe. */
final class SearchStatus {
  /** Of each kind, the significant ones and the others each. */
  static final int MOST_EVENTS = 50;

  private static final String OBSERVING = "observing";

  private static final String NO_DATA = "no data";
  private static final int MOST_DETECTORS = 32;

  /** A detector is silent, and a slice's load is stale, after so long with no word. */
  private static final Duration SILENCE = Duration.ofSeconds(20);

  /** The significant events first, and the latest first among equals. */
  private static final Comparator<Candidate> SHOWN_FIRST =
      Comparator.comparing(Wording::isSignificant).thenComparing(Candidate::time).reversed();

  final RecentMeasurements measurements = new RecentMeasurements();
  final Trends trends = new Trends();
  private final SearchSettings settings;
  private final Map<String, Searched> searched = new HashMap<>();
  private final Map<String, Heard<StrainSegment>> strain = new TreeMap<>();
  private final Map<String, Progress> progress = new TreeMap<>();
  private final Map<Integer, Heard<SliceLoad>> loads = new HashMap<>();
  private final Map<Kind, Map<String, Candidate>> events = new EnumMap<>(Kind.class);

  enum Kind {
    WARNINGS,
    CANDIDATES,
    SINGLES
  }

  /**
   * One detector.
   *
   * @param range for neutron stars, in megaparsecs, while it is searched
   * @param lag the seconds from the end of what has been searched until now
   * @param backlog the same until the end of its strain
   */
  record Detector(
      String name,
      String state,
      Optional<Double> range,
      Optional<Double> lag,
      Optional<Double> backlog) {}

  private record Heard<T>(T latest, Instant when) {
    boolean isFresh(Instant now) {
      return when.plus(SILENCE).isAfter(now);
    }
  }

  /** What the search makes of a detector's latest whole second. */
  private final class Searched {
    final IntakePreview intake = new IntakePreview(settings, this::take, this::refuse);
    String state = OBSERVING;
    private String refusal = "";

    private void refuse(String why) {
      refusal = "not searched: the strain" + why.substring(why.indexOf(" is "));
    }

    private void take(StrainSegment second) {
      if (second.kind() != StrainSegment.Kind.DATA) {
        state = refusal.isEmpty() ? NO_DATA : refusal;
      } else {
        state =
            Span.bits(second.gated()).cardinality() == second.length()
                ? "not searched: the strain is gated"
                : OBSERVING;
      }
      refusal = "";
    }
  }

  SearchStatus(SearchSettings settings) {
    this.settings = settings;
  }

  synchronized void add(StrainSegment segment, Instant written) {
    if (strain.size() < MOST_DETECTORS || strain.containsKey(segment.detector())) {
      strain.put(segment.detector(), new Heard<>(segment, written));
      searched.computeIfAbsent(segment.detector(), name -> new Searched()).intake.accept(segment);
    }
  }

  synchronized void add(Progress latest) {
    if (progress.size() < MOST_DETECTORS || progress.containsKey(latest.detector())) {
      progress.put(latest.detector(), latest);
    }
  }

  synchronized void add(SliceLoad load, Instant written) {
    loads.values().removeIf(old -> !old.isFresh(written));
    loads.put(load.slice(), new Heard<>(load, written));
  }

  /** The latest in time are kept, each in its last revision. */
  synchronized void add(Candidate event) {
    Map<String, Candidate> own =
        of(event.isWarning() ? Kind.WARNINGS : event.isSingle() ? Kind.SINGLES : Kind.CANDIDATES);
    own.merge(event.id(), event, (old, next) -> next.revision() > old.revision() ? next : old);
    List<Candidate> alike =
        own.values().stream()
            .filter(other -> Wording.isSignificant(other) == Wording.isSignificant(event))
            .toList();
    if (alike.size() > MOST_EVENTS) {
      own.remove(Collections.max(alike, SHOWN_FIRST).id());
    }
  }

  synchronized List<Candidate> recent(Kind kind) {
    return of(kind).values().stream().sorted(SHOWN_FIRST).toList();
  }

  synchronized Optional<Candidate> event(String id) {
    return events.values().stream().map(own -> own.get(id)).filter(Objects::nonNull).findFirst();
  }

  /** That of the busiest slice; empty if none has reported lately. */
  synchronized Optional<SliceLoad> load(Instant now) {
    return loads.values().stream()
        .filter(load -> load.isFresh(now))
        .map(Heard::latest)
        .max(Comparator.comparingDouble(SliceLoad::realTimeShare));
  }

  synchronized List<Detector> detectors(Instant now) {
    return Stream.concat(strain.keySet().stream(), progress.keySet().stream())
        .distinct()
        .sorted()
        .map(name -> detector(name, now))
        .toList();
  }

  private Detector detector(String name, Instant now) {
    Optional<Heard<StrainSegment>> heard = Optional.ofNullable(strain.get(name));
    Optional<StrainSegment> last = heard.map(Heard::latest);
    Optional<GpsTime> reached =
        Optional.ofNullable(progress.get(name)).map(Progress::searchedUntil);
    boolean fresh = heard.filter(one -> one.isFresh(now)).isPresent();
    String state =
        switch (last.map(StrainSegment::kind).orElse(StrainSegment.Kind.GAP)) {
          case END -> "ended";
          case GAP -> fresh ? NO_DATA : "silent";
          case DATA -> fresh ? Objects.requireNonNull(searched.get(name)).state : "silent";
        };
    return new Detector(
        name,
        state,
        last.filter(segment -> state.equals(OBSERVING))
            .flatMap(StrainSegment::spectrum)
            .map(spectrum -> InspiralRange.of(spectrum, settings.lowFrequency())),
        reached.map(until -> LeapSeconds.toGps(now).secondsSince(until)),
        reached.flatMap(
            until -> last.map(segment -> GpsTime.ofSample(segment.stop()).secondsSince(until))));
  }

  private Map<String, Candidate> of(Kind kind) {
    return events.computeIfAbsent(kind, none -> new LinkedHashMap<>());
  }
}
