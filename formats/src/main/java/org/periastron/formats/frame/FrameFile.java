package org.periastron.formats.frame;

import java.io.EOFException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;
import org.periastron.formats.series.Recording;
import org.periastron.formats.series.Samples;
import org.periastron.formats.series.Series;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Interval;

/** Finds the time series in a frame file. Their samples are read only on demand. */
public final class FrameFile {
  private static final int MOST_VECTORS = 1_000_000;

  /** The types of FrProcData: unknown, a time series, and then spectra and the like. */
  private static final int TIME_SERIES = 1;

  private final FrameBytes file;
  private final Structures structures;
  private final List<Series> series = new ArrayList<>();

  // Of the current frame.
  private @Nullable GpsTime frameStart;
  private final List<Channel> channels = new ArrayList<>();
  private final Map<Structures.Pointer, Data> vectors = new HashMap<>();

  private record Channel(String name, double timeOffset, boolean valid, Structures.Pointer data) {}

  private record Data(
      long length, double spacing, double origin, String unit, String storage, Samples samples) {}

  private FrameFile(FrameBytes file, Structures structures) {
    this.file = file;
    this.structures = structures;
  }

  /** Reads all of a file, and verifies every checksum that it has. */
  public static Recording read(Path path) {
    return read(FrameBytes.of(path));
  }

  /** The same for a file in memory. {@code name} is what messages call it. */
  public static Recording read(String name, byte[] bytes) {
    return read(FrameBytes.of(name, bytes));
  }

  /** Whether any frame lies in an interval. Only their headers are read. */
  public static boolean overlaps(Path path, Interval wanted) {
    return walk(
        FrameBytes.of(path),
        false,
        structures -> {
          while (structures.next()) {
            if (structures.kind().equals("FrameH") && frameHeader(structures).overlaps(wanted)) {
              return true;
            }
          }
          return false;
        });
  }

  private static Recording read(FrameBytes file) {
    return walk(file, true, structures -> new FrameFile(file, structures).readAll());
  }

