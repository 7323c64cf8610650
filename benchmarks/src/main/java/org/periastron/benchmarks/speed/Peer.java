package org.periastron.benchmarks.speed;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.periastron.formats.table.CsvBank;
import org.periastron.waveform.bank.Template;

/** PyCBC Live in a Python process, from a virtual environment that is made on first use. */
final class Peer implements AutoCloseable {
  private static final String SCRIPT = "pycbc_peer.py";

  private final Path folder;
  private final Process process;
  private final BufferedReader answers;
  private final PrintWriter requests;

  /** It keeps its environment, its FFT plans and its log in a folder. */
  Peer(Path folder) throws IOException, InterruptedException {
    this.folder = Files.createDirectories(folder).toAbsolutePath();
    String python = this.folder.resolve("venv/bin/python").toString();
    if (!Files.exists(folder.resolve("venv/bin/pycbc_live"))) {
      System.out.println("Installing PyCBC in " + folder);
      if (!succeeds("python3", "-m", "venv", "venv")
          || !succeeds(python, "-m", "pip", "install", "pycbc==2.11.0")) {
        throw new IOException("PyCBC did not install; see " + folder.resolve("peer.log"));
      }
      if (!succeeds(python, "-m", "pip", "install", "mkl")) {
        System.out.println("MKL did not install, so PyCBC is left with the system's FFTW");
      }
    }
    try (InputStream script = Objects.requireNonNull(Peer.class.getResourceAsStream(SCRIPT))) {
      Files.copy(script, folder.resolve(SCRIPT), StandardCopyOption.REPLACE_EXISTING);
    }
    Strain.write(folder.resolve("strain.f32"), folder.resolve("spectrum.f32"));
    ProcessBuilder builder = logged(python, SCRIPT).redirectOutput(ProcessBuilder.Redirect.PIPE);
    builder.environment().putAll(Map.of("OMP_NUM_THREADS", "1", "MKL_NUM_THREADS", "1"));
    process = builder.start();
    answers = process.inputReader(StandardCharsets.UTF_8);
    requests = new PrintWriter(process.outputWriter(StandardCharsets.UTF_8), true);
  }

  /** Returns what it chose as fastest for the bank. */
  String load(List<Template> bank) throws IOException {
    CsvBank.write(folder.resolve("bank.csv"), bank);
    return ask("load");
  }

  /** Microseconds for a template-second, in the stride that ends at a second of the strain. */
  double time(int stride, int end) throws IOException {
    return Double.parseDouble(ask("time " + stride + " " + end));
  }

  /** The first template's SNR in the second that ends there. */
  double snr(int end) throws IOException {
    return Double.parseDouble(ask("snr 1 " + end));
  }

  @Override
  public void close() {
    process.destroy();
  }

  private String ask(String request) throws IOException {
    requests.println(request);
    String answer = answers.readLine();
    if (answer == null) {
      throw new IOException("PyCBC stopped; see " + folder.resolve("peer.log"));
    }
    return answer;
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
