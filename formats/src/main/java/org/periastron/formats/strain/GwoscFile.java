package org.periastron.formats.strain;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.periastron.formats.BadInputException;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.source.Require;

/**
 * A strain file in the HDF5 layout of the Gravitational Wave Open Science Center, read by slices.
 */
final class GwoscFile implements StrainFile {
  private static final String STRAIN = "strain/Strain";
  private static final int LONGEST_SECONDS = 1 << 20;

  private final Path path;
  private final String detector;
  private final int sampleRate;
  private final long start;
  private final long length;
  private final BitSet badSeconds;
  private @Nullable HdfFile open;

  private GwoscFile(Path path, HdfFile file, List<String> requiredFlags) {
    this.path = path;
    Dataset strain = part(file, STRAIN);
    if (strain.getDimensions().length != 1
        || !(strain.getJavaType() == double.class || strain.getJavaType() == float.class)) {
      throw new IllegalArgumentException(STRAIN + " is not a series of floating-point numbers");
    }
    detector =
        StrainSegment.requireDetector(
            Hdf5.single(part(file, "meta/Detector").getData()).toString().strip());
    double rate = 1 / attribute(strain, "Xspacing");
    sampleRate =
        RawSecond.requireSampleRate(
            Math.abs(rate - Math.rint(rate)) < 1e-6 ? Math.rint(rate) : rate);
    double first =
        Require.between(
            "Xstart",
            attribute(strain, "Xstart"),
            0,
            (double) (GpsTime.LAST_SECOND - LONGEST_SECONDS));
    start = Math.round(first * sampleRate);
    Require.that(
        Math.abs(first - (double) start / sampleRate) < 1e-6,
        "Xstart",
        first,
        "a whole number of samples after a GPS second");
    length = strain.getSize();
    Require.that(
        length > 0 && length <= (long) LONGEST_SECONDS * sampleRate,
        "the number of samples",
        (double) length,
        "above 0, and cover at most " + LONGEST_SECONDS + " s");
    badSeconds = badSeconds(file, requiredFlags);
  }

  /** Checks the file. A second is bad unless it has each of the named quality flags. */
  static GwoscFile describe(Path path, List<String> requiredFlags) {
    try (HdfFile file = Hdf5.open(path)) {
      return Hdf5.reading(
          path, () -> BadInputException.at(path, () -> new GwoscFile(path, file, requiredFlags)));
    }
  }

  @Override
  public String detector() {
    return detector;
  }

  @Override
  public int sampleRate() {
    return sampleRate;
  }

  @Override
  public long start() {
    return start;
  }

  @Override
  public long stop() {
    return start + length;
  }

  @Override
  public double[] read(long from, long to) {
    HdfFile file = open == null ? Hdf5.open(path) : open;
    open = file;
    double[] samples =
        Hdf5.reading(
            path,
            () ->
                Hdf5.doubles(
                    part(file, STRAIN)
                        .getData(new long[] {from - start}, new int[] {(int) (to - from)})));
    for (int i = 0; i < samples.length && !badSeconds.isEmpty(); i++) {
      if (badSeconds.get((int) ((from - start + i) / sampleRate))) {
        samples[i] = Double.NaN;
      }
    }
    return samples;
  }

  @Override
  public void release() {
    if (open != null) {
      open.close();
      open = null;
    }
  }

  /** Flags go by name, because their order differs between observing runs. */
  private BitSet badSeconds(HdfFile file, List<String> requiredFlags) {
    BitSet bad = new BitSet();
    Optional<Dataset> masks = Hdf5.dataset(file, "quality/simple/DQmask");
    if (masks.isEmpty() || requiredFlags.isEmpty()) {
      return bad;
    }
    Dataset shortNames = part(file, "quality/simple/DQShortnames");
    Require.between("the number of quality flags", (double) shortNames.getSize(), 1, 53);
    List<String> names = Arrays.stream((String[]) shortNames.getData()).map(String::strip).toList();
    long wanted = 0;
    for (String flag : requiredFlags) {
      if (!names.contains(flag)) {
        throw new IllegalArgumentException(
            "it has no quality flag "
                + flag
                + "; set conditioning.quality_flags to some of "
                + names);
      }
      wanted |= 1L << names.indexOf(flag);
    }
    long seconds = length / sampleRate;
    Require.between(
        "the length of DQmask",
        (double) masks.get().getSize(),
        (double) seconds,
        (double) seconds + 1);
    double[] mask = Hdf5.doubles(masks.get().getData());
    for (int second = 0; second < mask.length; second++) {
      bad.set(second, ((long) mask[second] & wanted) != wanted);
    }
    return bad;
  }

  private static Dataset part(HdfFile file, String name) {
    return Hdf5.dataset(file, name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "it has no " + name + ", so it is not a GWOSC strain file"));
  }

  private static double attribute(Dataset strain, String name) {
    return Hdf5.number(strain, name)
        .orElseThrow(() -> new IllegalArgumentException(STRAIN + " has no attribute " + name));
  }
}
