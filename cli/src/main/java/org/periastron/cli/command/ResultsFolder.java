package org.periastron.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import org.periastron.formats.BadInputException;
import org.periastron.formats.message.ResultFiles;
import picocli.CommandLine.Parameters;

/** The folder of a finished search, as a command's argument. */
@SuppressWarnings("NullAway.Init")
final class ResultsFolder {
  @Parameters(paramLabel = "DIR", description = "The folder of a search.")
  private Path folder;

  Path require() {
    if (!Files.exists(folder.resolve(ResultFiles.TRIGGERS))) {
      throw new BadInputException(
          folder
              + ": there is no "
              + ResultFiles.TRIGGERS
              + " in it; name the folder of a finished search");
    }
    return folder;
  }
}
