package org.periastron.cli.plot;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.periastron.cli.figure.Axis;
import org.periastron.cli.figure.Figure;
import org.periastron.waveform.bank.FittingFactors;
import org.periastron.waveform.bank.Range;

/** A picture of how well a bank covers its region. */
public final class FittingFactorPlot {
  private static final int GROUPS = 3;

  private FittingFactorPlot() {}

  /**
   * Each signal against its chirp mass, coloured by eccentricity, with a line at the minimal match.
   */
  public static void draw(Path file, List<FittingFactors.Fit> fits, double minimalMatch) {
    Range all = Range.spanning(fits.stream().mapToDouble(fit -> fit.signal().eccentricity()));
    double width = (all.high() - all.low()) / GROUPS;
    Axis masses =
        Axis.around(
            "Chirp mass (solar masses)",
            false,
            fits.stream().mapToDouble(fit -> fit.signal().binary().chirpMass()));
    Figure figure =
        new Figure(
            masses,
            Axis.around(
                "Fitting factor",
                false,
                DoubleStream.concat(
                    DoubleStream.of(minimalMatch, 1),
                    fits.stream().mapToDouble(FittingFactors.Fit::match))));
    figure.line("candidate", 2, i -> i == 0 ? masses.low() : masses.high(), i -> minimalMatch);
    Map<Integer, List<FittingFactors.Fit>> groups = new TreeMap<>();
    for (FittingFactors.Fit fit : fits) {
      int group = width < 0.001 ? 0 : (int) ((fit.signal().eccentricity() - all.low()) / width);
      groups.computeIfAbsent(Math.min(GROUPS - 1, group), none -> new ArrayList<>()).add(fit);
    }
    groups.forEach(
        (i, group) -> {
          group.forEach(
              fit ->
                  figure.marker("series" + i, fit.signal().binary().chirpMass(), fit.match(), ""));
          figure.key(
              "series" + i,
              String.format(
                  Locale.ROOT,
                  "e from %.3f to %.3f",
                  all.low() + i * width,
                  all.low() + (i + 1) * width));
        });
    figure.save(file, "Fitting factors of " + fits.size() + " random signals");
  }
}
