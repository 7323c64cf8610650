package org.periastron.formats.strain;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.formats.BadInputException;
import org.periastron.formats.content.FileKind;
import org.periastron.formats.frame.FrameFile;
import org.periastron.formats.series.Recording;
import org.periastron.formats.series.Series;
import org.periastron.search.strain.Interval;
import org.periastron.search.strain.StrainSegment;

/** All the strain in some files, folders and LAL caches. */
public final class StrainFiles {
  private static final int MOST_FILES = 1_000_000;
  private static final int MOST_NAMED = 3;

  private final StrainSelection selection;
  private final Interval wanted;
  private final Set<Path> seen = new HashSet<>();
  private final Map<Path, List<StrainRun>> runs = new TreeMap<>();
  private final List<Path> passedOver = new ArrayList<>();
  private final Set<String> leftOut = new TreeSet<>();
  private final StateVectors states;

  /**
   * What to say of a file that was named and has only state vectors, should no strain go with it.
   */
  private @Nullable String onlyStates;

  /**
   * Checks every file that has some of an interval. Whatever a folder holds besides strain is
   * passed over.
   *
   * @param notes is told of that, and of anything else that the user may not expect
   */
  public StrainFiles(
      List<Path> paths, StrainSelection selection, Interval wanted, Consumer<String> notes) {
    this.selection = selection;
    this.wanted = wanted;
    states = new StateVectors(selection);
    paths.stream().filter(path -> !Files.isDirectory(path)).forEach(this::addNamed);
    paths.stream().filter(Files::isDirectory).forEach(this::addFolder);
    runs.replaceAll(
        (file, own) ->
            BadInputException.at(file, () -> own.stream().map(states::applyTo).toList()));
    states.unused().ifPresent(notes);
    if (!passedOver.isEmpty()) {
      notes.accept(
          "Files passed over as holding no strain: "
              + passedOver.size()
              + ", such as "
              + passedOver.stream()
                  .limit(MOST_NAMED)
                  .map(Path::toString)
                  .collect(Collectors.joining(", ")));
    }
    runs.forEach((file, own) -> shiftNote(file, own).ifPresent(notes));
    if (runs.isEmpty() && onlyStates != null && wanted.equals(Interval.ALWAYS)) {
      throw new BadInputException(onlyStates);
    }
    if (runs.isEmpty() && !paths.isEmpty()) {
      throw new BadInputException(
          paths.get(0)
              + (paths.size() > 1 ? " and the rest" : "")
              + ": there is no strain"
              + (wanted.equals(Interval.ALWAYS)
                  ? "; a channel that is not named like strain needs --channel"
                  : " between --start and --end"));
    }
    for (String channel : selection.channels()) {
      String detector = StrainSelection.detectorOf(channel);
      if (!paths.isEmpty() && allRuns().noneMatch(run -> run.detector().equals(detector))) {
        String absent = "the channel " + channel + " is named, but none of the files has it";
        if (wanted.equals(Interval.ALWAYS)) {
          throw new BadInputException(absent);
        }
        notes.accept("Between --start and --end, " + absent);
      }
    }
    leftOut.removeAll(channels().keySet());
    leftOut.forEach(
        detector ->
            notes.accept(
                detector
                    + " is left out, since none of its channels is named like strain; choose one with --channel"));
    channels().keySet().forEach(detector -> checkChannels(detector, notes));
    detectors().forEach(strain -> strain.injectionNote().ifPresent(notes));
    allRuns()
        .filter(run -> run.sampleRate() < StrainSegment.SAMPLE_RATE)
        .map(
            run ->
                "The strain of %s is sampled at %d Hz, so its band ends below %d Hz"
                    .formatted(run.detector(), run.sampleRate(), run.sampleRate() / 2))
        .distinct()
        .forEach(notes);
  }

  /** The channels that are used, by detector. */
  public Map<String, Set<String>> channels() {
    return allRuns()
        .collect(
            Collectors.groupingBy(
                StrainRun::detector,
                TreeMap::new,
                Collectors.mapping(
                    run -> run.series().channel(), Collectors.toCollection(TreeSet::new))));
  }

  /** In order of name. */
  public List<DetectorStrain> detectors() {
    return DetectorStrain.join(allRuns().toList());
  }

