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
import org.jspecify.annotations.Nullable;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;
import org.periastron.formats.series.Interval;
import org.periastron.formats.series.Recording;
import org.periastron.formats.series.Series;
import org.periastron.search.strain.GpsTime;

/**
 * Finds the time series in a frame file. Their samples stay in the file until they are asked for.
 */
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
      long length, double spacing, double origin, String unit, VectorSamples samples) {}

  private interface Walk<T> {
    T through(Structures structures) throws IOException;
  }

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
          for (Optional<String> kind = structures.next();
              kind.isPresent();
              kind = structures.next()) {
            if (kind.get().equals("FrameH") && frameHeader(structures.rest()).overlaps(wanted)) {
              return true;
            }
          }
          return false;
        });
  }

  private static Recording read(FrameBytes file) {
    return walk(file, true, structures -> new FrameFile(file, structures).readAll());
  }

  private static <T> T walk(FrameBytes file, boolean thorough, Walk<T> walk) {
    try (Structures structures = new Structures(file, thorough)) {
      return walk.through(structures);
    } catch (BufferUnderflowException | EOFException e) {
      throw file.damaged("a structure is shorter than its fields");
    } catch (IllegalArgumentException e) {
      throw file.damaged(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  private Recording readAll() throws IOException {
    for (Optional<String> kind = structures.next(); kind.isPresent(); kind = structures.next()) {
      switch (kind.get()) {
        case "FrameH" -> {
          endFrame();
          frameStart = frameHeader(structures.rest()).from();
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

  private static Interval frameHeader(ByteBuffer fields) {
    Structures.string(fields);
    pass(fields, 12); // run, frame, dataQuality
    GpsTime start = GpsTime.of(Integer.toUnsignedLong(fields.getInt()), fields.getInt());
    pass(fields, 2); // ULeapS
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
    structures.read(structures.read(2).getChar());
    ByteBuffer head = structures.read(20);
    int compression = head.getChar();
    Optional<SampleType> type = SampleType.of(head.getChar());
    long length = head.getLong();
    long size = head.getLong();
    long offset = structures.position();
    structures.skip(size);
    ByteBuffer axes = structures.rest();
    if (axes.getInt() == 1 && type.isPresent() && length != 0) {
      pass(axes, 8); // nx
      double spacing = axes.getDouble();
      double origin = axes.getDouble();
      Structures.string(axes);
      vectors.put(
          structures.self(),
          new Data(
              length,
              spacing,
              origin,
              Structures.string(axes),
              new VectorSamples(file, offset, size, type.get(), compression)));
    }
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
                channel.valid ? data.samples.storage() : "marked as invalid",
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
