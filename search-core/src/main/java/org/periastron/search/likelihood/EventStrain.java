package org.periastron.search.likelihood;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Span;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.signal.Fourier;

/**
 * One detector's whitened strain before an event. Times are in seconds from the event's rough time.
 */
public final class EventStrain {
  /**
   * The most strain that is used, in seconds. Two neutron stars last about that long from 18 Hz.
   */
  public static final int LONGEST = 256;

  /** The strain is used up to this many whole seconds after the event's own. */
  public static final int AFTER = 2;

  private static final int CELL = SAMPLE_RATE / 128;

  private final String detector;
  private final float[] samples;

  /** When the first sample was taken. */
  private final double start;

  /**
   * The count of samples before each cell that are missing or gated, and of those that are gated.
   */
  private final int[] lost;

  private final int[] gated;

  /** No sample is lost from this time until shortly after the event. */
  private final double wholeFrom;

  /** By the time from which each is in force. */
  private final NavigableMap<Double, AmplitudeSpectrum> spectra = new TreeMap<>();

  private EventStrain(
      Collection<StrainSegment> segments,
      GpsTime epoch,
      int seconds,
      Optional<AmplitudeSpectrum> assumed) {
    detector = segments.iterator().next().detector();
    long first = (epoch.seconds() + AFTER - seconds) * SAMPLE_RATE;
    start = GpsTime.ofSample(first).secondsSince(epoch);
    samples = new float[seconds * SAMPLE_RATE];
    BitSet usable = new BitSet();
    BitSet gates = new BitSet();
    for (StrainSegment segment : segments) {
      Optional<AmplitudeSpectrum> spectrum = segment.spectrum().or(() -> assumed);
      long offset = segment.start() - first;
      if (segment.kind() == StrainSegment.Kind.DATA
          && spectrum.isPresent()
          && offset > -segment.length()
          && offset < samples.length) {
        spectra.put(start + (double) offset / SAMPLE_RATE, spectrum.get());
        copy(segment, (int) offset, usable, gates);
      }
    }
    lost = new int[samples.length / CELL + 1];
    gated = new int[lost.length];
    for (int cell = 1; cell < lost.length; cell++) {
      lost[cell] = lost[cell - 1] + CELL - usable.get((cell - 1) * CELL, cell * CELL).cardinality();
      gated[cell] = gated[cell - 1] + gates.get((cell - 1) * CELL, cell * CELL).cardinality();
    }
    wholeFrom =
        start + (usable.previousClearBit((int) ((0.25 - start) * SAMPLE_RATE)) + 1.0) / SAMPLE_RATE;
  }

  /**
   * The last {@code seconds} of one detector's segments, which must be a power of two from 8. Empty
   * if none of them has data.
   *
   * @param assumed the spectrum of segments that carry none
   */
  public static Optional<EventStrain> of(
      Collection<StrainSegment> segments,
      GpsTime epoch,
      int seconds,
      Optional<AmplitudeSpectrum> assumed) {
    return segments.isEmpty()
        ? Optional.empty()
        : Optional.of(new EventStrain(segments, epoch, seconds, assumed))
            .filter(strain -> strain.lost[strain.lost.length - 1] < strain.samples.length);
  }

  public String detector() {
    return detector;
  }

  /** The share of the time between two instants that has usable strain. */
  public double usable(double from, double to) {
    return from >= wholeFrom ? 1 : 1 - share(lost, from, to, 1);
  }

  /** The share of the time between two instants that was gated as a glitch. */
  double gated(double from, double to) {
    return share(gated, from, to, 0);
  }

  /** The spectrum in force at a time, or the nearest to it. */
  AmplitudeSpectrum spectrumAt(double time) {
    return Objects.requireNonNullElse(spectra.floorEntry(time), spectra.firstEntry()).getValue();
  }

  /** When the strain ends. */
  double end() {
    return start + (double) samples.length / SAMPLE_RATE;
  }

  /**
   * d(f) / ASD(f) for the last seconds, as a packed real spectrum with its time counted from the
   * start of those seconds. It still has any phase that the whitening added.
   */
  double[] transform(int seconds) {
    double[] spectrum = new double[seconds * SAMPLE_RATE];
    int first = samples.length - spectrum.length;
    // Unit variance is a one-sided PSD of 2 / rate, and a sum over samples is the rate times the
    // integral.
    double scale = 1 / Math.sqrt(2.0 * SAMPLE_RATE);
    Arrays.setAll(spectrum, i -> scale * samples[first + i]);
    Fourier.plan(spectrum.length).realForward(spectrum);
    return spectrum;
  }

  private void copy(StrainSegment segment, int offset, BitSet usable, BitSet gates) {
    BitSet invalid = Span.bits(segment.invalid());
    BitSet cutOut = Span.bits(segment.gated());
    for (int i = Math.max(0, -offset);
        i < Math.min(segment.length(), samples.length - offset);
        i++) {
      boolean good = !invalid.get(i) && !cutOut.get(i);
      samples[offset + i] = good ? segment.samples()[i] : 0;
      usable.set(offset + i, good);
      gates.set(offset + i, cutOut.get(i));
    }
  }

  /** {@code before} is the share for the time before the first sample. */
  private double share(int[] counts, double from, double to, int before) {
    int first = (int) Math.floor((from - start) * SAMPLE_RATE / CELL);
    int stop = Math.max(first + 1, (int) Math.ceil((to - start) * SAMPLE_RATE / CELL));
    return (double) (countAt(counts, stop, before) - countAt(counts, first, before))
        / (CELL * (stop - first));
  }

  private static int countAt(int[] counts, int cell, int before) {
    return cell < 0 ? before * cell * CELL : counts[Math.min(cell, counts.length - 1)];
  }
}
