package org.periastron.formats.config;

import java.util.function.BiConsumer;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;
import org.periastron.search.conditioning.ConditioningSettings;

/** The conditioning section of the configuration. */
public final class ConditioningSection {
  private static final String HIGH_PASS = "conditioning.high_pass_hz";
  private static final String WARM_UP = "conditioning.warm_up_seconds";
  private static final String SPECTRUM = "conditioning.spectrum_seconds";
  private static final String GATE = "conditioning.gate_threshold";
  private static final String WHITENING = "conditioning.whitening";

  private ConditioningSection() {}

  static ConditioningSettings read(Entries entries, String source) {
    ConditioningSettings usual = ConditioningSettings.DEFAULTS;
    boolean causal = entries.isSecond(WHITENING, "zero-phase", "causal").orElse(false);
    return BadInputException.at(
        source,
        () ->
            new ConditioningSettings(
                entries.number(HIGH_PASS, x -> x).orElse(usual.highPassHertz()),
                entries.integer(WARM_UP, n -> n).orElse(usual.warmUpSeconds()),
                entries.integer(SPECTRUM, n -> n).orElse(usual.spectrumSeconds()),
                entries.number(GATE, x -> x).orElse(usual.gateThreshold()),
                causal));
  }

  /** Gives each setting's key and its value in words, as an unfinished search records them. */
  public static void describe(ConditioningSettings settings, BiConsumer<String, String> each) {
    each.accept(HIGH_PASS, Require.plain(settings.highPassHertz()));
    each.accept(WARM_UP, Integer.toString(settings.warmUpSeconds()));
    each.accept(SPECTRUM, Integer.toString(settings.spectrumSeconds()));
    each.accept(GATE, Require.plain(settings.gateThreshold()));
    each.accept(WHITENING, settings.causal() ? "causal" : "zero-phase");
  }
}
