package org.periastron.cli.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.periastron.cli.search.ResumeFolder;
import org.periastron.cli.terminal.CleanStop;
import org.periastron.formats.BadInputException;
import org.periastron.formats.message.NoiseModelMessages;
import org.periastron.formats.message.ResultFiles;
import org.periastron.formats.message.RunSummary;
import org.periastron.search.identity.SearchIdentity;
import org.periastron.search.significance.NoiseModel;
import org.periastron.search.strain.Interval;

/** The folders of finished searches that can be merged, in order of time. */
final class ChunkList {
  /** A line names at most so many folders or gaps. */
  private static final int MOST_NAMED = 20;

  final List<Chunk> chunks = new ArrayList<>();
  final Set<String> detectors = new TreeSet<>();

  /** What is kept of a folder. {@code searched} is its bounds or, failing those, its data's. */
  record Chunk(Path folder, Interval searched, boolean bounded, int number, int count) {}

  /**
   * Checks every folder.
   *
   * @throws BadInputException naming each that is unfinished, is of another search, or overlaps
   */
  ChunkList(List<Path> folders) {
    List<String> faults = new ArrayList<>();
    Map<Map<String, String>, List<Path>> byIdentity = new LinkedHashMap<>();
    for (Path folder : folders) {
      CleanStop.check();
      if (!ResumeFolder.isComplete(folder)) {
        faults.add(folder + (Files.isDirectory(folder) ? " is unfinished" : " is not a folder"));
      } else if (!Files.exists(folder.resolve(ResultFiles.NOISE_MODEL))) {
        faults.add(
            folder + " has no " + ResultFiles.NOISE_MODEL + ", as under the Gaussian statistic");
      } else {
        byIdentity.computeIfAbsent(add(folder), none -> new ArrayList<>()).add(folder);
      }
    }
    faults.addAll(ofOtherSearches(byIdentity));
    chunks.sort(Comparator.comparing(chunk -> chunk.searched.from()));
    for (int i = 1, longest = 0; i < chunks.size(); i++) {
      if (chunks.get(i).searched.overlaps(chunks.get(longest).searched)) {
        faults.add(chunks.get(i).folder + " overlaps " + chunks.get(longest).folder);
      }
      longest =
          chunks.get(i).searched.to().compareTo(chunks.get(longest).searched.to()) > 0
              ? i
              : longest;
    }
    if (!faults.isEmpty()) {
      throw new BadInputException(some(faults, "; ") + ". Finish such a chunk, or leave it out");
    }
  }

  /** A sentence on the chunks that the list lacks, if it lacks any. */
  Optional<String> missing() {
    BitSet absent = new BitSet();
    absent.set(1, 1 + chunks.stream().mapToInt(Chunk::count).max().orElse(0));
    chunks.forEach(chunk -> absent.clear(chunk.number));
    List<String> lacking =
        new ArrayList<>(absent.stream().mapToObj(number -> "chunk " + number).toList());
    for (int i = 1; i < chunks.size(); i++) {
      Interval gap = new Interval(chunks.get(i - 1).searched.to(), chunks.get(i).searched.from());
      if (gap.seconds() > 0 && chunks.get(i - 1).bounded && chunks.get(i).bounded) {
        lacking.add(gap.toString());
      }
    }
    return lacking.isEmpty() ? Optional.empty() : Optional.of(some(lacking, ", "));
  }

  static RunSummary summary(Path folder) {
    return ResultFiles.readSummary(folder)
        .orElseThrow(
            () ->
                new BadInputException(folder.resolve(ResultFiles.SUMMARY) + ": the file is empty"));
  }

  static NoiseModel model(Path folder) {
    return NoiseModelMessages.read(folder.resolve(ResultFiles.NOISE_MODEL));
  }

  /** Returns all that the folder's results depend on but its strain. */
  private Map<String, String> add(Path folder) {
    RunSummary run = summary(folder);
    RunSummary.Scope scope = run.scope();
    if ("false".equals(scope.settings().get(RunSummary.Scope.FROZEN))) {
      throw new BadInputException(
          folder
              + " went on learning from another noise model, whose background each chunk would repeat");
    }
    run.detectors().forEach(detector -> detectors.add(detector.name()));
    Interval data = run.anyData().extent().orElse(Interval.ofSeconds(0, 0));
    Interval bounds = scope.reported();
    Interval searched =
        new Interval(
            bounds.from().equals(Interval.ALWAYS.from()) ? data.from() : bounds.from(),
            bounds.to().equals(Interval.ALWAYS.to()) ? data.to() : bounds.to());
    chunks.add(
        new Chunk(
            folder, searched, !bounds.equals(Interval.ALWAYS), scope.chunk(), scope.chunks()));
    Map<String, String> identity = new TreeMap<>(model(folder).search());
    identity.putAll(scope.settings());
    return identity;
  }

  /** A line for each folder whose search is not the commonest among them. */
  private static List<String> ofOtherSearches(Map<Map<String, String>, List<Path>> byIdentity) {
    List<String> lines = new ArrayList<>();
    if (byIdentity.isEmpty()) {
      return lines;
    }
    Map.Entry<Map<String, String>, List<Path>> usual =
        Collections.max(
            byIdentity.entrySet(), Comparator.comparingInt(kind -> kind.getValue().size()));
    byIdentity.forEach(
        (identity, own) -> {
          if (!identity.equals(usual.getKey())) {
            String why =
                " is of another search than %s (%s)"
                    .formatted(
                        usual.getValue().get(0),
                        SearchIdentity.differences(usual.getKey(), identity));
            own.forEach(folder -> lines.add(folder + why));
          }
        });
    return lines;
  }

  private static String some(List<String> all, String between) {
    return all.stream().limit(MOST_NAMED).collect(Collectors.joining(between))
        + (all.size() > MOST_NAMED ? between + "and " + (all.size() - MOST_NAMED) + " more" : "");
  }
}
