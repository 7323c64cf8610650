package org.periastron.search.candidate;

import org.periastron.search.significance.Candidate;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;

/**
 * Shifts a warning's times from the end of its cut template, which the search uses, to the merger,
 * which is published. The times of the whitened strain are not shifted.
 */
public final class WarningTimes {
  private WarningTimes() {}

  static Candidate atTheMerger(Candidate cut) {
    double seconds = cut.secondsBeforeMerger();
    return new Candidate(
        cut.triggers().stream().map(trigger -> later(trigger, seconds)).toList(),
        cut.rankingStatistic(),
        cut.farHertz(),
        cut.farIsUpperLimit(),
        cut.revision(),
        later(cut.followUp(), seconds),
        cut.origin(),
        cut.id(),
        seconds,
        cut.firstWarning());
  }

  public static Trigger later(Trigger peak, double seconds) {
    return new Trigger(
        peak.detector(),
        peak.time().plus(seconds),
        peak.template(),
        peak.snr(),
        peak.phase(),
        peak.snrDominant(),
        peak.meanAnomaly(),
        peak.reducedChisq(),
        peak.chisqDof(),
        peak.trialsHertz(),
        peak.sigmaSquared());
  }

  public static FollowUp later(FollowUp data, double seconds) {
    return new FollowUp(
        data.detectors().stream().map(detector -> later(detector, seconds)).toList(),
        data.tracks().stream().map(track -> fromALaterEnd(track, seconds)).toList());
  }

  private static FollowUp.Detector later(FollowUp.Detector detector, double seconds) {
    return new FollowUp.Detector(
        detector.name(),
        detector.snrStart().plus(seconds),
        detector.snrReal(),
        detector.snrImaginary(),
        detector.spectrum(),
        detector.strainStart(),
        detector.strain());
  }

  private static FollowUp.Track fromALaterEnd(FollowUp.Track track, double seconds) {
    float[] times = track.seconds().clone();
    for (int i = 0; i < times.length; i++) {
      times[i] -= (float) seconds;
    }
    return new FollowUp.Track(track.j(), times, track.hertz());
  }
}
