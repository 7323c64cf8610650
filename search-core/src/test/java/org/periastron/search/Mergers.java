package org.periastron.search;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.detector.SkyPosition;
import org.periastron.search.filter.SparseFilter;
import org.periastron.search.filter.StrainHistory;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.simulation.ColouredNoise;
import org.periastron.search.simulation.InjectedSignal;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;

/** Signals of the model with a merger, with all their harmonics, in the reference noise. */
public final class Mergers {
  public static final SearchSettings SETTINGS =
      SearchSettings.defaults().withModel(WaveformModel.ECCENTRIC_IMR);
  private static final NoiseCurve NOISE = NoiseCurve.advancedLigo();

  private Mergers() {}

  /** Raw strain from {@link Whitened#START}, with a signal that peaks in it so many seconds on. */
  public static List<RawSecond> strain(
      Template source, double snr, double peak, int seconds, long seed) {
    SkyPosition sky = new SkyPosition(1, 0.5, 0);
    GpsTime time = GpsTime.of(Whitened.START, 0).plus(peak);
    Injection injection =
        new Injection(
            source.binary(),
            new ReferenceOrbit(Crossing.dominant(20), source.eccentricity(), (double) seed, 1),
            Observer.FACE_ON,
            sky,
            time.plus(-Interferometer.H1.response(sky, time).delay()),
            OptionalDouble.empty());
    InjectedSignal signal =
        signal(injection.at(signal(injection, seconds).optimalSnr(NOISE, 20) / snr), seconds);
    ColouredNoise noise = new ColouredNoise(NOISE, SAMPLE_RATE, seed, "H1");
    List<RawSecond> strain =
        LongStream.range(0, seconds).mapToObj(s -> noise.second(Whitened.START + s)).toList();
    strain.forEach(signal::addTo);
    return strain;
  }

  public static Trigger loudest(Template template, List<StrainSegment> strain) {
    SparseFilter filter = new SparseFilter(new BankPlan(List.of(template), SETTINGS), 0, 1);
    StrainHistory history = filter.newHistory();
    List<Trigger> peaks = new ArrayList<>();
    strain.forEach(segment -> filter.search(history, segment, peaks::add));
    return Collections.min(peaks, Trigger.LOUDEST_FIRST);
  }

  private static InjectedSignal signal(Injection injection, int seconds) {
    return InjectedSignal.of(
            injection,
            SETTINGS.model(),
            Interferometer.H1,
            SAMPLE_RATE,
            Whitened.START,
            Whitened.START + seconds)
        .orElseThrow();
  }
}
