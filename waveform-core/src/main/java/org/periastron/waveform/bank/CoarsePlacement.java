package org.periastron.waveform.bank;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Places a coarse bank, with the {@link CoarseCells}, over one region or several. The same values
 * give the same bank, on any number of cores.
 *
 * @param common gives the model, the noise, the seed and the limit; its region and its matches are
 *     not used
 */
public record CoarsePlacement(List<Region> regions, Placement common) {
  /**
   * The share of signals that may lie outside every cell. They are only a little outside, and the
   * last few per cent would take a third of the templates.
   */
  private static final double UNCOVERED = 0.1;

  /**
   * A {@link SizeEstimate} is for small cells with no holes. Coarse banks need about this share.
   */
  private static final double NEEDED = 1.0 / 3;

  /** A part of a region that is covered by itself, and how its signals are compared. */
  private record Layer(Region region, SketchGrid grid) {
    long estimate() {
      return SizeEstimate.of(region, grid, CoarsePlacement::match);
    }
  }

  /** See {@link Placement#estimate}. */
  public long estimate() {
    return common.requireFeasible(
        (long) Math.ceil(NEEDED * layers().stream().mapToLong(Layer::estimate).sum()));
  }

  /** See {@link Placement#place}. */
  public List<Template> place(IntConsumer progress) {
    estimate();
    IntConsumer checked = common.withinTheLimit(progress);
    List<Template> bank = new ArrayList<>();
    for (Layer layer : layers()) {
      GrowingBank growing =
          new GrowingBank(layer.grid, count -> checked.accept(bank.size() + count));
      growing.fill(
          layer.region,
          Stratum.over(layer.region, layer.estimate(), common.seed(), UNCOVERED),
          CoarsePlacement::match,
          false);
      bank.addAll(growing.templates());
    }
    return common.numbered(bank);
  }

  private List<Layer> layers() {
    MatchSettings all = common.match();
    SketchGrid dominant =
        new SketchGrid(new MatchSettings(all.model(), all.noise(), all.lowFrequency(), List.of(2)));
    List<Layer> layers = new ArrayList<>();
    for (Region region : regions) {
      new Placement(region, all, common.minimalMatch(), common.seed(), common.limit())
          .requireInTheModel();
      if (region.eccentricity().low() == 0) {
        layers.add(new Layer(region.circular(), dominant));
      }
      Range masses = region.chirpMasses();
      double heavy = all.model().hasMerger() ? CoarseCells.HEAVY : Double.POSITIVE_INFINITY;
      if (region.eccentricity().high() > 0 && masses.low() < heavy) {
        layers.add(
            new Layer(
                region.withChirpMass(new Range(masses.low(), Math.min(heavy, masses.high()))),
                dominant));
      }
      if (region.eccentricity().high() > 0 && masses.high() >= heavy) {
        layers.add(
            new Layer(
                region.withChirpMass(new Range(Math.max(heavy, masses.low()), masses.high())),
                new SketchGrid(all)));
      }
    }
    return layers;
  }

  private static double match(Template signal) {
    return 1 - CoarseCells.mismatch(signal);
  }
}
