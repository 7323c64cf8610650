package org.periastron.formats.message;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.periastron.contract.Require;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Span;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.strain.StrainSegment.Kind;

/**
 * A segment of whitened strain as plain Avro binary, in the schema of strain-segment.avsc. Fields
 * are read one by one, so that no length in a damaged message is trusted.
 *
 * <p>Version 2, in strain-segment-2.avsc, ends with the phase of the whitening. It is written only
 * where there is one, so a reader of version 1 takes all other strain, and refuses what it would
 * misread.
 */
public final class StrainMessages {

  /** About what a broker takes by default: two minutes of strain. */
  private static final int LARGEST_BYTES = 1 << 20;

  /** In the order of the schema's symbols. */
  private static final List<Kind> KINDS = List.of(Kind.DATA, Kind.GAP, Kind.END);

  private static final int WITHOUT_PHASE = 1;

  private StrainMessages() {}

  public static byte[] encode(StrainSegment segment) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Encoder out = EncoderFactory.get().directBinaryEncoder(bytes, null);
    GpsTime start = GpsTime.ofSample(segment.start());
    float[] phases = segment.spectrum().map(AmplitudeSpectrum::phases).orElse(new float[0]);
    try {
      out.writeInt(phases.length == 0 ? WITHOUT_PHASE : MessageKind.STRAIN.version());
      out.writeString(segment.detector());
      out.writeEnum(KINDS.indexOf(segment.kind()));
      out.writeLong(start.seconds());
      out.writeInt(start.nanoseconds());
      out.writeInt(SAMPLE_RATE);
      out.writeLong(segment.kind() == Kind.END ? 0 : segment.length());
      writeFloats(out, segment.samples());
      writeSpans(out, segment.invalid());
      writeSpans(out, segment.gatedAndFlag());
      out.writeIndex(segment.spectrum().isPresent() ? 1 : 0);
      if (segment.spectrum().isPresent()) {
        out.writeDouble(segment.spectrum().get().spacing());
        writeFloats(out, segment.spectrum().get().values());
      }
      if (phases.length > 0) {
        writeFloats(out, phases);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /**
   * Reads a message.
   *
   * @throws IllegalArgumentException with the reason, if it is not one that can be searched
   */
  public static StrainSegment decode(byte[] message) {
    Require.that(
        message.length <= LARGEST_BYTES,
        "the size of the message",
        message.length,
        "at most " + LARGEST_BYTES + " bytes");
    return decodeAnySize(message);
  }

  /** The same with no limit on the size, for the messages that saved state of version 1 holds. */
  public static StrainSegment decodeAnySize(byte[] message) {
    BinaryDecoder in = DecoderFactory.get().binaryDecoder(message, null);
    try {
      StrainSegment segment = readSegment(in, MessageKind.STRAIN.requireKnown(in.readInt()));
      if (!in.isEnd()) {
        throw new IllegalArgumentException("there are bytes after the end of the message");
      }
      return segment;
    } catch (IOException | AvroRuntimeException e) {
      throw new IllegalArgumentException("the message is cut off, or is not Avro", e);
    }
  }

  private static StrainSegment readSegment(BinaryDecoder in, int version) throws IOException {
    String detector = new String(readBytes(in), StandardCharsets.UTF_8);
    Kind kind = KINDS.get((int) Require.between("kind", in.readEnum(), 0, KINDS.size() - 1));
    GpsTime time = GpsTime.of(in.readLong(), in.readInt());
    int rate = in.readInt();
    Require.that(rate == SAMPLE_RATE, "sample_rate", rate, Integer.toString(SAMPLE_RATE));
    long start = time.sample();
    Require.that(
        Math.abs(GpsTime.ofSample(start).secondsSince(time)) < 1e-6,
        "gps_nanoseconds",
        time.nanoseconds(),
        "on a sample, a multiple of 1/2048 s");
    long count = in.readLong();
    float[] samples = readFloats(in);
    long expected = kind == Kind.DATA ? count : 0;
    Require.that(
        samples.length == expected,
        "the number of samples",
        samples.length,
        Long.toString(expected));
    List<Span> invalid = readSpans(in);
    List<Span> gated = readSpans(in);
    boolean hasSpectrum = Require.between("the spectrum's branch", in.readIndex(), 0, 1) == 1;
    double spacing = hasSpectrum ? in.readDouble() : 0;
    float[] amplitudes = hasSpectrum ? readFloats(in) : new float[0];
    if (version != WITHOUT_PHASE && in.isEnd()) {
      throw new IllegalArgumentException(
          "schema_version is " + version + ", but the message ends before its phase");
    }
    float[] phases = version == WITHOUT_PHASE ? new float[0] : readFloats(in);
    Require.that(
        hasSpectrum || phases.length == 0,
        "the number of phases",
        phases.length,
        "0 with no spectrum");
    AmplitudeSpectrum spectrum =
        hasSpectrum ? new AmplitudeSpectrum(spacing, amplitudes, phases) : null;
    return switch (kind) {
      case DATA -> StrainSegment.data(detector, start, samples, invalid, gated, spectrum);
      case GAP -> StrainSegment.gap(detector, start, count);
      case END -> StrainSegment.end(detector, start);
    };
  }

  private static void writeFloats(Encoder out, float[] values) throws IOException {
    out.writeBytes(Float32.bytes(values));
  }

  private static float[] readFloats(BinaryDecoder in) throws IOException {
    return Float32.values(readBytes(in));
  }

  private static byte[] readBytes(BinaryDecoder in) throws IOException {
    long length = in.readLong();
    if (length < 0 || length > in.inputStream().available()) {
      throw new EOFException();
    }
    byte[] bytes = new byte[(int) length];
    in.readFixed(bytes);
    return bytes;
  }

  private static void writeSpans(Encoder out, List<Span> spans) throws IOException {
    out.writeArrayStart();
    out.setItemCount(spans.size());
    for (Span span : spans) {
      out.startItem();
      out.writeInt(span.from());
      out.writeInt(span.to());
    }
    out.writeArrayEnd();
  }

  private static List<Span> readSpans(BinaryDecoder in) throws IOException {
    List<Span> spans = new ArrayList<>();
    // An Avro array is a series of blocks. A negative count is followed by the block's size.
    for (long count = in.readLong(); count != 0; count = in.readLong()) {
      if (count < 0) {
        in.readLong();
      }
      for (long i = 0; i < Math.abs(count); i++) {
        spans.add(new Span(in.readInt(), in.readInt()));
      }
    }
    return spans;
  }
}
