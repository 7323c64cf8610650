package org.periastron.search.strain;

import java.io.Serializable;
import java.util.Map;
import org.periastron.contract.Supported;

/**
 * The time that a search answers for. All its strain is filtered, so neither bound cuts into a
 * template.
 *
 * @param reported candidates, background and live time count only within this
 * @param vetoes by detector, the time in which it has no peak and is not live
 */
@Supported
public record Coverage(Interval reported, Map<String, Segments> vetoes) implements Serializable {
  public static final Coverage WHOLE = new Coverage(Interval.ALWAYS, Map.of());

  public Coverage {
    vetoes = Map.copyOf(vetoes);
  }

  public boolean isBounded() {
    return !reported.equals(Interval.ALWAYS);
  }

  public boolean reports(GpsTime time) {
    return !isBounded() || reported.contains(time);
  }

  public Segments vetoesOf(String detector) {
    return vetoes.getOrDefault(detector, Segments.NONE);
  }

  /** The time in which a detector's data counts. */
  public Segments counted(String detector) {
    return Segments.of(reported).without(vetoesOf(detector));
  }
}