  /** The same for each file by itself. */
  public Map<Path, List<DetectorStrain>> byFile() {
    Map<Path, List<DetectorStrain>> strain = new TreeMap<>();
    runs.forEach((file, own) -> strain.put(file, DetectorStrain.join(own)));
    return strain;
  }

  private static Optional<String> shiftNote(Path file, List<StrainRun> runs) {

    return runs.stream()
        .filter(run -> Math.abs(run.shift()) > 1e-6)
        .findFirst()
        .map(
            run ->
                String.format(
                    Locale.ROOT,
                    "%s: its times are moved by %.0f microseconds, to put a sample on each GPS second",
                    file,
                    1e6 * run.shift()));
  }

  private Stream<StrainRun> allRuns() {
    return runs.values().stream().flatMap(List::stream);
  }

  /** Each file's choice was made alone, and the choices may disagree. */
  private void checkChannels(String detector, Consumer<String> notes) {
    List<Series> used =
        allRuns().filter(run -> run.detector().equals(detector)).map(StrainRun::series).toList();
    List<String> names = used.stream().map(Series::channel).distinct().sorted().toList();
    if (selection.channelOf(detector).isPresent()) {
      return;
    }
    boolean guessed = !used.stream().allMatch(ChannelChoice::isLikeStrain);
    if (guessed && names.size() > 1) {
      throw new BadInputException(
          "the files of "
              + detector
              + " hold different channels; leave some out, or give their folder and choose with --channel, from "
              + String.join(", ", names));
    }
    if (guessed) {
      notes.accept(names.get(0) + " is taken for strain, as the only channel in its file");
    } else if (names.stream().filter(name -> !name.endsWith("Strain")).count() > 1) {
      notes.accept(
          "The strain of %s comes from several channels: %s. --channel chooses one"
              .formatted(detector, String.join(", ", names)));
    }
  }

  private void addNamed(Path file) {
    List<Path> listed =
        FileKind.of(file) == FileKind.LAL_CACHE ? LalCache.read(file, wanted) : List.of(file);
    for (Path each : listed) {
      Optional<String> whyNot = add(each, true);
      if (whyNot.isPresent()) {
        throw new BadInputException(whyNot.get());
      }
    }
  }

  private void addFolder(Path folder) {
    List<Path> files;
    try (Stream<Path> tree = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      files =
          tree.filter(file -> !Files.isDirectory(file) && !isHidden(folder.relativize(file)))
              .limit(MOST_FILES + 1L)
              .sorted()
              .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(folder + ": the folder cannot be listed: " + e.getMessage(), e);
    }
    requireFew(files.size());
    for (Path file : files) {
      if (!Files.isRegularFile(file)
          || file.toFile().length() == 0
          || add(file, false).isPresent()) {
        passedOver.add(file);
      }
    }
  }

  /** Returns why, if the file holds neither strain nor a state vector. */
  private Optional<String> add(Path file, boolean meant) {
    if (!seen.add(file.toAbsolutePath().normalize())) {
      return Optional.empty();
    }
    requireFew(seen.size());
    FileKind kind = FileKind.of(file);
    if (kind == FileKind.FRAME
        && !wanted.equals(Interval.ALWAYS)
        && !FrameFile.overlaps(file, wanted)) {
      return Optional.empty();
    }
    Optional<Recording> recording = StrainFile.open(file, kind);
    if (recording.isEmpty()) {
      return Optional.of(
          file
              + ": this is not strain, which comes as GWF frames, HDF5 of GWOSC, GWpy or PyCBC, GWOSC text with its header, two columns of time and strain, or a LAL cache");
    }
    StrainFile strain = new StrainFile(recording.get(), selection, detector -> true, wanted, meant);
    leftOut.addAll(strain.leftOut());
    if (!strain.runs().isEmpty()) {
      runs.put(file, strain.runs());
    }
    boolean useful = states.add(recording.get(), strain.channels().keySet());
    if (meant && strain.channels().isEmpty()) {
      onlyStates = strain.noStrain();
    }
    return useful || !strain.channels().isEmpty()
        ? Optional.empty()
        : Optional.of(strain.noStrain());
  }

  private static boolean isHidden(Path relative) {
    return IntStream.range(0, relative.getNameCount())
        .anyMatch(i -> relative.getName(i).toString().startsWith("."));
  }

  private static void requireFew(int files) {
    if (files > MOST_FILES) {
      throw new BadInputException("at most " + MOST_FILES + " files can be read at once");
    }
  }
}
