package org.periastron.formats.config;

import java.util.List;
import java.util.Locale;
import org.periastron.formats.text.TextFile;
import org.periastron.formats.text.Words;

/** A ready-made region and model. Each is a commented file in config/, which is also in the jar. */
public record Preset(String name, String yaml) {
  /** What a search with no bank and no region takes. */
  public static final String USUAL = "bbh";

  /** What such a search takes if it sets a match, or has a statistic that needs a fine bank. */
  private static final String USUAL_FINE = "black-holes";

  public static final List<String> NAMES =
      List.of(
          USUAL,
          "nsbh",
          "bns",
          "all",
          USUAL_FINE,
          "light-black-holes",
          "neutron-star-black-hole",
          "neutron-stars");

  public static Preset named(String name) {
    String plain = name.strip().toLowerCase(Locale.ROOT).replaceAll("[_ ]", "-");
    if (!NAMES.contains(plain)) {
      throw new IllegalArgumentException(
          "preset is " + Words.quoted(name) + "; it must be one of " + String.join(", ", NAMES));
    }
    return new Preset(plain, TextFile.resource(Preset.class, plain + ".yaml"));
  }

  /** Its settings, and the comments that give its size and cost, a line each. */
  public List<String> description() {
    return yaml.lines()
        .map(String::strip)
        .filter(line -> line.matches("# (Size|Cost): .*|\\w+: .+"))
        .map(line -> line.replaceFirst("^# ", ""))
        .toList();
  }

  /** The preset of a search that names no bank and no region. */
  public static String usualFor(Config config) {
    return config.needsAFineBank() ? USUAL_FINE : USUAL;
  }
}
