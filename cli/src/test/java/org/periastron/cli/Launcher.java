package org.periastron.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.periastron.waveform.SharedData;

/**
 * Starts bin/periastron in a folder, which gets its temporary files in tmp, and what it prints in
 * out and err.
 */
record Launcher(Path folder, String javaOptions) {
  Process start(Object... args) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Run.words(
                SharedData.checkout().resolve("bin/periastron"), Arrays.asList(Run.words(args))));
    builder
        .environment()
        .put(
            "PERIASTRON_JAVA_OPTS",
            javaOptions + " -Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")));
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    return builder
        .directory(folder.toFile())
        .redirectOutput(folder.resolve("out").toFile())
        .redirectError(folder.resolve("err").toFile())
        .start();
  }
}
