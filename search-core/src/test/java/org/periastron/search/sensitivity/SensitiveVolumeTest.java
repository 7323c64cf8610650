package org.periastron.search.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.periastron.search.detector.SkyPosition;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;

class SensitiveVolumeTest {
  /** One event in the background at 30, ten at 25 and a hundred at 20, in a million seconds. */
  private static final BackgroundCurve NOISE =
      new BackgroundCurve(
          new GpsTime(0),
          1000,
          1e6,
          List.of(
              new BackgroundCurve.Point(30, 1),
              new BackgroundCurve.Point(25, 10),
              new BackgroundCurve.Point(20, 100)),
          0,
          true);

  /**
   * The made-up search gives a statistic of 25 at 400 Mpc, so it sees just that sphere at that
   * threshold.
   */
  @ParameterizedTest
  @EnumSource(Population.class)
  void howeverTheDistancesAreDrawnTheVolumeIsThatOfTheSphere(Population population) {
    Random random = new Random(1);
    List<Injection> injections = new ArrayList<>();
    NavigableMap<GpsTime, Double> candidates = new TreeMap<>();
    for (int i = 0; i < 4000; i++) {
      double u = random.nextDouble();
      double distance =
          switch (population) {
            case VOLUME, CHIRP_VOLUME -> 200 * Math.cbrt(1 + 63 * u);
            case DISTANCE -> 200 + 600 * u;
            case LOG_DISTANCE -> 200 * Math.pow(4, u);
          };
      GpsTime time = GpsTime.of(10L * i, 0);
      injections.add(
          new Injection(
              Binary.withoutSpin(9, 9),
              ReferenceOrbit.at(20, 0),
              new Observer(0, 0, distance),
              new SkyPosition(0, 0, 0),
              time,
              OptionalDouble.empty()));
      candidates.put(time.plus(0.1), 25 * 400 / distance);
      candidates.put(time.plus(3), 99.0);
    }
    SensitiveVolume volume =
        new SensitiveVolume(
            injections.stream().map(Injection::endTime).toList(),
            population.volumes(injections),
            candidates,
            NOISE,
            0.5);
    SensitiveVolume.Point point = volume.at(1.5e-5);
    assertThat(point.threshold()).isEqualTo(25);
    assertThat(point.volume())
        .isCloseTo(4 * Math.PI / 3 * Math.pow(400, 3), within(3 * point.error()));
    assertThat(point.error() / point.volume()).isBetween(0.01, 0.06);
    assertThat(point.distance()).isCloseTo(400, withinPercentage(5));
    assertThat(volume.hertz(27)).isEqualTo(2e-6);
  }
}
