package org.periastron.formats.table;

import java.util.List;
import java.util.Optional;
import org.periastron.contract.Require;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Region;

/**
 * What a bank was placed for, as a bank file records it.
 *
 * @param coarseRegions empty unless the bank is coarse
 */
public record BankOrigin(WaveformModel model, double lowFrequency, List<Region> coarseRegions) {
  /** The name of the column or attribute that only a coarse bank has. */
  public static final String COARSE = "coarse_region";

  /** The name of the column or attribute. Only where it is present does f_lower count. */
  public static final String MODEL = "periastron_model";

  /**
   * The model as text: its name, and its amplitudes after a slash if they are not its usual ones.
   */
  public String modelName() {
    return model.dynamics() + (WaveformModel.ALL.contains(model) ? "" : "/" + model.radiation());
  }

  public String coarseText() {
    return RegionText.of(coarseRegions);
  }

  /** From those texts. */
  public static BankOrigin of(String modelName, double lowFrequency, String coarseText) {
    String[] parts = modelName.strip().split("/", 2);
    WaveformModel model = WaveformModel.named(parts[0]);
    return new BankOrigin(
        parts.length == 1 ? model : model.withAmplitudes(parts[1]),
        Require.between("f_lower", lowFrequency, 10, 200),
        RegionText.parse(coarseText));
  }

  /** A note for a search that starts at another frequency than the bank was placed from. */
  public Optional<String> shortfall(double searchedFrom) {
    return Optional.of(
            "The bank was placed from %s Hz, so it covers its region less well from %s Hz"
                .formatted(Require.plain(lowFrequency), Require.plain(searchedFrom)))
        .filter(note -> lowFrequency != searchedFrom);
  }
}
