package org.periastron.formats.config;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.periastron.formats.bank.BankCache;
import org.periastron.formats.table.BankOrigin;
import org.periastron.formats.table.NoiseCurveFile;
import org.periastron.formats.table.StoredBank;
import org.periastron.waveform.bank.MatchSettings;
import org.periastron.waveform.bank.Placement;
import org.periastron.waveform.bank.Template;

/**
 * The bank that a configuration's region describes. A preset's is kept in the {@link BankCache}.
 */
public final class PlacedBank {
  private final Config config;
  private final Placement placement;
  private final Optional<List<Template>> cached;
  private final long expected;

  /**
   * Sizes the region up.
   *
   * @throws IllegalArgumentException if it is empty, too large, or outside its model's range
   */
  public PlacedBank(Config config, Placement placement) {
    this.config = config;
    this.placement = placement;
    cached =
        config.hasPreset()
            ? BankCache.usual().find(placement).filter(bank -> bank.size() <= placement.limit())
            : Optional.empty();
    expected = cached.map(bank -> (long) bank.size()).orElseGet(placement::estimate);
  }

  /** Exact if it is cached, and otherwise rough. */
  public long expectedTemplates() {
    return expected;
  }

  /**
   * Places it, unless it is cached. It has an origin if it is a preset's, or its model has a
   * merger.
   *
   * @throws IllegalArgumentException if it passes its limit
   */
  public StoredBank place(IntConsumer progress, Consumer<String> notes) {
    MatchSettings match = placement.match();
    NoiseCurveFile.shortfall(match.noise(), match.lowFrequency())
        .map(
            what ->
                "The noise curve"
                    + what
                    + "The bank is placed for just the part that it does cover.")
        .ifPresent(notes);
    List<Template> bank = cached.orElseGet(() -> placement.place(progress));
    if (config.hasPreset() && cached.isEmpty()) {
      BankCache.usual().keep(placement, bank, notes);
    }
    return new StoredBank(
        bank,
        Optional.of(new BankOrigin(match.model(), match.lowFrequency()))
            .filter(origin -> config.hasPreset() || match.model().hasMerger()));
  }
}
