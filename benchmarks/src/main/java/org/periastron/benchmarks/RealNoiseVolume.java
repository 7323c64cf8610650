package org.periastron.benchmarks;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.pipeline.CandidateSearch;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.NoiseModel;
import org.periastron.search.simulation.ColouredNoise;
import org.periastron.search.simulation.InjectedSignal;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.Seconds;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.source.Binary;

/**
 * The volume that H1 and L1 see in real noise, over that in Gaussian noise of the same spectra.
 * Both kinds of noise get the same signals, which are ranked with that noise's own frozen model.
 */
final class RealNoiseVolume {
  private static final double FALSE_ALARM_RATE = 1 / (7 * Seconds.DAY);
  private static final int SECONDS_APART = 5;

  /** A signal is made from so many seconds before its end. */
  private static final int SIGNAL_SECONDS = 24;

  /** Each source is uniform in the volume within which its network SNR is at least this. */
  private static final double FAINTEST_SNR = 6.5;

  private static final double LOUDEST_SNR = 30;

  /** Where the strain has nothing, the Gaussian noise has this many times its ASD at 100 Hz. */
  private static final double DEAF = 300;

  private final RecordedRun run;
  private final List<GpsTime> events;

  /** By detector and GPS second: the spectrum in the middle of the stretch that has that second. */
  private final Map<String, NavigableMap<Long, NoiseCurve>> spectra = new TreeMap<>();

  private final Map<String, Set<Long>> whole = new TreeMap<>();
  private final IdentityHashMap<NoiseCurve, ColouredNoise> gaussian = new IdentityHashMap<>();

  /** No signal is put near the events. */
  RealNoiseVolume(RecordedRun run, List<GpsTime> events) {
    this.run = run;
    this.events = events;
  }

  void print() {
    Map<String, List<DetectorStrain.Stretch>> stretches = new TreeMap<>();
    strain().forEach(one -> stretches.put(one.detector(), one.stretches()));
    NoiseModel real =
        run.search(
                strain(), null, (detector, second) -> second, segment -> note(segment, stretches))
            .noiseModel()
            .orElseThrow();
    NoiseModel ideal =
        run.search(strain(), null, this::gaussian, segment -> {}).noiseModel().orElseThrow();
    Map<String, Function<SplittableRandom, Template>> kinds = new TreeMap<>();
    kinds.put("circular, 10 to 50 solar masses a body", random -> pair(random, 10, 50, 0));
    kinds.put(
        "e from 0.2 to 0.3, 6 to 12 solar masses a body",
        random -> pair(random, 6, 12, random.nextDouble(0.2, 0.3)));
    kinds.forEach(
        (name, kind) -> {
          List<Injection> sources = sources(kind);
          double[] inReal = found(sources, real, (detector, second) -> second);
          double[] inIdeal = found(sources, ideal, this::gaussian);
          Sources.printRatio(
              "%s: %.0f and %.0f found of %d. Real over Gaussian"
                  .formatted(name, StatUtils.sum(inReal), StatUtils.sum(inIdeal), sources.size()),
              inReal,
              inIdeal);
        });
  }

  private List<DetectorStrain> strain() {
    return run.strain(Set.of("H1", "L1")::contains);
  }

  private void note(StrainSegment segment, Map<String, List<DetectorStrain.Stretch>> stretches) {
    long second = segment.start() / StrainSegment.SAMPLE_RATE;
    segment
        .spectrum()
        .ifPresent(
            spectrum -> {
              if (segment.invalid().isEmpty()) {
                whole.computeIfAbsent(segment.detector(), none -> new TreeSet<>()).add(second);
              }
              Objects.requireNonNull(stretches.get(segment.detector())).stream()
                  .filter(
                      stretch ->
                          second >= stretch.from() && second <= (stretch.from() + stretch.to()) / 2)
                  .forEach(
                      stretch ->
                          spectra
                              .computeIfAbsent(segment.detector(), none -> new TreeMap<>())
                              .put(
                                  stretch.from(),
                                  f ->
                                      Math.min(
                                          DEAF * spectrum.amplitude(100),
                                          spectrum.amplitude(Math.max(19, f)))));
            });
  }

