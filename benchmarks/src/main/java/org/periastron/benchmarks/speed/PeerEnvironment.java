package org.periastron.benchmarks.speed;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * A virtual environment with another project's filter, which is made on first use. Its folder has
 * the peer's files and its log too.
 */
final class PeerEnvironment {
  final Path folder;
  private final String python;

  /** What pip installs. An extra may fail to install, and the program then does without it. */
  enum Program {
    PYCBC("pycbc==2.11.0", "mkl"),
    MATCHEDFILTER("matchedfilter==0.1.0a9", "");

    private final String requirement;
    private final String extra;

    Program(String requirement, String extra) {
      this.requirement = requirement;
      this.extra = extra;
    }
  }

  PeerEnvironment(Path folder, Program program) throws IOException, InterruptedException {
    this.folder = Files.createDirectories(folder).toAbsolutePath();
    Path venv = this.folder.resolve(program.name().toLowerCase(Locale.ROOT));
    python = venv.resolve("bin/python").toString();
    if (!Files.exists(venv.resolve("installed"))) {
      System.out.println("Installing " + program.requirement + " in " + venv);
      if (!succeeds("python3", "-m", "venv", venv.toString())
          || !succeeds(python, "-m", "pip", "install", program.requirement)) {
        throw failure(program.requirement + " did not install");
      }
      if (!program.extra.isEmpty() && !succeeds(python, "-m", "pip", "install", program.extra)) {
        System.out.println(program.extra + " did not install, so the peer does without it");
      }
      Files.createFile(venv.resolve("installed"));
    }
  }

  /** Starts one of the scripts beside this class, on one thread. */
  Process start(String script, String... arguments) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(PeerEnvironment.class.getResourceAsStream(script))) {
      Files.copy(in, folder.resolve(script), StandardCopyOption.REPLACE_EXISTING);
    }
    ProcessBuilder builder = logged(python, script).redirectOutput(ProcessBuilder.Redirect.PIPE);
    builder.command().addAll(List.of(arguments));
    builder.environment().putAll(Map.of("OMP_NUM_THREADS", "1", "MKL_NUM_THREADS", "1"));
    return builder.start();
  }

  /** Runs such a script, and returns the number that it prints. */
  double number(String script, String... arguments) throws IOException, InterruptedException {
    Process process = start(script, arguments);
    String answer = process.inputReader(StandardCharsets.UTF_8).readLine();
    if (process.waitFor() != 0) {
      throw failure(script + " failed");
    }
    return Double.parseDouble(answer);
  }

  IOException failure(String what) {
    return new IOException(what + "; see " + folder.resolve("peer.log"));
  }

  private boolean succeeds(String... command) throws IOException, InterruptedException {
    return logged(command).start().waitFor() == 0;
  }

  private ProcessBuilder logged(String... command) {
    ProcessBuilder.Redirect log =
        ProcessBuilder.Redirect.appendTo(folder.resolve("peer.log").toFile());
    return new ProcessBuilder(command)
        .directory(folder.toFile())
        .redirectOutput(log)
        .redirectError(log);
  }
}
