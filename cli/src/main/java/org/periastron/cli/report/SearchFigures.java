package org.periastron.cli.report;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.periastron.cli.figure.Axis;
import org.periastron.cli.figure.Figure;
import org.periastron.formats.message.RunSummary;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Interval;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;

/** The figures of a search as a whole. */
record SearchFigures(Findings found) {
  private static final int TIPS = 20;
  private static final int HEIGHT = 300;
  private static final int LOWEST_BIN = (int) (18 / FollowUp.SPECTRUM_SPACING);
  private static final int TOP_BIN = (int) (960 / FollowUp.SPECTRUM_SPACING);

  /** One for each detector, on the same axes, with its gaps and gates. */
  List<DomContent> snrAgainstTime() {
    List<GpsTime> times =
        Stream.concat(
                found.allTriggers().map(Trigger::time),
                found.detectors().stream()
                    .flatMap(detector -> detector.data().stream())
                    .flatMap(span -> Stream.of(span.from(), span.to())))
            .sorted()
            .toList();
    if (times.isEmpty()) {
      return List.of();
    }
    GpsTime start = new GpsTime(times.get(0).seconds() * 1_000_000_000);
    GpsTime stop = times.get(times.size() - 1).plus(1);
    Axis x = new Axis("Seconds from GPS " + start.seconds(), 0, stop.secondsSince(start), false);
    Axis y =
        Axis.around(
            "SNR",
            true,
            DoubleStream.concat(DoubleStream.of(6), found.allTriggers().mapToDouble(Trigger::snr)));
    List<DomContent> figures = new ArrayList<>();
    found
        .triggers()
        .forEach(
            (detector, triggers) -> {
              Figure figure = new Figure(x, y, Figure.WIDE, 190);
              for (RunSummary.Detector one : found.detectors()) {
                if (one.name().equals(detector)) {
                  shade(figure, "gap", gaps(one, start, stop), start);
                  shade(figure, "gate", one.gates(), start);
                }
              }
              String style = Page.colour(detector);
              ToDoubleFunction<Trigger> time = trigger -> trigger.time().secondsSince(start);
              figure.dots(style, triggers, time, Trigger::snr);
              for (Trigger one : triggers.subList(0, Math.min(TIPS, triggers.size()))) {
                figure.marker(style, time.applyAsDouble(one), one.snr(), tip(one));
              }
              figures.add(figure.titled(detector + ": SNR against time"));
            });
    return figures;
  }

  /** Empty if there is neither. */
  Optional<DomContent> foregroundAgainstBackground() {
    List<Candidate> candidates = found.candidates();
    Optional<BackgroundCurve> curve =
        found.summary().map(RunSummary::background).filter(all -> all.backgroundSeconds() > 0);
    List<BackgroundCurve.Point> points = curve.map(BackgroundCurve::points).orElse(List.of());
    double scale = curve.map(all -> all.foregroundSeconds() / all.backgroundSeconds()).orElse(1.0);
    Figure figure =
        new Figure(
            Axis.around(
                "Ranking statistic",
                true,
                DoubleStream.concat(
                    candidates.stream().mapToDouble(Candidate::rankingStatistic),
                    points.stream().mapToDouble(BackgroundCurve.Point::statistic))),
            Axis.around(
                "Number at least as high",
                true,
                DoubleStream.concat(
                    DoubleStream.of(1, 2, candidates.size()),
                    points.stream().mapToDouble(point -> scale * (double) point.count()))),
            Figure.HALF,
            HEIGHT);
    figure.line(
        "background",
        points.size(),
        i -> points.get(i).statistic(),
        i -> scale * (double) points.get(i).count());
    for (int i = candidates.size() - 1; i >= 0; i--) {
      figure.marker(
          "candidate", candidates.get(i).rankingStatistic(), i + 1, tip(candidates.get(i)));
    }
    figure.key("candidate", "candidates");
    figure.key("background", "expected from the slides");
    return candidates.isEmpty() && points.isEmpty()
        ? Optional.empty()
        : Optional.of(figure.titled("Foreground against background"));
  }

