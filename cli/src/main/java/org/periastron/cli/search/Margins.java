package org.periastron.cli.search;

import org.periastron.formats.config.Config;
import org.periastron.search.coincidence.LeadSlides;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Interval;

/** The strain that a search reads on either side of the time that it reports. */
public final class Margins {
  /** No template has a useful share of its SNR further back than so many seconds. */
  public static final int LONGEST_TEMPLATE = 300;

  /** The PSD drift needs 32 s of settled spectrum, and the whitening is redesigned every 8 s. */
  private static final int SETTLING = 40;

  /** Reading starts at a multiple of this, so that abutting chunks whiten their seam alike. */
  private static final int GRID = 8;

  private Margins() {}

  /** {@code templateSeconds} is how far back the longest template reaches. */
  public static Interval around(Interval reported, Config config, int templateSeconds) {
    double slides = LeadSlides.reach(config.search());
    long before =
        Math.min(LONGEST_TEMPLATE, templateSeconds)
            + (long) Math.max(slides + GRID, config.conditioning().spectrumSeconds() + SETTLING);
    long after =
        config.conditioning().warmUpSeconds() + (long) Math.ceil(config.search().candidateWindow());
    return Interval.ofSeconds(
        Math.max(0, reported.from().seconds() - before) / GRID * GRID,
        Math.min(GpsTime.LAST_SECOND, reported.to().seconds() + after));
  }
}
