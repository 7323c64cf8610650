package org.periastron.search.measurement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.likelihood.EventStrain;
import org.periastron.search.likelihood.Fit;
import org.periastron.search.sampling.Priors;
import org.periastron.waveform.bank.Range;

/** The reasons not to believe a measurement, each as a sentence. */
final class Cautions {
  /**
   * A posterior is at an edge if this share of it is near the edge. A spin is seldom measured, so
   * it needs more.
   */
  private static final double AT_AN_EDGE = 0.02;

  private static final double AT_A_SPIN_EDGE = 0.15;

  /** The sampler has converged if it has this many effective samples, and this error in ln B. */
  private static final int FEWEST_SAMPLES = 150;

  private static final double LARGEST_ERROR = 0.3;

  /** Gaussian noise fails each test of the residual in about one measurement of a thousand. */
  private static final double UNLIKELY = 3e-4;

  private static final double LOUD_TILE = 5.9;

  /** The share of a signal's power that a gate, or missing strain, may take without a caution. */
  private static final double GATED = 0.002;

  private static final double MISSING = 0.03;

  /**
   * The side harmonics may have this much less SNR than they should. The fit has chosen them for
   * their SNR, so noise seldom does that.
   */
  private static final double SHORTFALL = 2;

  private Cautions() {}

  static String noSignal(double evidence) {
    return format(
        "There is no signal at this time within the priors: ln B against noise is %.1f.", evidence);
  }

  static String leftOut(String detector) {
    return detector
        + (Interferometer.isKnown(detector)
            ? " is left out, since it has no usable strain at the event."
            : " is left out, since its geometry is not known.");
  }

  /** For an event with no signal, which a gap or a gate may hide. */
  static List<String> ofTheTime(List<EventStrain> strain) {
    return strain.stream()
        .filter(each -> each.usable(-0.5, 0.1) < 1)
        .map(each -> each.detector() + " has a gap or a gated glitch at this time.")
        .toList();
  }

  static List<String> of(Measurement measured, List<Sample> samples, Fit fit) {
    Estimate estimate = Objects.requireNonNull(measured.estimate());
    List<String> cautions = new ArrayList<>(ofTheEdges(measured.priors(), samples));
    if (estimate.effectiveSamples() < FEWEST_SAMPLES * Math.min(1, measured.method().effort())
        || estimate.lnBayesError() > Math.max(LARGEST_ERROR, 0.05 * Math.abs(estimate.lnBayes()))) {
      cautions.add(
          format(
              "The sampler has not converged: it has %d effective samples, and ln B has an error of %.1f or more.",
              estimate.effectiveSamples(), estimate.lnBayesError()));
    }
    for (int d = 0; d < measured.detectors().size(); d++) {
      cautions.addAll(ofTheStrain(measured.detectors().get(d), fit, d));
    }
    ofTheSideHarmonics(estimate.harmonics()).ifPresent(cautions::add);
    cautions.addAll(UncheckedModel.cautions(measured.method().model(), estimate, samples));
    return cautions;
  }

  private static List<String> ofTheEdges(Priors priors, List<Sample> samples) {
    record Edge(
        String name, Range range, boolean upper, double share, ToDoubleFunction<Sample> value) {}

    List<Edge> edges = new ArrayList<>();
    for (boolean upper : new boolean[] {false, true}) {
      edges.add(
          new Edge("chirp mass", priors.chirpMass(), upper, AT_AN_EDGE, Quantity.CHIRP_MASS::of));
      edges.add(
          new Edge(
              "heavier body's spin",
              priors.spin1z(),
              upper,
              AT_A_SPIN_EDGE,
              sample -> sample.binary().spin1z()));
      // A circular orbit, equal masses and no distance are the ends of what can be, and not of a
      // choice.
      if (upper || priors.eccentricity().low() > 0) {
        edges.add(
            new Edge(
                "model's eccentricity",
                priors.eccentricity(),
                upper,
                AT_AN_EDGE,
                sample -> sample.source().template().eccentricity()));
      }
      if (!upper || priors.massRatio().high() < 1) {
        edges.add(
            new Edge("mass ratio", priors.massRatio(), upper, AT_AN_EDGE, Quantity.MASS_RATIO::of));
      }
      if (upper || priors.distance().low() > 0) {
        edges.add(
            new Edge("distance", priors.distance(), upper, AT_AN_EDGE, Quantity.DISTANCE::of));
      }
    }
    List<String> cautions = new ArrayList<>();
    for (Edge edge : edges) {
      double[] values = samples.stream().mapToDouble(edge.value).toArray();
      double end = edge.upper ? edge.range.high() : edge.range.low();
      double near =
          Math.min(
              0.05 * (edge.range.high() - edge.range.low()), 0.1 * Credible.of(values).width());
      if (Arrays.stream(values).filter(value -> Math.abs(value - end) < near).count()
          > edge.share * values.length) {
        cautions.add(
            format(
                "The posterior of the %s reaches the %s edge of its prior, at %.3g.",
                edge.name, edge.upper ? "upper" : "lower", end));
      }
    }
    return cautions;
  }

  private static Optional<String> ofTheSideHarmonics(Map<Integer, Fit.HarmonicSnr> harmonics) {
    List<Fit.HarmonicSnr> sides =
        harmonics.entrySet().stream()
            .filter(each -> each.getKey() != 2)
            .map(Map.Entry::getValue)
            .toList();
    double expected =
        Math.sqrt(sides.stream().mapToDouble(snr -> snr.expected() * snr.expected()).sum());
    double measured =
        sides.stream().mapToDouble(snr -> snr.expected() * snr.measured()).sum() / expected;
    return measured < expected - SHORTFALL
        ? Optional.of(
            format(
                "The side harmonics have an SNR of %.1f where the best fit expects %.1f: the model does not fit, or the sampler has missed a mode.",
                measured, expected))
        : Optional.empty();
  }

  private static List<String> ofTheStrain(String detector, Fit fit, int d) {
    List<String> cautions = new ArrayList<>();
    double chance = fit.chiSquaredChance(d);
    if (chance < UNLIKELY) {
      cautions.add(
          format(
              "The residual in %s is not noise: the best fit fails the chi-squared test, with a chance of %.0e.",
              detector, chance));
    }
    ResidualScan.Tile tile = ResidualScan.loudest(fit.trace(d));
    if (tile.snr() > LOUD_TILE) {
      cautions.add(
          format(
              "The residual in %s is not noise: it has a glitch or unfitted signal of SNR %.0f, near %.0f Hz and %+.2f s from the event.",
              detector, tile.snr(), tile.hertz(), tile.seconds()));
    }
    Fit.Loss loss = fit.loss(d);
    if (loss.gated() > GATED) {
      cautions.add(
          format(
              "A glitch under the signal was gated in %s, with %.1f%% of the signal's power there.",
              detector, 100 * loss.gated()));
    }
    if (loss.missing() > MISSING) {
      cautions.add(
          format(
              "A gap is under the signal: %s has no usable strain for %.0f%% of the signal's power there.",
              detector, 100 * loss.missing()));
    }
    return cautions;
  }

  @SuppressWarnings("AnnotateFormatMethod")
  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
