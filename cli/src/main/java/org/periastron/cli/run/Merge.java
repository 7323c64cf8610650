package org.periastron.cli.run;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.periastron.cli.report.Report;
import org.periastron.cli.report.Wording;
import org.periastron.cli.terminal.CleanStop;
import org.periastron.cli.terminal.Terminal;
import org.periastron.formats.BadInputException;
import org.periastron.formats.WholeFile;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.NoiseModelMessages;
import org.periastron.formats.message.ResultFiles;
import org.periastron.formats.message.RunSummary;
import org.periastron.search.Statistic;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.MergedNoise;
import org.periastron.search.significance.NoiseModel;
import org.periastron.search.strain.Interval;
import org.periastron.search.strain.Segments;
import org.periastron.search.trigger.Trigger;

/** Makes one folder of results from many. It holds one folder's summary in memory at a time. */
public final class Merge {
  /** The files of messages that are joined as they are. */
  private static final List<String> JOINED =
      List.of(ResultFiles.TRIGGERS, ResultFiles.MEASUREMENTS, ResultFiles.WARNINGS);

  public static final List<String> NAMES =
      Stream.concat(
              JOINED.stream(),
              Stream.of(
                  ResultFiles.CANDIDATES,
                  ResultFiles.SINGLES,
                  ResultFiles.NOISE_MODEL,
                  ResultFiles.SUMMARY,
                  Report.FILE))
          .toList();

  private static final int BEST_KEPT = 10;

  private final ChunkList list;
  private final RunSummary first;
  private final NoiseModel firstModel;
  private final boolean frozen;
  private final MergedNoise noise;
  private final MergedStrain strain = new MergedStrain();
  private final NavigableSet<Candidate> best =
      new TreeSet<>(
          Comparator.comparing(Candidate::farHertz, Comparator.nullsLast(Double::compare))
              .thenComparing(Candidate.BEST_FIRST));
  private long candidates;
  private long singles;

  /**
   * Checks the folders.
   *
   * @throws BadInputException naming each folder that cannot be merged
   */
  public Merge(List<Path> folders) {
    list = new ChunkList(folders);
    first = ChunkList.summary(folders.get(0));
    firstModel = ChunkList.model(folders.get(0));
    frozen = first.scope().settings().containsKey(RunSummary.Scope.FROZEN);
    Set<String> detectors = new TreeSet<>(list.detectors);
    firstModel.background().forEach(counts -> detectors.addAll(counts.detectors()));
    noise =
        BadInputException.at(
            "the chunks",
            () ->
                new MergedNoise(
                    first
                        .scope()
                        .rates()
                        .withDetectors(List.copyOf(detectors))
                        .withStatistic(firstModel.statistic().orElse(Statistic.COHERENT)),
                    !frozen));
  }

  /**
   * Writes every result but the tables and the report, and returns the rarest candidates and
   * singles.
   */
  public List<Candidate> write(Path out, Terminal terminal) throws IOException {
    list.missing().ifPresent(missing -> terminal.note("Missing from the merge: " + missing));
    // A folder that lacks its summary does not pass for complete.
    for (String name : NAMES) {
      Files.deleteIfExists(out.resolve(name));
    }
    list.chunks.forEach(this::addBackground);
    forEachCandidate(noise::count);
    for (String name : JOINED) {
      join(name, out);
    }
    WholeFile.writeText(
        out.resolve(ResultFiles.CANDIDATES),
        coincident ->
            WholeFile.writeText(
                out.resolve(ResultFiles.SINGLES),
                alone ->
                    forEachCandidate(
                        found ->
                            writeRanked(
                                found, found.candidate().isSingle() ? alone : coincident))));
    Interval whole =
        new Interval(
            list.chunks.get(0).searched().from(),
            list.chunks.get(list.chunks.size() - 1).searched().to());
    NoiseModelMessages.write(
        out.resolve(ResultFiles.NOISE_MODEL),
        frozen ? firstModel : noise.model(firstModel.search(), whole.to()));
    BackgroundCurve curve = noise.curve(whole.to(), candidates, singles);
    Map<String, String> facts = new LinkedHashMap<>(first.facts());
    facts.put("Coincidence", String.join(", ", list.detectors));
    facts.put("Strain", list.chunks.size() + " chunks, from " + whole);
    list.missing().ifPresent(missing -> facts.put("Missing", missing));
    ResultFiles.writeSummary(
        out,
        new RunSummary(
            facts,
            strain.summaries(),
            curve,
            first.templates(),
            new RunSummary.Scope(first.scope().settings(), whole, 0, 0)));
    terminal.print(
        "Merged %d chunks: %s with two detectors or more, and %s of background"
            .formatted(
                list.chunks.size(),
                Wording.duration(curve.foregroundSeconds()),
                Wording.duration(curve.backgroundSeconds())));
    terminal.print("Candidates: %d, and singles: %d, in %s".formatted(candidates, singles, out));
    return List.copyOf(best);
  }

