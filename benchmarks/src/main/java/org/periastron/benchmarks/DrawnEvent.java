package org.periastron.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.periastron.search.conditioning.Conditioner;
import org.periastron.search.conditioning.ConditioningSettings;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.detector.SkyPosition;
import org.periastron.search.likelihood.EventLikelihood;
import org.periastron.search.likelihood.EventStrain;
import org.periastron.search.likelihood.Fit;
import org.periastron.search.likelihood.Source;
import org.periastron.search.measurement.Event;
import org.periastron.search.measurement.Measured;
import org.periastron.search.measurement.Measurer;
import org.periastron.search.measurement.Method;
import org.periastron.search.measurement.Sample;
import org.periastron.search.sampling.Priors;
import org.periastron.search.simulation.ColouredNoise;
import org.periastron.search.simulation.InjectedSignal;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.bank.WaveformEccentricity;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;

/**
 * A signal drawn from the usual priors, in design noise that has been through the conditioner. It
 * has every line of the model.
 */
record DrawnEvent(String kind, Event event, Injection truth, List<List<StrainSegment>> strain) {
  static final Method METHOD = Method.usual(WaveformModel.ECCENTRIC_IMR, 20);

  private static final int RATE = StrainSegment.SAMPLE_RATE;
  private static final GpsTime TIME = GpsTime.of(SimulatedRun.START + 400, 500_000_000);

  /** The farthest distances give a median network SNR near 14. */
  private static final List<Kind> KINDS =
      List.of(
          new Kind("neutron stars", 1.3, 190),
          new Kind("mixed", 3.6, 420),
          new Kind("light black holes", 9, 950));

  private record Kind(String name, double chirpMass, double farthest) {}

  /** The kinds take turns, and every fourth event has Virgo too. */
  static DrawnEvent number(int index) {
    Random random = new Random(new SplittableRandom(index).nextLong());
    Kind kind = KINDS.get(index % KINDS.size());
    Priors priors =
        Priors.around(kind.chirpMass, METHOD.model())
            .withDistance(new Range(kind.farthest / 3, kind.farthest));
    ToDoubleFunction<Range> within = range -> random.nextDouble(range.low(), range.high());
    DoubleSupplier angle = () -> random.nextDouble(2 * Math.PI);
    Template template =
        Priors.template(
            within.applyAsDouble(priors.chirpMass()),
            within.applyAsDouble(priors.massRatio()),
            within.applyAsDouble(priors.spin1z()),
            within.applyAsDouble(priors.spin2z()),
            within.applyAsDouble(priors.eccentricity()));
    Injection truth =
        new Injection(
            template.binary(),
            new ReferenceOrbit(
                Crossing.dominant(20),
                template.eccentricity(),
                angle.getAsDouble(),
                angle.getAsDouble()),
            new Observer(
                Math.acos(random.nextDouble(-1, 1)),
                0,
                kind.farthest * Math.cbrt(random.nextDouble(1.0 / 27, 1))),
            new SkyPosition(
                angle.getAsDouble(), Math.asin(random.nextDouble(-1, 1)), angle.getAsDouble() / 2),
            TIME.plus(random.nextDouble(-priors.timeWindow(), priors.timeWindow())),
            OptionalDouble.empty());
    long from = TIME.seconds() - METHOD.signals(priors).seconds();
    return new DrawnEvent(
        kind.name,
        new Event(null, TIME, priors, List.of()),
        truth,
        Stream.of("H1", "L1", "V1")
            .limit(index % 4 == 3 ? 3 : 2)
            .map(detector -> whitened(detector, truth, from, index))
            .toList());
  }

  Measured measure(double effort, long seed) {
    return Measurer.measure(
        event,
        new Method(METHOD.model(), METHOD.harmonics(), METHOD.lowFrequency(), effort, seed, 20.0),
        strain,
        Optional.empty());
  }

  /**
   * The matched-filter SNR of the true source. A best fit that is well under it has missed the true
   * mode.
   */
  double trueSnr() {
    EventLikelihood.Signals signals = METHOD.signals(event.priors());
    List<EventStrain> own =
        strain.stream()
            .flatMap(
                segments ->
                    EventStrain.of(segments, TIME, signals.seconds(), Optional.empty()).stream())
            .toList();
    return new Fit(
            new EventLikelihood(own, TIME, event.priors().timeWindow(), signals),
            asSample().source())
        .networkSnr();
  }

  /** The truth, as a sample. */
  Sample asSample() {
    Template template = new Template(0, truth.binary(), truth.orbit().eccentricity());
    return new Sample(
        new Source(
            template,
            truth.orbit().meanAnomaly(),
            truth.observer(),
            truth.sky(),
            truth.endTime(),
            0),
        WaveformEccentricity.of(template, METHOD.model(), 20));
  }

  private static List<StrainSegment> whitened(
      String detector, Injection truth, long from, int seed) {
    long to = TIME.seconds() + 4;
    Optional<InjectedSignal> signal =
        InjectedSignal.of(truth, METHOD.model(), Interferometer.named(detector), RATE, from, to);
    List<StrainSegment> segments = new ArrayList<>();
    Conditioner conditioner =
        new Conditioner(detector, ConditioningSettings.DEFAULTS, segments::add);
    ColouredNoise noise = new ColouredNoise(NoiseCurve.advancedLigo(), RATE, seed, detector);
    for (long second = from - ConditioningSettings.DEFAULTS.warmUpSeconds();
        second < to;
        second++) {
      RawSecond raw = noise.second(second);
      signal.ifPresent(each -> each.addTo(raw));
      conditioner.accept(raw);
    }
    conditioner.finish();
    return segments;
  }
}
