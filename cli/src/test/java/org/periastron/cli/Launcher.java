package org.periastron.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import org.periastron.waveform.SharedData;

/**
 * Starts bin/periastron in a folder, which gets its temporary files in tmp, and what it prints in
 * out and err.
 */
record Launcher(Path folder, String javaOptions) {
  private static final String JIT_OPTIONS =
      "-XX:+UnlockDiagnosticVMOptions -XX:-DisplayVMOutput -XX:CompilerDirectivesFile=jit.json";

  Process start(Object... args) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Run.words(
                SharedData.checkout().resolve("bin/periastron"), Arrays.asList(Run.words(args))));
    // The launcher splits its options at spaces, which the checkout's path may have.
    Files.copy(
        SharedData.checkout().resolve(".ci/jit.json"),
        folder.resolve("jit.json"),
        StandardCopyOption.REPLACE_EXISTING);
    builder
        .environment()
        .put(
            "PERIASTRON_JAVA_OPTS",
            String.join(
                " ",
                javaOptions,
                JIT_OPTIONS,
                "-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp"))));
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    return builder
        .directory(folder.toFile())
        .redirectOutput(folder.resolve("out").toFile())
        .redirectError(folder.resolve("err").toFile())
        .start();
  }
}
