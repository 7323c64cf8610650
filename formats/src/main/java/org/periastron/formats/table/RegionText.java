package org.periastron.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.periastron.formats.text.Words;
import org.periastron.waveform.bank.CoarseCells;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Region;

/**
 * The regions of a coarse bank as one line, such as {@code mass1=3.0:15.0 mass2=1.2:2.5
 * eccentricity=0.0:0.3}. Several regions have {@code " and "} between them.
 */
final class RegionText {
  private static final String EQUAL_SPINS = "equal_spins";
  private static final List<String> NAMES =
      List.of("mass1", "mass2", "chirp_mass", "mass_ratio", "spin1z", "spin2z", "eccentricity");

  /** The first this many ranges are free unless they are given, and the rest are 0. */
  private static final int MASSES = 4;

  private RegionText() {}

  static String of(List<Region> regions) {
    return regions.stream().map(RegionText::of).collect(Collectors.joining(" and "));
  }

  /** None for a blank line. */
  static List<Region> parse(String text) {
    return text.isBlank()
        ? List.of()
        : Arrays.stream(text.strip().split("\\s+and\\s+", -1)).map(RegionText::region).toList();
  }

  private static String of(Region region) {
    List<Range> ranges = CoarseCells.ranges(region);
    return IntStream.range(0, NAMES.size())
            .filter(i -> !ranges.get(i).equals(usual(i)))
            .mapToObj(i -> NAMES.get(i) + "=" + ranges.get(i).low() + ":" + ranges.get(i).high())
            .collect(Collectors.joining(" "))
        + (region.equalSpins() ? " " + EQUAL_SPINS : "");
  }

  private static Region region(String text) {
    Range[] ranges =
        IntStream.range(0, NAMES.size()).mapToObj(RegionText::usual).toArray(Range[]::new);
    List<String> words = new ArrayList<>(List.of(text.split("\\s+", -1)));
    boolean equalSpins = words.remove(EQUAL_SPINS);
    for (String word : words) {
      String[] parts = word.split("[=:]", -1);
      if (parts.length != 3 || !NAMES.contains(parts[0])) {
        throw new IllegalArgumentException(
            "%s has %s; it must have ranges such as mass1=3:15"
                .formatted(BankOrigin.COARSE, Words.quoted(word)));
      }
      ranges[NAMES.indexOf(parts[0])] =
          new Range(number(parts[0], parts[1]), number(parts[0], parts[2]));
    }
    return new Region(
        ranges[0], ranges[1], ranges[2], ranges[3], ranges[4], ranges[5], ranges[6], equalSpins);
  }

  private static double number(String name, String text) {
    return text.equals("Infinity")
        ? Double.POSITIVE_INFINITY
        : Words.decimal(name, text).doubleValue();
  }

  private static Range usual(int index) {
    return index < MASSES ? Range.ANY : Range.ZERO;
  }
}
