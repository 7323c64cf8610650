package org.periastron.benchmarks;

import org.periastron.waveform.bank.Placement;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Region;

/** Times the placing of a bank of about 10,000 templates, and of two about ten times as large. */
final class PlacementSpeed {
  private PlacementSpeed() {}

  static void run() {
    Range eccentricity = new Range(0, 0.3);
    Range spin = new Range(-0.5, 0.5);
    Region base = Region.ofMasses(new Range(4.7, 15), new Range(4.7, 15), eccentricity);
    double first = time("4.7 to 15 solar masses", base, 0);
    time(
        "2.6 to 15 solar masses",
        Region.ofMasses(new Range(2.6, 15), new Range(2.6, 15), eccentricity),
        first);
    time(
        "4 to 15, spins to 0.5",
        Region.ofMasses(new Range(4, 15), new Range(4, 15), eccentricity).withSpins(spin, spin),
        first);
  }

  private static double time(String name, Region region, double first) {
    long began = System.nanoTime();
    int size = Placement.over(region, 1).place(count -> {}).size();
    double seconds = (double) (System.nanoTime() - began) / 1e9;
    System.out.printf(
        "%-24s %7d templates (estimate %7d) in %6.1f s, %.1f times the first%n",
        name,
        size,
        Placement.over(region, 1).estimate(),
        seconds,
        first == 0 ? 1 : seconds / first);
    return seconds;
  }
}
