package org.periastron.search.strain;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.contract.Supported;

/**
 * A stretch of one detector's whitened strain, or word that there is none. Samples come at 2,048 Hz
 * and have unit variance. Positions are sample counts from GPS zero.
 */
@Supported
public final class StrainSegment {
  public static final int SAMPLE_RATE = 2048;

  private static final Pattern DETECTOR = Pattern.compile("[A-Z][A-Z0-9]{0,7}");
  private static final float[] NO_SAMPLES = {};

  /** Among the gated spans it says that iDQ flags the segment. To older readers it says nothing. */
  private static final Span FLAG = new Span(0, 0);

  /** What a segment says about its stretch of time. */
  @Supported
  public enum Kind {
    /** Here are the samples. */
    DATA,
    /** There are no samples. */
    GAP,
    /** There are no samples, and none will follow. */
    END
  }

  private final String detector;
  private final Kind kind;
  private final long start;
  private final long length;
  private final float[] samples;
  private final List<Span> invalid;
  private final List<Span> gated;
  private final boolean flagged;
  private final @Nullable AmplitudeSpectrum spectrum;

  private StrainSegment(
      String detector,
      Kind kind,
      long start,
      long length,
      float[] samples,
      List<Span> invalid,
      List<Span> gated,
      @Nullable AmplitudeSpectrum spectrum) {
    long last = GpsTime.LAST_SECOND * SAMPLE_RATE;
    if (start < 0 || length < 0 || start > last || length > last - start) {
      throw new IllegalArgumentException(
          "a segment of " + length + " samples from sample " + start + " is off the GPS clock");
    }
    this.detector = requireDetector(detector);
    this.kind = kind;
    this.start = start;
    this.length = length;
    this.samples = samples;
    this.invalid = inside(invalid, length);
    this.gated = inside(gated, length).stream().filter(span -> !span.equals(FLAG)).toList();
    flagged = gated.contains(FLAG);
    this.spectrum = spectrum;
  }

  /**
   * Whitened samples. The array is shared, not copied.
   *
   * @param invalid where the detector had no usable data
   * @param gated where a glitch was cut out; an empty span at 0 makes it {@linkplain #isFlagged
   *     flagged}
   * @param spectrum what the strain was whitened with; if null, the search's settings must name one
   */
  public static StrainSegment data(
      String detector,
      long start,
      float[] samples,
      List<Span> invalid,
      List<Span> gated,
      @Nullable AmplitudeSpectrum spectrum) {
    return new StrainSegment(
        detector, Kind.DATA, start, samples.length, samples, invalid, gated, spectrum);
  }

  public static StrainSegment gap(String detector, long start, long length) {
    return new StrainSegment(
        detector, Kind.GAP, start, length, NO_SAMPLES, List.of(), List.of(), null);
  }

  /** Says that a detector's data stops at {@code start}. It stands for one second of nothing. */
  public static StrainSegment end(String detector, long start) {
    return new StrainSegment(
        detector, Kind.END, start, SAMPLE_RATE, NO_SAMPLES, List.of(), List.of(), null);
  }

  public static boolean isDetector(String name) {
    return DETECTOR.matcher(name).matches();
  }

  public static String requireDetector(String name) {
    if (!isDetector(name)) {
      String shown = name.length() > 20 ? name.substring(0, 20) + "..." : name;
      throw new IllegalArgumentException(
          "the detector is '" + shown + "'; it must be up to 8 capitals and digits, like H1");
    }
    return name;
  }

  private static List<Span> inside(List<Span> spans, long length) {
    for (Span span : spans) {
      if (span.to() > length) {
        throw new IllegalArgumentException(
            "a span ends at sample " + span.to() + " of a segment that has " + length);
      }
    }
    return List.copyOf(spans);
  }

  public String detector() {
    return detector;
  }

  public Kind kind() {
    return kind;
  }

  public long start() {
    return start;
  }

  public long length() {
    return length;
  }

  /** The first sample after the segment. */
  public long stop() {
    return start + length;
  }

  /** Empty unless the kind is {@code DATA}. */
  public float[] samples() {
    return samples;
  }

  public List<Span> invalid() {
    return invalid;
  }

  public List<Span> gated() {
    return gated;
  }

  /** The samples that are invalid or gated. */
  public BitSet unusable() {
    BitSet unusable = Span.bits(invalid);
    unusable.or(Span.bits(gated));
    return unusable;
  }

  /** Whether iDQ expects a glitch in this segment, or within a second of it. */
  public boolean isFlagged() {
    return flagged;
  }

  /** The same segment, flagged or not. */
  public StrainSegment flaggedIf(boolean value) {
    return value == flagged
        ? this
        : new StrainSegment(
            detector, kind, start, length, samples, invalid, withFlag(value), spectrum);
  }

  /** The gated spans with any flag, as {@link #data} takes them and a message holds them. */
  public List<Span> gatedAndFlag() {
    return withFlag(flagged);
  }

  private List<Span> withFlag(boolean value) {
    return value ? Stream.concat(Stream.of(FLAG), gated.stream()).toList() : gated;
  }

  public Optional<AmplitudeSpectrum> spectrum() {
    return Optional.ofNullable(spectrum);
  }

  @Override
  public String toString() {
    return "%s %s from %s to %s"
        .formatted(detector, kind, GpsTime.ofSample(start), GpsTime.ofSample(stop()));
  }
}
