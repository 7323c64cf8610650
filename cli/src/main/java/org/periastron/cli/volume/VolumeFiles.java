package org.periastron.cli.volume;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.periastron.cli.figure.Axis;
import org.periastron.cli.figure.Figure;
import org.periastron.cli.report.Wording;
import org.periastron.formats.text.CsvTable;
import org.periastron.search.sensitivity.SensitiveVolume;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.Seconds;

/** Writes a campaign's tables and plots. */
public final class VolumeFiles {
  private static final String VOLUME = "volume";
  private static final String FOUND = "found-missed";
  private static final String VOLUME_TIME = "volume-time.csv";

  public static final List<String> NAMES =
      List.of(VOLUME + ".csv", VOLUME + ".png", FOUND + ".csv", FOUND + ".png", VOLUME_TIME);

  private static final double GPC3 = 1e9;
  private static final int CURVE_POINTS = 60;

  private VolumeFiles() {}

  public static void write(Campaign campaign, Path folder) {
    CsvTable.write(
        folder.resolve(VOLUME + ".csv"),
        "far_hz,ranking_statistic,found,missed,volume_mpc3,volume_error_mpc3,distance_mpc",
        campaign.points().stream().map(point -> row(campaign, point)));
    CsvTable.write(
        folder.resolve(FOUND + ".csv"),
        "end_time,chirp_mass,eccentricity,distance,ranking_statistic,far_hz",
        IntStream.range(0, campaign.injections().size()).mapToObj(i -> row(campaign, i)));
    CsvTable.write(
        folder.resolve(VOLUME_TIME),
        "far_hz,chirp_mass_low,chirp_mass_high,eccentricity_low,eccentricity_high,injections,found,vt_gpc3_years,vt_error_gpc3_years",
        campaign.points().stream()
            .flatMap(point -> VolumeTime.of(campaign, point.hertz()).stream())
            .map(
                bin ->
                    CsvTable.line(
                        bin.hertz(),
                        bin.chirpMass().low(),
                        bin.chirpMass().high(),
                        bin.eccentricity().low(),
                        bin.eccentricity().high(),
                        bin.injections(),
                        bin.found(),
                        bin.value(),
                        bin.error())));
    drawVolume(campaign.volume(), folder.resolve(VOLUME + ".png"));
    drawFound(campaign, folder.resolve(FOUND + ".png"));
  }

  private static String row(Campaign campaign, SensitiveVolume.Point point) {
    return CsvTable.line(
        point.hertz(),
        point.threshold(),
        point.found(),
        campaign.injections().size() - point.found(),
        point.volume(),
        point.totalError(),
        point.distance());
  }

  /** The last two cells are empty for an injection with no candidate. */
  private static String row(Campaign campaign, int index) {
    Injection injection = campaign.injections().get(index);
    OptionalDouble statistic = campaign.volume().statistic(index);
    return CsvTable.line(
        injection.endTime(),
        injection.binary().chirpMass(),
        injection.orbit().eccentricity(),
        injection.observer().distanceMpc(),
        statistic.isPresent() ? statistic.getAsDouble() : "",
        statistic.isPresent() ? campaign.volume().hertz(statistic.getAsDouble()) : "");
  }

  private static void drawVolume(SensitiveVolume volume, Path file) {
    double range = Math.max(10, 1e-3 / volume.lowestHertz());
    List<SensitiveVolume.Point> curve =
        IntStream.rangeClosed(0, CURVE_POINTS)
            .mapToObj(
                i -> volume.at(volume.lowestHertz() * Math.pow(range, (double) i / CURVE_POINTS)))
            .toList();
    double top =
        curve.stream()
            .mapToDouble(point -> point.volume() + point.totalError())
            .max()
            .orElseThrow();
    Figure figure =
        new Figure(
            Axis.around(
                "False alarms a year",
                true,
                curve.stream().mapToDouble(point -> Seconds.YEAR * point.hertz())),
            Axis.around("Volume (cubic Gpc)", false, DoubleStream.of(0, top / GPC3)));
    for (int side = -1; side <= 1; side++) {
      int sign = side;
      figure.line(
          side == 0 ? "series0" : "series1",
          curve.size(),
          i -> Seconds.YEAR * curve.get(i).hertz(),
          i -> (curve.get(i).volume() + sign * curve.get(i).totalError()) / GPC3);
    }
    figure.key("series0", "volume");
    figure.key("series1", "one standard deviation");
    figure.save(file, "Sensitive volume against false-alarm rate");
  }

  private static void drawFound(Campaign campaign, Path file) {
    List<Injection> injections = campaign.injections();
    double hertz = Math.max(1 / Seconds.MONTH, campaign.volume().lowestHertz());
    double[] found = campaign.volume().found(hertz);
    Figure figure =
        new Figure(
            Axis.around(
                "Chirp mass (solar masses)",
                true,
                injections.stream().mapToDouble(each -> each.binary().chirpMass())),
            Axis.around(
                "Distance (Mpc)",
                true,
                injections.stream().mapToDouble(each -> each.observer().distanceMpc())));
    for (int i = 0; i < injections.size(); i++) {
      Injection each = injections.get(i);
      figure.marker(
          found[i] > 0 ? "series0" : "series1",
          each.binary().chirpMass(),
          each.observer().distanceMpc(),
          "");
    }
    figure.key("series0", "found");
    figure.key("series1", "missed");
    figure.save(file, "Found and missed at one false alarm in " + Wording.duration(1 / hertz));
  }
}