  private NoiseCurve spectrum(String detector, long second) {
    NavigableMap<Long, NoiseCurve> own = Objects.requireNonNull(spectra.get(detector));
    return Objects.requireNonNullElse(own.floorEntry(second), own.firstEntry()).getValue();
  }

  private RawSecond gaussian(String detector, RawSecond real) {
    return gaussian
        .computeIfAbsent(
            spectrum(detector, real.gpsSecond()),
            curve -> new ColouredNoise(curve, real.samples().length, 1, detector))
        .second(real.gpsSecond());
  }

  private List<Injection> sources(Function<SplittableRandom, Template> kind) {
    return Objects.requireNonNull(whole.get("H1")).parallelStream()
        .filter(second -> second % SECONDS_APART == 0)
        .filter(
            second ->
                whole.values().stream()
                    .allMatch(
                        seconds ->
                            seconds.contains(second) && seconds.contains(second - SECONDS_APART)))
        .filter(second -> events.stream().allMatch(event -> Math.abs(event.seconds() - second) > 2))
        .map(second -> source(kind, second, new SplittableRandom(second).split()))
        .toList();
  }

  private Injection source(
      Function<SplittableRandom, Template> kind, long second, SplittableRandom random) {
    Injection near = Sources.atOneMpc(kind.apply(random), second, random);
    double squaredSnr =
        SimulatedRun.SITES.stream()
            .mapToDouble(
                site ->
                    Math.pow(
                        signal(near, site.name(), SimulatedRun.RATE)
                            .optimalSnr(spectrum(site.name(), second), 20),
                        2))
            .sum();
    return near.at(
        Math.sqrt(squaredSnr)
            / Math.min(LOUDEST_SNR, FAINTEST_SNR / Math.cbrt(random.nextDouble())));
  }

  /** 1 for each source that is found, and otherwise 0. */
  private double[] found(
      List<Injection> sources, NoiseModel model, BiFunction<String, RawSecond, RawSecond> noise) {
    Map<String, Map<Injection, InjectedSignal>> made = new HashMap<>();
    CandidateSearch search =
        run.search(
            strain(),
            model,
            (detector, real) -> {
              RawSecond second = noise.apply(detector, real);
              Predicate<Injection> isNear =
                  source ->
                      second.gpsSecond() - source.endTime().seconds() < 2
                          && source.endTime().seconds() - second.gpsSecond() <= SIGNAL_SECONDS;
              Map<Injection, InjectedSignal> own =
                  made.computeIfAbsent(detector, none -> new HashMap<>());
              own.keySet().removeIf(isNear.negate());
              sources.stream()
                  .filter(isNear)
                  .forEach(
                      source ->
                          own.computeIfAbsent(
                                  source, same -> signal(source, detector, second.samples().length))
                              .addTo(second));
              return second;
            },
            segment -> {});
    List<GpsTime> rare =
        search.candidates().stream()
            .filter(one -> one.farHertz() != null && one.farHertz() <= FALSE_ALARM_RATE)
            .map(Candidate::time)
            .toList();
    return sources.stream()
        .mapToDouble(
            source ->
                rare.stream().anyMatch(time -> Math.abs(time.secondsSince(source.endTime())) < 0.5)
                    ? 1
                    : 0)
        .toArray();
  }

  private static InjectedSignal signal(Injection source, String detector, int rate) {
    long end = source.endTime().seconds();
    return InjectedSignal.of(
            source,
            WaveformModel.ECCENTRIC_IMR,
            Interferometer.named(detector),
            rate,
            end - SIGNAL_SECONDS,
            end + 2)
        .orElseThrow();
  }

  private static Template pair(
      SplittableRandom random, double lightest, double heaviest, double eccentricity) {
    double[] masses = random.doubles(2, lightest, heaviest).sorted().toArray();
    return new Template(0, Binary.withoutSpin(masses[1], masses[0]), eccentricity);
  }
}
