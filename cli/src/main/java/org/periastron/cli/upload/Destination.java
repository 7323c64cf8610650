package org.periastron.cli.upload;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import org.periastron.search.measurement.Measurement;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.LeapSeconds;

/**
 * Where events go. A step that throws {@link IOException} may or may not have been done, and is
 * tried again.
 */
public abstract class Destination {
  /** A revision of a candidate, a single or a warning, and its message. */
  record Event(Candidate candidate, String message) {}

  /** An older event was found in archived strain, or is part of a topic's history. */
  private static final double LIVE_SECONDS = 3600;

  Destination() {}

  /** Seconds since the event's GPS time; negative for a warning whose merger is still to come. */
  static double age(Candidate candidate) {
    return LeapSeconds.toGps(Instant.now()).secondsSince(candidate.time());
  }

  static boolean isOld(Candidate candidate) {
    return age(candidate) > LIVE_SECONDS;
  }

  /** Whether it does not know who is asking, as while a token has lapsed. */
  boolean isAnonymous() throws IOException, Refusal, InterruptedException {
    return false;
  }

  /** Whether it is a warning that would now mislead, and is not to be sent. */
  boolean isOverdue(Candidate candidate) {
    return false;
  }

  /** Whether only a new event can convey a change from one rate to another, in hertz. */
  boolean needsNewEvent(Candidate candidate, double sent, double now) {
    return false;
  }

  /** In words that hold no secret. */
  abstract String name();

  /** All that tells it from another. It may hold a secret. */
  abstract String identity();

  /** Finds out whether it can take events at all. */
  abstract void connect() throws IOException, Refusal, InterruptedException;

  /**
   * Sends a new event, and returns its name there.
   *
   * @param replaces that of an earlier revision
   */
  abstract String create(Event event, Optional<String> replaces)
      throws IOException, Refusal, InterruptedException;

  /** Says that one which was sent has a very different rate. */
  abstract void revise(Event event, String sent) throws IOException, Refusal, InterruptedException;

  /** Adds its measurement to one that was sent. */
  abstract void attach(Event event, String sent, Measurement measurement, String message)
      throws IOException, Refusal, InterruptedException;

  /** Says that one which was sent is no longer significant. */
  abstract void demote(Event event, String sent) throws IOException, Refusal, InterruptedException;
}