  DomContent chirpMassAgainstEccentricity() {
    List<Template> templates =
        Stream.concat(
                found.allTriggers().map(Trigger::template),
                found.candidates().stream().map(Candidate::template))
            .toList();
    Figure figure =
        new Figure(
            Axis.around(
                "Template's eccentricity",
                false,
                templates.stream().mapToDouble(Template::eccentricity)),
            Axis.around(
                "Chirp mass (solar masses)",
                true,
                templates.stream().mapToDouble(template -> template.binary().chirpMass())),
            Figure.HALF,
            HEIGHT);
    found
        .triggers()
        .forEach(
            (detector, triggers) -> {
              figure.dots(
                  Page.colour(detector),
                  triggers,
                  trigger -> trigger.template().eccentricity(),
                  trigger -> trigger.template().binary().chirpMass());
              figure.key(Page.colour(detector), detector);
            });
    found.candidates().stream()
        .limit(TIPS)
        .forEach(
            candidate ->
                figure.marker(
                    candidate.farIsUpperLimit() ? "candidate loud" : "candidate",
                    candidate.template().eccentricity(),
                    candidate.template().binary().chirpMass(),
                    tip(candidate)));
    figure.key("candidate", "best candidates");
    return figure.titled("Templates that triggered");
  }

  /** Those of the whole run or, failing that, of the best candidate that has any. */
  DomContent spectra() {
    Map<String, float[]> spectra = new TreeMap<>();
    found.detectors().forEach(detector -> spectra.put(detector.name(), detector.spectrum()));
    found.candidates().stream()
        .flatMap(candidate -> candidate.followUp().detectors().stream())
        .forEach(detector -> spectra.putIfAbsent(detector.name(), detector.spectrum()));
    Figure figure =
        new Figure(
            new Axis(
                "Frequency (Hz)",
                LOWEST_BIN * FollowUp.SPECTRUM_SPACING,
                TOP_BIN * FollowUp.SPECTRUM_SPACING,
                true),
            Axis.around(
                "Strain / √Hz",
                true,
                spectra.values().stream()
                    .flatMapToDouble(
                        values ->
                            IntStream.range(LOWEST_BIN, Math.min(TOP_BIN, values.length))
                                .mapToDouble(bin -> values[bin]))),
            Figure.WIDE,
            HEIGHT);
    spectra.forEach(
        (detector, values) -> {
          figure.line(
              Page.colour(detector),
              Math.min(TOP_BIN, values.length),
              bin -> bin * FollowUp.SPECTRUM_SPACING,
              bin -> values[bin]);
          figure.key(Page.colour(detector), detector);
        });
    return figure.titled("Noise spectra");
  }

  private static void shade(Figure figure, String kind, List<Interval> spans, GpsTime start) {
    figure.shade(
        kind,
        spans,
        span -> span.from().secondsSince(start),
        span -> span.to().secondsSince(start));
    figure.key(kind, kind);
  }

  private static List<Interval> gaps(RunSummary.Detector detector, GpsTime start, GpsTime stop) {
    List<Interval> gaps = new ArrayList<>();
    GpsTime from = start;
    for (Interval data : detector.data()) {
      gaps.add(new Interval(from, data.from()));
      from = data.to();
    }
    gaps.add(new Interval(from, stop));
    return gaps;
  }

  private static String tip(Trigger trigger) {
    return "%s: SNR %s, re-weighted %s, template %s"
        .formatted(
            trigger.time(),
            Wording.fixed(trigger.snr(), 2),
            Wording.fixed(trigger.reweightedSnr(), 2),
            trigger.template().id());
  }

  static String tip(Candidate candidate) {
    return "%s: network SNR %s, %s"
        .formatted(
            candidate.time(),
            Wording.fixed(candidate.networkSnr(), 2),
            Wording.falseAlarmRate(candidate));
  }
}
