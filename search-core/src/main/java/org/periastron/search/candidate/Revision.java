package org.periastron.search.candidate;

import org.periastron.search.significance.Candidate;

/**
 * A candidate as the ranking emits it, with what the follow-up must add before it is published.
 *
 * @param second the follow-up may look at the strain up to this GPS second
 */
public record Revision(Candidate candidate, Task task, long second) {
  /** What the follow-up does with a revision. */
  public enum Task {
    /** Publishes the candidate as it is. */
    NONE,
    /** Adds the SNR series of its triggers. */
    LOOK,
    /**
     * Adds the SNR series, and starts the measurement whose best fit a later revision will need.
     */
    LOOK_AND_START_FIT,
    /** Adds the SNR series and any best fit of the previous revision. */
    REPEAT,
    /** Adds the SNR series of the previous revision, and the best fit, once that is known. */
    REPEAT_WITH_FIT,
    /** Publishes nothing, and forgets the candidate, which will not be revised again. */
    FORGET
  }

  /** A best fit is published this many seconds of data after its candidate. */
  public static final int FIT_SECONDS = 30;
}
