package org.periastron.formats.export;

import static org.assertj.core.api.Assertions.assertThat;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.DistinctMessages;
import org.periastron.formats.message.ResultFiles;
import org.periastron.formats.message.ResultMessages;
import org.periastron.formats.message.SearchResults;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

class ExportsTest {
  /** More than the sorter holds in memory, and than a column's buffer. */
  private static final int TRIGGERS = 50_000;

  @TempDir Path folder;

  @Test
  void triggersInAnyOrderAndWithRepeatsAreExportedOnceEachInOrderOfTime() throws IOException {
    List<String> messages =
        IntStream.range(0, TRIGGERS).mapToObj(i -> ResultMessages.encode(trigger(i))).toList();
    List<String> saved = new ArrayList<>(messages);
    saved.addAll(messages.subList(100, 5000));
    Collections.shuffle(saved, new Random(1));
    Path shuffled = export("shuffled", saved);
    Path ordered = export("ordered", messages);

    assertThat(shuffled.resolve(Exports.CSV)).hasSameBinaryContentAs(ordered.resolve(Exports.CSV));
    assertThat(shuffled.resolve(Exports.HDF5))
        .hasSameBinaryContentAs(ordered.resolve(Exports.HDF5));
    assertThat(Files.readAllLines(ordered.resolve(Exports.CSV))).hasSize(1 + TRIGGERS);
    try (HdfFile file = new HdfFile(ordered.resolve(Exports.HDF5))) {
      assertThat(file.getAttribute("num_live_detectors").getData()).isEqualTo(2);
      assertThat((double[]) file.getDatasetByPath("L1/snr").getData())
          .isEqualTo(
              IntStream.range(0, TRIGGERS / 2).mapToDouble(i -> 5 + (2 * i + 1) / 64.0).toArray());
      assertThat((long[]) file.getDatasetByPath("H1/template_id").getData())
          .isEqualTo(LongStream.range(0, TRIGGERS / 2).map(i -> 2 * i).toArray());
    }
  }

  @Test
  void aRepeatedTriggerIsCountedOnce() throws IOException {
    Files.write(
        folder.resolve(ResultFiles.TRIGGERS),
        Stream.of(0, 1, 1, 2).map(i -> ResultMessages.encode(trigger(i))).toList());

    assertThat(SearchResults.read(folder).triggerCounts()).isEqualTo(Map.of("H1", 2L, "L1", 1L));
  }

  @Test
  void theLastRevisionOfACandidateCountsWhereverItIs() throws IOException {
    Files.write(
        folder.resolve(ResultFiles.CANDIDATES),
        Stream.of(
                candidate(8, 0),
                candidate(2, 16),
                candidate(8, 1),
                candidate(2, 9),
                candidate(8, 1))
            .map(CandidateMessages::encode)
            .toList());
    List<String> read = new ArrayList<>();

    DistinctMessages.candidates(folder)
        .forEach(one -> read.add(one.template().id() + " " + one.revision()));

    assertThat(read).containsExactly("2 16", "8 1");
  }

  private Path export(String name, List<String> messages) throws IOException {
    Path results = Files.createDirectory(folder.resolve(name));
    Files.write(results.resolve(ResultFiles.TRIGGERS), messages);
    Exports.write(SearchResults.read(results), results, line -> {});
    return results;
  }

  private static Candidate candidate(int i, int revision) {
    return new Candidate(
        List.of(trigger(i), new Trigger("L1", trigger(i).time(), trigger(i).template(), 5, 0)),
        50,
        null,
        false,
        revision,
        FollowUp.NONE);
  }

  private static Trigger trigger(int i) {
    return new Trigger(
        i % 2 == 0 ? "H1" : "L1",
        GpsTime.of(999_990_000L + i, 0),
        new Template(i, Binary.withoutSpin(9, 7), 0),
        5 + i / 64.0,
        0);
  }

  @Test
  void aRevisionThatMovesACandidateReplacesIt() throws IOException {
    List<String> messages = new ArrayList<>();
    for (int revision = 0; revision < 2; revision++) {
      Candidate moved = candidate(10 * revision, revision);
      messages.add(CandidateMessages.encode(moved).replace(moved.id(), "first"));
    }
    messages.add(1, CandidateMessages.encode(candidate(4, 0)));
    Files.write(folder.resolve(ResultFiles.WARNINGS), messages);
    List<String> read = new ArrayList<>();

    DistinctMessages.warnings(folder).forEach(last -> read.add(last.id() + " " + last.revision()));

    assertThat(read).containsExactly(candidate(4, 0).id() + " 0", "first 1");
  }
}
