package org.periastron.formats.strain;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.periastron.search.strain.RawSecond;

/** One detector's strain, from files in any order, with gaps and overlaps between them. */
public final class DetectorStrain implements AutoCloseable {
  /** How much is read at once. */
  private static final int SLICE_SECONDS = 16;

  private final List<StrainFile> files;
  private final NavigableMap<Long, RawSecond> slice = new TreeMap<>();

  /**
   * Whole GPS seconds, from {@code from} up to {@code to}, recorded at one rate without a break.
   */
  public record Stretch(long from, long to, int sampleRate) {}

  private DetectorStrain(List<StrainFile> files) {
    this.files =
        files.stream()
            .sorted(
                Comparator.comparingLong(StrainFile::firstSecond)
                    .thenComparingInt(StrainFile::sampleRate))
            .toList();
  }

  /**
   * Checks every file, and sorts them by detector.
   *
   * @param requiredFlags the quality flags without which a second is bad
   */
  public static List<DetectorStrain> of(List<Path> paths, List<String> requiredFlags) {
    Map<String, List<StrainFile>> byDetector = new TreeMap<>();
    for (Path path : paths.stream().sorted().toList()) {
      StrainFile file = GwoscFile.describe(path, requiredFlags);
      byDetector.computeIfAbsent(file.detector(), name -> new ArrayList<>()).add(file);
    }
    return byDetector.values().stream().map(DetectorStrain::new).toList();
  }

  public String detector() {
    return files.get(0).detector();
  }

  /** The first GPS second after all the files. */
  public long stopSecond() {
    return files.stream().mapToLong(StrainFile::stopSecond).max().orElseThrow();
  }

  /** What the files cover, in order. Where they overlap, the one that starts first counts. */
  public List<Stretch> stretches() {
    List<Stretch> stretches = new ArrayList<>();
    for (StrainFile file : files) {
      Stretch last =
          stretches.isEmpty() ? new Stretch(0, 0, 0) : stretches.get(stretches.size() - 1);
      long from = Math.max(last.to, file.firstSecond());
      if (from < file.stopSecond()) {
        if (from == last.to && file.sampleRate() == last.sampleRate) {
          from = stretches.remove(stretches.size() - 1).from;
        }
        stretches.add(new Stretch(from, file.stopSecond(), file.sampleRate()));
      }
    }
    return stretches;
  }

  /** A second, if any file has some of it. Reading in order of time is much the fastest. */
  public Optional<RawSecond> second(long gpsSecond) {
    if (!slice.containsKey(gpsSecond)
        && files.stream()
            .anyMatch(file -> file.firstSecond() <= gpsSecond && gpsSecond < file.stopSecond())) {
      readSlice(gpsSecond);
    }
    return Optional.ofNullable(slice.remove(gpsSecond));
  }

  @Override
  public void close() {
    files.forEach(StrainFile::release);
  }

  private void readSlice(long first) {
    slice.clear();
    for (StrainFile file : files) {
      int rate = file.sampleRate();
      long from = Math.max(file.start(), first * rate);
      long to = Math.min(file.stop(), (first + SLICE_SECONDS) * rate);
      if (from >= to) {
        file.release();
        continue;
      }
      double[] samples = file.read(from, to);
      for (long second = from / rate; second * rate < to; second++) {
        double[] into =
            slice.computeIfAbsent(second, key -> RawSecond.missing(key, rate)).samples();
        for (long n = Math.max(from, second * rate);
            into.length == rate && n < Math.min(to, (second + 1) * rate);
            n++) {
          int i = (int) (n - second * rate);
          into[i] = Double.isNaN(into[i]) ? samples[(int) (n - from)] : into[i];
        }
      }
    }
  }
}
