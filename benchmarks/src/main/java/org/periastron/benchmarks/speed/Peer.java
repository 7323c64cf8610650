package org.periastron.benchmarks.speed;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.periastron.formats.table.CsvBank;
import org.periastron.waveform.bank.Template;

/** PyCBC Live in a Python process. */
final class Peer implements AutoCloseable {
  private final PeerEnvironment environment;
  private final Process process;
  private final BufferedReader answers;
  private final PrintWriter requests;

  /** It keeps its environment, its FFT plans and its log in a folder. */
  Peer(Path folder) throws IOException, InterruptedException {
    environment = new PeerEnvironment(folder, PeerEnvironment.Program.PYCBC);
    Strain.write(folder.resolve("strain.f32"), folder.resolve("spectrum.f32"));
    process = environment.start("pycbc_peer.py");
    answers = process.inputReader(StandardCharsets.UTF_8);
    requests = new PrintWriter(process.outputWriter(StandardCharsets.UTF_8), true);
  }

  /** Returns what it chose as fastest for the bank. */
  String load(List<Template> bank) throws IOException {
    CsvBank.write(environment.folder.resolve("bank.csv"), bank);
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
      throw environment.failure("PyCBC stopped");
    }
    return answer;
  }
}
