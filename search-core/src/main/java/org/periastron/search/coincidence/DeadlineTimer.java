package org.periastron.search.coincidence;

import java.util.HashMap;
import java.util.Map;

/**
 * Measures how long a live search has waited for a detector, by the wall clock.
 *
 * <p>When no strain comes at all, the broker or the job is held up, and no one detector is late. So
 * a silence counts towards the deadline only for as long as it is expected: 1.5 times the period at
 * which some detector's data has been coming. That is 1.5 s for frames of 1 s, and 6 s for frames
 * of 4 s.
 */
public final class DeadlineTimer {
  private static final double SLACK = 1.5;

  /** Segments that arrive closer together than this, in seconds, are one delivery. */
  private static final double BURST = 0.5;

  private final Map<String, Delivery> latest = new HashMap<>();
  private double counted;
  private double naturalUntil;

  /** A detector's latest burst: when it last grew, its seconds of data, and the pause before it. */
  private record Delivery(double time, double seconds, double pause) {}

  /** The seconds since the last call that count towards the deadline, by any clock. */
  public double elapsed(double now) {
    double seconds = Math.max(0, Math.min(now, naturalUntil) - counted);
    counted = now;
    return seconds;
  }

  /** Notes that {@code seconds} of a declared detector's data arrived at the time {@code now}. */
  public void heard(String detector, double seconds, double now) {
    Delivery before = latest.getOrDefault(detector, new Delivery(now, 0, 0));
    Delivery delivery =
        now - before.time < BURST
            ? new Delivery(now, before.seconds + seconds, before.pause)
            : new Delivery(now, seconds, now - before.time);
    latest.put(detector, delivery);
    // Taking the minimum keeps a backlog (much data) or a stall (a long pause) from being a period.
    expect(Math.max(1, Math.min(delivery.seconds, delivery.pause)), now);
  }

  /** Lets a silence of up to 1.5 × {@code seconds} from now count towards the deadline. */
  public void expect(double seconds, double now) {
    naturalUntil = Math.max(naturalUntil, now + SLACK * seconds);
  }
}
