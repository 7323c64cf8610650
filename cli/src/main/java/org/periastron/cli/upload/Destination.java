package org.periastron.cli.upload;

import java.io.IOException;
import java.util.Optional;
import org.periastron.search.measurement.Measurement;
import org.periastron.search.significance.Candidate;

/**
 * Where events go. A step that throws {@link IOException} may or may not have been done, and is
 * tried again.
 */
public abstract class Destination {
  /** A revision of a candidate, a single or a warning, and its message. */
  record Event(Candidate candidate, String message) {}

  Destination() {}

  /** In words that hold no secret. */
  abstract String name();

  /** All that tells it from another. It may hold a secret. */
  abstract String identity();

  /** Finds out whether it can take events at all. */
  abstract void connect() throws IOException, Refusal, InterruptedException;

  /**
   * Sends a new event, and returns its name there.
   *
   * @param replaces that of an earlier revision with other triggers
   */
  abstract String create(Event event, Optional<String> replaces)
      throws IOException, Refusal, InterruptedException;

  /** Says that one which was sent has a very different rate, or is significant again. */
  abstract void revise(Event event, String sent) throws IOException, Refusal, InterruptedException;

  /** Adds its measurement to one that was sent. */
  abstract void attach(Event event, String sent, Measurement measurement, String message)
      throws IOException, Refusal, InterruptedException;

  /** Says that one which was sent is no longer significant. */
  abstract void demote(Event event, String sent) throws IOException, Refusal, InterruptedException;
}