  private static <T> T walk(FrameBytes file, boolean thorough, IOFunction<Structures, T> walk) {
    try (Structures structures = new Structures(file, thorough)) {
      return walk.apply(structures);
    } catch (BufferUnderflowException | EOFException e) {
      throw file.damaged("a structure is shorter than its fields");
    } catch (IllegalArgumentException e) {
      throw file.damaged(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  private Recording readAll() throws IOException {
    while (structures.next()) {
      switch (structures.kind()) {
        case "FrameH" -> {
          endFrame();
          frameStart = frameHeader(structures).from();
        }
        case "FrProcData" -> addProcessed(structures.rest());
        case "FrAdcData" -> addDigitised(structures.rest());
        case "FrSimData" -> addSimulated(structures.rest());
        case "FrVect" -> addVector();
        default -> {}
      }
      if (series.size() + Math.max(channels.size(), vectors.size()) > MOST_VECTORS) {
        throw new BadInputException(
            file.name() + ": a frame file may hold at most " + MOST_VECTORS + " vectors");
      }
    }
    endFrame();
    return new Recording(file.name(), structures.format(), true, List.copyOf(series));
  }

  private static Interval frameHeader(Structures structures) throws IOException {
    ByteBuffer fields = structures.rest();
    Structures.string(fields);
    pass(fields, 12); // run, frame, dataQuality
    GpsTime start = GpsTime.of(Integer.toUnsignedLong(fields.getInt()), fields.getInt());
    pass(fields, structures.version() < 9 ? 2 : 0); // ULeapS
    return new Interval(start, start.plus(offset("a frame's length", fields.getDouble())));
  }

  private void addProcessed(ByteBuffer fields) {
    String name = nameAndComment(fields);
    int type = fields.getChar();
    pass(fields, 2); // subType
    double timeOffset = fields.getDouble();
    pass(fields, 36); // tRange, fShift, phase, fRange, BW
    int parameters = fields.getChar();
    pass(fields, Double.BYTES * parameters);
    for (int i = 0; i < parameters; i++) {
      Structures.string(fields);
    }
    if (type <= TIME_SERIES) {
      channels.add(new Channel(name, timeOffset, true, Structures.Pointer.read(fields)));
    }
  }

  private void addDigitised(ByteBuffer fields) {
    String name = nameAndComment(fields);
    pass(fields, 20); // channelGroup, channelNumber, nBits, bias, slope
    Structures.string(fields);
    pass(fields, 8); // sampleRate
    double timeOffset = fields.getDouble();
    pass(fields, 12); // fShift, phase
    channels.add(
        new Channel(name, timeOffset, fields.getChar() == 0, Structures.Pointer.read(fields)));
  }

  private void addSimulated(ByteBuffer fields) {
    String name = nameAndComment(fields);
    pass(fields, 8); // sampleRate
    double timeOffset = fields.getDouble();
    pass(fields, 12); // fShift, phase
    channels.add(new Channel(name, timeOffset, true, Structures.Pointer.read(fields)));
  }

  private void addVector() throws IOException {
    structures.string(); // name
    ByteBuffer head = structures.read(20);
    int compression = head.getChar();
    Optional<SampleType> type = SampleType.of(head.getChar());
    long length = head.getLong();
    long size = head.getLong();
    long offset = structures.position();
    structures.skip(size);
    if (structures.read(4).getInt() != 1 || type.isEmpty() || length == 0) {
      return;
    }
    ByteBuffer axis = structures.read(24);
    pass(axis, 8); // nx
    structures.string(); // unitX
    String unit = structures.string();
    VectorSamples samples = samples(offset, size, type.get(), compression);
    Samples valid = structures.version() < 9 ? samples : masked(samples, length);
    // This checks its sum, before anything is made of it.
    structures.rest();
    vectors.put(
        structures.self(),
        new Data(length, axis.getDouble(), axis.getDouble(), unit, samples.storage(), valid));
  }

  private Samples masked(Samples samples, long length) throws IOException {
    ByteBuffer head = structures.read(18);
    long blocks = head.getLong();
    int compression = head.getChar();
    long size = head.getLong();
    long offset = structures.position();
    structures.skip(size);
    if (blocks == 0) {
      return samples;
    }
    if (blocks < 0 || length % blocks != 0) {
      throw file.damaged("a validity mask does not divide its samples evenly");
    }
    return new MaskedSamples(
        samples, samples(offset, size, SampleType.UINT8, compression), length / blocks);
  }

  private VectorSamples samples(long offset, long size, SampleType type, int compression) {
    return new VectorSamples(
        file, offset, size, type, Compression.of(compression, structures.version(), type));
  }

  /** A channel may come before or after its vector, so they are joined only now. */
  private void endFrame() {
    for (Channel channel : channels) {
      if (frameStart == null) {
        throw file.damaged("a channel lies outside every frame");
      }
      Data data = vectors.get(channel.data);
      // Beside strain there may be lists with no time axis, or trends over months.
      if (data != null
          && data.spacing > 0
          && (double) data.length * data.spacing <= Series.LONGEST_SECONDS) {
        series.add(
            new Series(
                channel.name,
                frameStart.plus(offset("a channel's offset", channel.timeOffset + data.origin)),
                1 / data.spacing,
                data.length,
                data.unit,
                channel.valid ? data.storage : "marked as invalid",
                channel.valid
                    ? data.samples
                    : (from, count) ->
                        DoubleStream.generate(() -> Double.NaN).limit(count).toArray()));
      }
    }
    channels.clear();
    vectors.clear();
  }

  private static double offset(String name, double seconds) {
    return Require.between(name, seconds, -4e9, 4e9);
  }

  private static String nameAndComment(ByteBuffer fields) {
    String name = Structures.string(fields);
    Structures.string(fields);
    return name;
  }

  private static void pass(ByteBuffer fields, int bytes) {
    fields.get(new byte[bytes]);
  }
}