  private void addBackground(ChunkList.Chunk chunk) {
    RunSummary run = ChunkList.summary(chunk.folder());
    run.detectors().forEach(strain::add);
    noise.addTime(run.background().foregroundSeconds(), run.anyData().seconds());
    // Chunks with a frozen model all repeat that model.
    if (!frozen || chunk.equals(list.chunks.get(0))) {
      noise.add(ChunkList.model(chunk.folder()));
    }
  }

  private void forEachCandidate(Consumer<MergedNoise.Found> each) {
    for (ChunkList.Chunk chunk : list.chunks) {
      CleanStop.check();
      Map<String, Segments> data = new TreeMap<>();
      ChunkList.summary(chunk.folder())
          .detectors()
          .forEach(one -> data.put(one.name(), one.segments()));
      Map<List<String>, Double> seconds = new HashMap<>();
      ResultFiles.readCandidates(
          chunk.folder(),
          candidate -> {
            List<String> own = candidate.triggers().stream().map(Trigger::detector).toList();
            if (candidate.origin() == null || !data.keySet().containsAll(own)) {
              throw new BadInputException(
                  chunk.folder() + ": the candidate " + candidate.id() + " is not of this search");
            }
            each.accept(
                new MergedNoise.Found(
                    candidate,
                    data.keySet().stream()
                        .filter(
                            name ->
                                data.getOrDefault(name, Segments.NONE).contains(candidate.time()))
                        .toList(),
                    seconds.computeIfAbsent(own, names -> searchedSeconds(names, data))));
          });
    }
  }

  /** The time with data in just some detectors; for one detector, all its time. */
  private static double searchedSeconds(List<String> own, Map<String, Segments> data) {
    Segments time = Segments.ALWAYS;
    for (Map.Entry<String, Segments> one : data.entrySet()) {
      time =
          own.contains(one.getKey())
              ? time.and(one.getValue())
              : own.size() > 1 ? time.without(one.getValue()) : time;
    }
    return time.seconds();
  }

  private void writeRanked(MergedNoise.Found found, Writer out) {
    Candidate ranked = noise.rank(found);
    Uncheck.run(() -> out.write(CandidateMessages.encode(ranked) + "\n"));
    if (ranked.isSingle()) {
      singles++;
    } else {
      candidates++;
    }
    best.add(ranked);
    if (best.size() > BEST_KEPT) {
      best.pollLast();
    }
  }

  private void join(String name, Path out) {
    List<Path> parts =
        list.chunks.stream()
            .map(chunk -> chunk.folder().resolve(name))
            .filter(Files::exists)
            .toList();
    if (!parts.isEmpty()) {
      WholeFile.write(
          out.resolve(name),
          draft -> {
            try (OutputStream joined = Files.newOutputStream(draft)) {
              for (Path part : parts) {
                Files.copy(part, joined);
              }
            }
          });
    }
  }
}
