package org.periastron.cli.live;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.periastron.search.measurement.Measurement;
import org.periastron.search.significance.Candidate;

/**
 * The latest measurements of a running job, for its candidates' later revisions. It is thread-safe.
 */
public final class RecentMeasurements {
  private static final int KEPT = 1000;

  private final Map<String, Measurement> byId = new LinkedHashMap<>();

  public synchronized void add(Measurement measurement) {
    byId.put(String.valueOf(measurement.id()), measurement);
    if (byId.size() > KEPT) {
      byId.remove(byId.keySet().iterator().next());
    }
  }

  public synchronized Optional<Measurement> of(Candidate candidate) {
    return Optional.ofNullable(byId.get(candidate.id()));
  }
}
