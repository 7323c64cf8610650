package org.periastron.formats.config;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.periastron.formats.bank.BankCache;
import org.periastron.formats.table.BankOrigin;
import org.periastron.formats.table.NoiseCurveFile;
import org.periastron.formats.table.StoredBank;
import org.periastron.waveform.bank.CoarsePlacement;
import org.periastron.waveform.bank.MatchSettings;
import org.periastron.waveform.bank.Placement;
import org.periastron.waveform.bank.Region;
import org.periastron.waveform.bank.Template;

/**
 * The bank that a configuration's region describes. A preset's is kept in the {@link BankCache}.
 */
public final class PlacedBank {
  private final Config config;
  private final Placement placement;
  private final Optional<List<Template>> cached;
  private final long expected;
  private final String key;
  private final Optional<CoarsePlacement> coarse;

  /**
   * Sizes the region up.
   *
   * @throws IllegalArgumentException if it is empty, too large, or outside its model's range
   */
  public PlacedBank(Config config, Placement placement) {
    this.config = config;
    this.placement = placement;
    List<Region> regions = config.search().coarseRegions();
    key = BankCache.key(placement, regions);
    coarse =
        regions.isEmpty() ? Optional.empty() : Optional.of(new CoarsePlacement(regions, placement));
    cached =
        config.hasPreset()
            ? BankCache.usual().find(key).filter(bank -> bank.size() <= placement.limit())
            : Optional.empty();
    expected =
        cached
            .map(bank -> (long) bank.size())
            .or(() -> coarse.map(CoarsePlacement::estimate))
            .orElseGet(placement::estimate);
  }

  /** Exact if it is cached, and otherwise rough. */
  public long expectedTemplates() {
    return expected;
  }

  /**
   * Places it, unless it is cached. It has an origin if it is a preset's or is coarse, or its model
   * has a merger.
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
    List<Template> bank =
        cached
            .or(() -> coarse.map(cells -> cells.place(progress)))
            .orElseGet(() -> placement.place(progress));
    if (config.hasPreset() && cached.isEmpty()) {
      BankCache.usual().keep(key, bank, notes);
    }
    return new StoredBank(
        bank,
        Optional.of(
                new BankOrigin(
                    match.model(), match.lowFrequency(), config.search().coarseRegions()))
            .filter(
                origin -> config.hasPreset() || coarse.isPresent() || match.model().hasMerger()));
  }
}
