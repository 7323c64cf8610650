package org.periastron.cli.report;

import j2html.tags.DomContent;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.periastron.cli.figure.Axis;
import org.periastron.cli.figure.Figure;
import org.periastron.search.significance.Candidate;
import org.periastron.search.trigger.FollowUp;

/** The figures of one significant candidate, made from its message alone. */
final class CandidateFigures {
  private static final int HEIGHT = 280;
  private static final Axis FREQUENCY = new Axis("Frequency (Hz)", 20, 700, true);
  private static final double SECONDS_AFTER = 0.1;

  private CandidateFigures() {}

  static List<DomContent> of(Candidate candidate) {
    return Stream.concat(
            Stream.of(snrSeries(candidate)),
            candidate.followUp().detectors().stream()
                .map(detector -> timeFrequency(candidate, detector)))
        .toList();
  }

  private static DomContent snrSeries(Candidate candidate) {
    List<FollowUp.Detector> detectors = candidate.followUp().detectors();
    double first = 1000 * detectors.get(0).snrStart().secondsSince(candidate.time());
    double top =
        detectors.stream()
            .flatMapToDouble(
                detector ->
                    IntStream.range(0, detector.snrReal().length)
                        .mapToDouble(i -> snr(detector, i)))
            .reduce(1, Math::max);
    Figure figure =
        new Figure(
            new Axis(
                "Milliseconds from the candidate",
                first,
                first
                    + 1000.0
                        * Math.max(1, detectors.get(0).snrReal().length - 1)
                        / FollowUp.SNR_RATE,
                false),
            new Axis("SNR", 0, 1.08 * top, false),
            Figure.WIDE,
            200);
    for (FollowUp.Detector detector : detectors) {
      double start = detector.snrStart().secondsSince(candidate.time());
      figure.line(
          Findings.style(detector.name()),
          detector.snrReal().length,
          i -> 1000 * (start + (double) i / FollowUp.SNR_RATE),
          i -> snr(detector, i));
      figure.key(Findings.style(detector.name()), detector.name());
    }
    return figure.titled("SNR series");
  }

  private static DomContent timeFrequency(Candidate candidate, FollowUp.Detector detector) {
    double start = detector.strainStart().secondsSince(candidate.time());
    double end =
        candidate.triggers().stream()
            .filter(trigger -> trigger.detector().equals(detector.name()))
            .mapToDouble(trigger -> trigger.time().secondsSince(candidate.time()))
            .findFirst()
            .orElse(0);
    double longest =
        candidate.followUp().tracks().stream()
            .filter(track -> track.j() == 2 && track.seconds().length > 0)
            .mapToDouble(track -> -track.seconds()[0])
            .findFirst()
            .orElse(1);
    Axis time =
        new Axis(
            "Seconds from the candidate",
            Math.min(-0.5, Math.max(start, -0.6 * longest)),
            SECONDS_AFTER,
            false);
    Figure figure = new Figure(time, FREQUENCY, Figure.HALF, HEIGHT);
    figure.picture(
        QTransform.png(detector.strain(), time.low() - start, time.high() - start, FREQUENCY));
    for (FollowUp.Track track : candidate.followUp().tracks()) {
      String style = "track j" + Math.min(5, track.j());
      figure.line(
          style, track.seconds().length, i -> end + track.seconds()[i], i -> track.hertz()[i]);
      figure.key(style, "harmonic " + track.j());
    }
    return figure.titled(detector.name() + ": whitened power");
  }

  private static double snr(FollowUp.Detector detector, int i) {
    return Math.hypot(detector.snrReal()[i], detector.snrImaginary()[i]);
  }
}
