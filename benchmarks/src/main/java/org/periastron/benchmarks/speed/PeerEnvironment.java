package org.periastron.benchmarks.speed;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A virtual environment with PyCBC, which is made on first use. Its folder has the peer's files and
 * its log too.
 */
final class PeerEnvironment {
  final Path folder;
  private final String python;

  PeerEnvironment(Path folder) throws IOException, InterruptedException {
    this.folder = Files.createDirectories(folder).toAbsolutePath();
    python = this.folder.resolve("venv/bin/python").toString();
    if (!Files.exists(folder.resolve("venv/bin/pycbc_live"))) {
      System.out.println("Installing PyCBC in " + folder);
      if (!succeeds("python3", "-m", "venv", "venv")
          || !succeeds(python, "-m", "pip", "install", "pycbc==2.11.0")) {
        throw failure("PyCBC did not install");
      }
      if (!succeeds(python, "-m", "pip", "install", "mkl")) {
        System.out.println("MKL did not install, so PyCBC is left with the system's FFTW");
      }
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

  /** The processor time that pycbc_inspiral takes over every file in a folder of strain. */
  double inspiralSeconds(Path bank, Path strain) throws IOException, InterruptedException {
    Process process =
        start(
            "pycbc_offline.py",
            bank.toAbsolutePath().toString(),
            strain.toAbsolutePath().toString());
    String answer = process.inputReader(StandardCharsets.UTF_8).readLine();
    if (process.waitFor() != 0) {
      throw failure("pycbc_inspiral failed");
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
