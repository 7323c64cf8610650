package org.periastron.cli.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.periastron.formats.message.ResultFiles;

/** The files that a search's messages are collected into. */
public record FoundFiles(TriggerFile triggers, CandidateFile candidates, CandidateFile singles)
    implements AutoCloseable {
  /** The names that they have if the search does not finish. */
  public static final List<String> PARTIAL =
      List.of(
          TriggerFile.PARTIAL,
          CandidateFile.partial(ResultFiles.CANDIDATES),
          CandidateFile.partial(ResultFiles.SINGLES));

  public static FoundFiles in(Path folder, List<String> detectors) throws IOException {
    return new FoundFiles(
        new TriggerFile(folder, detectors),
        new CandidateFile(folder.resolve(ResultFiles.CANDIDATES)),
        new CandidateFile(folder.resolve(ResultFiles.SINGLES)));
  }

  public void complete() throws IOException {
    triggers.complete();
    candidates.complete();
    singles.complete();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(triggers, candidates, singles);
  }
}
