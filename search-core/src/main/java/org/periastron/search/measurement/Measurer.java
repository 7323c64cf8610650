package org.periastron.search.measurement;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.likelihood.EventLikelihood;
import org.periastron.search.likelihood.EventStrain;
import org.periastron.search.likelihood.Fit;
import org.periastron.search.likelihood.Source;
import org.periastron.search.sampling.Posterior;
import org.periastron.search.sampling.Priors;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.BestFit;
import org.periastron.waveform.bank.ModelRange;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.bank.WaveformEccentricity;

/** Measures one event in whitened strain. The same strain and seed give the same result. */
public final class Measurer {
  /**
   * Gaussian noise passes this ln of the evidence at a given time in under one try in e^5 = 150.
   */
  private static final double SIGNAL = 5;

  /**
   * The effective number of samples of each hypothesis. The circular hypothesis needs only its
   * evidence.
   */
  private static final int ECCENTRIC_SAMPLES = 500;

  private static final int CIRCULAR_SAMPLES = 100;

  /** By default the distance prior ends where the best-placed source has this SNR. */
  private static final double FAINTEST = 4;

  /**
   * The usual reference frequencies. The first at which the orbit is still an inspiral is taken.
   */
  private static final double[] FREQUENCIES = {20, 10, 5};

  /** That is where f22 times the total mass, in hertz and solar masses, is below this. */
  private static final double INSPIRAL = 2030;

  /** The evidence that is given where no template fits at all. */
  private static final double LEAST_EVIDENCE = -10;

  /** A detector is used if it has any strain in this many seconds before the event. */
  private static final double LAST_SECONDS = 4;

  private final Event event;
  private final Method method;
  private final List<EventStrain> strain;
  private final EventLikelihood likelihood;
  private final Priors priors;
  private final List<String> cautions = new ArrayList<>();

  private Measurer(Event event, Method method, List<EventStrain> all) {
    this.event = event;
    this.method = method;
    strain =
        all.stream()
            .filter(
                each ->
                    Interferometer.isKnown(each.detector()) && each.usable(-LAST_SECONDS, 0) > 0)
            .toList();
    if (strain.isEmpty()) {
      throw new IllegalArgumentException(
          "no detector whose geometry is known has usable strain just before GPS "
              + event.time().decimal().stripTrailingZeros().toPlainString());
    }
    all.stream()
        .filter(each -> !strain.contains(each))
        .forEach(each -> cautions.add(Cautions.leftOut(each.detector())));
    likelihood =
        new EventLikelihood(
            strain, event.time(), event.priors().timeWindow(), method.signals(event.priors()));
    priors = withFiniteDistance(event.priors());
  }

  /**
   * Takes a few seconds of one core for black holes, and longer for neutron stars.
   *
   * @param segments each detector's, from {@link EventStrain#LONGEST} seconds before the event if
   *     it has so many
   * @param assumed the spectrum of segments that carry none
   * @throws IllegalArgumentException if there is no strain at the event, or the model has no
   *     template in the prior
   * @throws CancellationException if the thread is interrupted
   */
  public static Measured measure(
      Event event,
      Method method,
      Collection<? extends Collection<StrainSegment>> segments,
      Optional<AmplitudeSpectrum> assumed) {
    int seconds = method.signals(event.priors()).seconds();
    List<EventStrain> strain =
        segments.stream()
            .flatMap(own -> EventStrain.of(own, event.time(), seconds, assumed).stream())
            .toList();
    return new Measurer(event, method, strain).measure();
  }

