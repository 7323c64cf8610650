package org.periastron.search.filter;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.periastron.search.SearchSettings;
import org.periastron.search.kernel.Kernel;
import org.periastron.search.template.Bands;
import org.periastron.search.template.CompressedHarmonic;
import org.periastron.search.template.Grid;
import org.periastron.search.template.Partitioning;
import org.periastron.search.template.Reference;
import org.periastron.search.template.TemplateGroup;
import org.periastron.search.template.Tiles;

/**
 * Each {@link Reference}'s product with the data of the current stride, and its weights. They are
 * computed when a template first asks, and kept for the rest of its family. Not thread-safe.
 */
final class ReferenceSpectra {
  /** No member passes a band further than this from its reference, in cells. */
  private static final int FURTHEST = 4 * Partitioning.CELLS_PER_SECOND;

  private final Kernel kernel;
  private final Entry[] byHarmonic;
  private @Nullable StrideData data;

  /** What is kept for one harmonic number j: the results of the latest reference. */
  static final class Entry {
    /** By band, the squared gain of the PSD correction when the reference passed it. */
    final float[] weights = new float[Bands.COUNT];

    /** The bands in which a member may meet missing data; only {@code touchedCount} are in use. */
    final int[] touched = new int[Bands.COUNT];

    int touchedCount;

    /** One buffer for each grid, since the places that a grid does not use must stay zero. */
    private final Map<Grid, float[]> spectra = new EnumMap<>(Grid.class);

    private float[] spectrum = {};
    private @Nullable Reference weighed;
    private @Nullable Reference summed;

    /** The spectrum is that of {@code summed} below this bin. */
    private int summedTo;
  }

  ReferenceSpectra(Kernel kernel, SearchSettings settings) {
    this.kernel = kernel;
    byHarmonic = new Entry[Collections.max(settings.harmonics()) + 1];
    Arrays.setAll(byHarmonic, j -> new Entry());
  }

  /** Begins a stride. */
  void use(StrideData stride) {
    data = stride;
    for (Entry entry : byHarmonic) {
      entry.weighed = null;
      entry.summed = null;
    }
  }

  /** Begins a stride that never changes, unless it is the stride in use. */
  @SuppressWarnings("ReferenceEquality")
  void continueWith(PastStrides.Stride stride) {
    if (stride != data) {
      use(stride);
    }
  }

  StrideData data() {
    return Objects.requireNonNull(data);
  }

  /**
   * Σ_p conj(H_p) D_p for the harmonic's reference, in {@link Tiles}. A reference that shares its
   * group with others is read from the kernel, which must still hold that group's products.
   */
  float[] spectrum(CompressedHarmonic harmonic) {
    return spectrum(harmonic, Integer.MAX_VALUE);
  }

  /** The same, but right only below a bin. A first look seldom needs the rest. */
  float[] spectrum(CompressedHarmonic harmonic, int neededTo) {
    Entry entry = byHarmonic[harmonic.j()];
    Reference reference = harmonic.reference();
    TemplateGroup group = reference.partitions;
    if (!reference.equals(entry.summed)) {
      entry.summed = reference;
      entry.summedTo = 0;
      entry.spectrum = entry.spectra.computeIfAbsent(group.grid, grid -> grid.tiles.newSpectrum());
    }
    int stopBin = Math.min(neededTo, group.grid.tiles.binAt(reference.stopTile));
    if (entry.summedTo < stopBin) {
      if (group.lanes() > 1) {
        kernel.getSpectrum(reference.lane, stopBin, entry.spectrum);
      } else {
        data().sumProducts(group, entry.summedTo, stopBin, entry.spectrum);
      }
      entry.summedTo = stopBin;
    }
    return entry.spectrum;
  }

  Entry weights(CompressedHarmonic harmonic) {
    Entry entry = byHarmonic[harmonic.j()];
    Reference reference = harmonic.reference();
    if (!reference.equals(entry.weighed)) {
      entry.weighed = reference;
      entry.touchedCount = 0;
      ValidDataMask mask = data().mask();
      int latest = Partitioning.CELLS_PER_SECOND + FURTHEST;
      boolean holes =
          mask.missingCells(reference.enters(reference.firstBand) - FURTHEST, latest) > 0;
      for (int band = reference.firstBand; band < reference.stopBand(); band++) {
        entry.weights[band] =
            mask.weight(band, (reference.enters(band) + reference.leaves(band)) / 2);
        if (holes
            && mask.missingCells(reference.enters(band) - FURTHEST, reference.leaves(band) + latest)
                > 0) {
          entry.touched[entry.touchedCount++] = band;
        }
      }
    }
    return entry;
  }
}
