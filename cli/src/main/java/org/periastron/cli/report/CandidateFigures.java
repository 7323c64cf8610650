package org.periastron.cli.report;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.periastron.cli.figure.Axis;
import org.periastron.cli.figure.Figure;
import org.periastron.formats.message.RunSummary;
import org.periastron.search.SearchSettings;
import org.periastron.search.significance.Candidate;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;

/**
 * The figures of one significant candidate, made from its message. The template is drawn if its
 * model is known. A warning has too slow a chirp for that, and its pictures end at its cut.
 */
final class CandidateFigures {
  private static final int HEIGHT = 280;
  private static final Axis FREQUENCY = new Axis("Frequency (Hz)", 20, 700, true);
  private static final Axis BEFORE_A_CUT = new Axis("Frequency (Hz)", 15, 200, true);
  private static final double SECONDS_AFTER = 0.1;
  private static final double OVERLAY_SECONDS = 0.4;

  private CandidateFigures() {}

  static List<DomContent> of(Candidate candidate, Optional<RunSummary.Templates> templates) {
    List<FollowUp.Detector> detectors = candidate.followUp().detectors();
    List<DomContent> figures = new ArrayList<>();
    for (Trigger trigger : candidate.triggers()) {
      for (FollowUp.Detector detector : detectors) {
        if (templates.isPresent()
            && !candidate.isWarning()
            && detector.name().equals(trigger.detector())) {
          figures.add(overlay(candidate, detector, trigger, templates.get()));
        }
      }
    }
    figures.add(snrSeries(candidate));
    detectors.forEach(detector -> figures.add(timeFrequency(candidate, detector)));
    return figures;
  }

  private static DomContent overlay(
      Candidate candidate,
      FollowUp.Detector detector,
      Trigger trigger,
      RunSummary.Templates templates) {
    TemplateOverlay overlay =
        TemplateOverlay.of(
            detector,
            trigger,
            candidate.followUp().tracks().stream().map(FollowUp.Track::j).toList(),
            SearchSettings.defaults()
                .withModel(templates.model())
                .withLowFrequency(templates.lowFrequency()));
    double start = detector.strainStart().secondsSince(candidate.time());
    int first = (int) Math.max(0, (-OVERLAY_SECONDS - start) * SAMPLE_RATE);
    int count =
        (int)
            Math.max(
                0,
                Math.min(overlay.strain().length, (SECONDS_AFTER - start) * SAMPLE_RATE) - first);
    double top =
        1.1
            * IntStream.range(first, first + count)
                .mapToDouble(
                    i -> Math.max(Math.abs(overlay.strain()[i]), Math.abs(overlay.template()[i])))
                .filter(Double::isFinite)
                .reduce(0.1, Math::max);
    Figure figure =
        new Figure(
            new Axis("Seconds from the candidate", -OVERLAY_SECONDS, SECONDS_AFTER, false),
            new Axis("Whitened strain", -top, top, false),
            Figure.WIDE,
            200);
    IntToDoubleFunction time = i -> start + (double) (first + i) / SAMPLE_RATE;
    figure.line(Page.colour(detector.name()), count, time, i -> overlay.strain()[first + i]);
    figure.line("candidate", count, time, i -> overlay.template()[first + i]);
    figure.key(Page.colour(detector.name()), "strain, in the template's band");
    figure.key("candidate", "best template");
    return figure.titled(detector.name() + ": whitened strain and template");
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
          Page.colour(detector.name()),
          detector.snrReal().length,
          i -> 1000 * (start + (double) i / FollowUp.SNR_RATE),
          i -> snr(detector, i));
      figure.key(Page.colour(detector.name()), detector.name());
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
    double cut = candidate.secondsBeforeMerger();
    Axis time =
        new Axis(
            "Seconds from the candidate",
            Math.min(-0.5, Math.max(start + cut, -0.6 * (longest - cut))) - cut,
            SECONDS_AFTER - cut,
            false);
    Axis frequency = candidate.isWarning() ? BEFORE_A_CUT : FREQUENCY;
    Figure figure = new Figure(time, frequency, Figure.HALF, HEIGHT);
    figure.picture(
        QTransform.png(detector.strain(), time.low() - start, time.high() - start, frequency));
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