  private Measured measure() {
    SplittableRandom random = new SplittableRandom(method.seed());
    Posterior circular =
        new Posterior(
            likelihood,
            priors.withEccentricity(Range.ZERO),
            event.hints(),
            goal(CIRCULAR_SAMPLES),
            random.split());
    List<Template> hints =
        Stream.concat(event.hints().stream(), circular.samples(6).stream().map(Source::template))
            .toList();
    Posterior eccentric =
        new Posterior(likelihood, priors, hints, goal(ECCENTRIC_SAMPLES), random.split());
    double circularEvidence = Math.max(LEAST_EVIDENCE, circular.logEvidence());
    double evidence = Math.max(circularEvidence, eccentric.logEvidence());
    Optional<Source> bestCircular = circular.best();
    Optional<Source> bestEccentric = eccentric.best();
    if (evidence < SIGNAL || bestEccentric.isEmpty() || eccentric.effectiveCount() == 0) {
      cautions.add(0, Cautions.noSignal(evidence));
      cautions.addAll(Cautions.ofTheTime(strain));
      return new Measured(summary(evidence, null), List.of(), List.of(), List.of());
    }
    List<Source> sources = eccentric.samples((int) (2 * method.effort() * ECCENTRIC_SAMPLES));
    double frequency = frequency(sources);
    Map<Template, WaveformEccentricity> eccentricities = new HashMap<>();
    List<Sample> samples =
        sources.stream()
            .map(
                source ->
                    new Sample(
                        source,
                        eccentricities.computeIfAbsent(
                            source.template(),
                            template ->
                                WaveformEccentricity.of(template, method.model(), frequency))))
            .toList();
    Source best =
        Stream.concat(bestEccentric.stream(), bestCircular.stream())
            .max(Comparator.comparingDouble(Source::logLikelihood))
            .orElseThrow();
    Fit fit = new Fit(likelihood, best);
    Map<Quantity, Credible> intervals = new EnumMap<>(Quantity.class);
    Arrays.stream(Quantity.values())
        .forEach(quantity -> intervals.put(quantity, Credible.of(quantity.of(samples))));
    Estimate estimate =
        new Estimate(
            intervals,
            StatUtils.percentile(Quantity.ECCENTRICITY.of(samples), 90),
            frequency,
            eccentric.logEvidence() - circularEvidence,
            Math.hypot(eccentric.logEvidenceError(), circular.logEvidenceError()),
            (int) eccentric.effectiveCount(),
            new BestFit(
                best.template().binary(),
                best.template().eccentricity(),
                ModelRange.eccentricityFrequency(method.model(), best.template()),
                fit.networkSnr()),
            fit.harmonics());
    cautions.addAll(Cautions.of(summary(evidence, estimate), samples, fit));
    return new Measured(
        summary(evidence, estimate), samples, traces(bestEccentric), traces(bestCircular));
  }

  private Posterior.Goal goal(int samples) {
    return new Posterior.Goal((int) (method.effort() * samples), method.effort());
  }

  private Measurement summary(double evidence, @Nullable Estimate estimate) {
    return new Measurement(
        event.id(),
        event.time(),
        likelihood.detectors(),
        method,
        priors,
        evidence,
        estimate,
        List.copyOf(cautions));
  }

  private List<Fit.Trace> traces(Optional<Source> source) {
    return source.map(each -> new Fit(likelihood, each)).stream()
        .flatMap(fit -> IntStream.range(0, strain.size()).mapToObj(fit::trace))
        .toList();
  }

  private double frequency(List<Source> sources) {
    double mass =
        StatUtils.percentile(
            sources.stream()
                .mapToDouble(source -> source.template().binary().totalMass())
                .toArray(),
            90);
    return Objects.requireNonNullElse(
        method.referenceFrequency(),
        Arrays.stream(FREQUENCIES)
            .filter(hertz -> hertz * mass <= INSPIRAL)
            .findFirst()
            .orElse(FREQUENCIES[FREQUENCIES.length - 1]));
  }

  private Priors withFiniteDistance(Priors asked) {
    Range masses = asked.chirpMass();
    double horizon =
        IntStream.rangeClosed(0, 8)
            .mapToObj(
                i ->
                    Priors.template(
                        masses.low() + (masses.high() - masses.low()) * i / 8,
                        asked.massRatio().high(),
                        asked.spin1z().high(),
                        asked.spin2z().high(),
                        0))
            .flatMap(template -> likelihood.dominantAlone(template).stream())
            .mapToDouble(template -> likelihood.sensitivity(template) / FAINTEST)
            .filter(distance -> distance > 0)
            .max()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the model %s has no signal in the band for a chirp mass of %s"
                            .formatted(method.model().dynamics(), masses)));
    double low = asked.distance().low();
    return Double.isFinite(asked.distance().high())
        ? asked
        : asked.withDistance(
            new Range(
                low,
                Math.max(
                    2 * low, new BigDecimal(horizon).round(new MathContext(2)).doubleValue())));
  }
}
