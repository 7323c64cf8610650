package org.periastron.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.periastron.waveform.bank.Template;

/** The filter and PyCBC Live in turn, on the same bank and the same strain. */
final class AgainstPeer {
  private static final int ROUNDS = 5;
  private static final int SECONDS = 16;

  private AgainstPeer() {}

  static void run(Path folder) throws IOException, InterruptedException {
    try (Peer peer = new Peer(folder)) {
      for (Bank bank : Bank.values()) {
        compare(bank, peer);
      }
    }
  }

  private static void compare(Bank bank, Peer peer) throws IOException {
    List<Template> templates = bank.templates(bank.size, 0);
    String chosen = peer.load(templates);
    TimedFilter ours = new TimedFilter(templates, List.of(2));
    Rounds rounds = new Rounds();
    for (int round = 0; round < ROUNDS; round++) {
      int from = TimedFilter.FIRST_TIMED + round * SECONDS;
      rounds.add("Periastron", ours.search(SECONDS));
      rounds.add("PyCBC at 1 s", peer.time(1, from + 1));
      rounds.add("PyCBC at 8 s", peer.time(8, from + 8));
    }
    System.out.printf(
        Locale.ROOT,
        "%s: %d templates of %.1f kB. PyCBC: %s%n",
        bank.title,
        bank.size,
        ours.bytesPerTemplate() / 1000,
        chosen);
    rounds.print("us");
    rounds.printRatio("against PyCBC at 1 s", "PyCBC at 1 s", "Periastron");
    rounds.printRatio("against PyCBC at 8 s", "PyCBC at 8 s", "Periastron");
    if (bank == Bank.NEUTRON_STARS) {
      double found = ours.signalSnr();
      double theirs = peer.snr(Strain.SIGNAL_SECOND + 1);
      System.out.printf(
          Locale.ROOT,
          "  injection of SNR %.0f: Periastron %.2f, PyCBC %.2f%n",
          Strain.SIGNAL_SNR,
          found,
          theirs);
      if (!(Math.abs(found / theirs - 1) <= 0.05)) {
        throw new IllegalStateException("the two filters do not recover the same signal");
      }
    }
  }
}
