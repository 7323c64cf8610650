package org.periastron.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.periastron.waveform.bank.Template;

/** The filter and PyCBC Live in turn, on the same bank and the same strain. */
final class AgainstPeer {
  private static final int ROUNDS = 5;
  private static final int SECONDS = 16;

  private AgainstPeer() {}

  static void run(Path folder) throws IOException, InterruptedException {
    try (Peer peer = new Peer(folder)) {
      compare(PlacedBanks.CIRCULAR_NEUTRON_STARS, peer);
    }
  }

  private static void compare(PlacedBanks bank, Peer peer) throws IOException {
    List<Template> templates = new ArrayList<>(bank.templates());
    templates.set(0, new Template(0, Strain.SOURCE, 0));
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
        "%s: %d templates of %.1f kB. PyCBC: %s%n",
        bank, templates.size(), ours.bytesPerTemplate() / 1000, chosen);
    rounds.print("us");
    rounds.printRatio("against PyCBC at 1 s", "PyCBC at 1 s", "Periastron");
    rounds.printRatio("against PyCBC at 8 s", "PyCBC at 8 s", "Periastron");
    double found = ours.signalSnr();
    double theirs = peer.snr(Strain.SIGNAL_SECOND + 1);
    System.out.printf(
        "  injection of SNR %.0f: Periastron %.2f, PyCBC %.2f%n", Strain.SIGNAL_SNR, found, theirs);
    if (!(Math.abs(found / theirs - 1) <= 0.05)) {
      throw new IllegalStateException("the two filters do not recover the same signal");
    }
  }
}
