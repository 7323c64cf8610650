package org.periastron.search.significance;

import java.io.Serializable;
import java.util.List;
import org.periastron.contract.Supported;
import org.periastron.search.strain.GpsTime;

/**
 * What the time slides have measured so far.
 *
 * @param rankedUntil every candidate before this time has been ranked
 * @param foregroundSeconds for how long at least two detectors had data
 * @param backgroundSeconds that coincident time summed over the slides, as far back as the
 *     background is remembered. It includes the time of any noise model that the search began with.
 * @param points from the loudest down
 * @param candidateMessages how many candidates have been emitted, revisions included, so that a
 *     reader can tell when it has them all
 * @param ended whether every detector's data has ended
 * @param singleMessages the count of messages for singles
 * @param warningMessages the count of messages for early warnings
 */
@Supported
public record BackgroundCurve(
    GpsTime rankedUntil,
    double foregroundSeconds,
    double backgroundSeconds,
    List<Point> points,
    long candidateMessages,
    boolean ended,
    long singleMessages,
    long warningMessages) {
  /** For a search that has emitted no singles or warnings. */
  public BackgroundCurve(
      GpsTime rankedUntil,
      double foregroundSeconds,
      double backgroundSeconds,
      List<Point> points,
      long candidateMessages,
      boolean ended) {
    this(rankedUntil, foregroundSeconds, backgroundSeconds, points, candidateMessages, ended, 0, 0);
  }

  /** How many slid coincidences reached a ranking statistic. */
  @Supported
  public record Point(double statistic, long count) implements Serializable {}
}
