package org.periastron.search.sensitivity;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.contract.Require;
import org.periastron.search.simulation.Injection;

/** How the distances of some injections were drawn, and so the volume that each stands for. */
public enum Population {
  /** Uniform in volume. */
  VOLUME,

  /** Uniform in distance. */
  DISTANCE,

  /** Uniform in the log of the distance. */
  LOG_DISTANCE,

  /** Uniform in the cube of the chirp distance, D / ℳ^(5/6). */
  CHIRP_VOLUME;

  /**
   * Each injection's weight in Mpc³, such that the sensitive volume is the mean of weight × found.
   * The range of the draw is taken from the nearest and the farthest injection. The sphere inside
   * that range is shared among the nearest 2% of the injections, so it counts as found as often as
   * they are.
   *
   * @throws IllegalArgumentException if the injections are all at one distance
   */
  public double[] volumes(List<Injection> injections) {
    int count = injections.size();
    double[] distances =
        injections.stream()
            .mapToDouble(each -> each.observer().distanceMpc() / scale(each))
            .toArray();
    double near = StatUtils.min(distances);
    double far = StatUtils.max(distances);
    Require.that(far > near, "the injections' range of distances", far - near, "above 0");
    double nearest = StatUtils.percentile(distances, 2);
    long inner = Arrays.stream(distances).filter(distance -> distance <= nearest).count();
    double[] volumes = new double[count];
    Arrays.setAll(
        volumes,
        i ->
            Math.pow(scale(injections.get(i)), 3)
                * (shell(distances[i], near, far)
                    + (distances[i] <= nearest ? sphere(near) * count / (double) inner : 0)));
    return volumes;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private double scale(Injection injection) {
    return this == CHIRP_VOLUME ? Math.pow(injection.binary().chirpMass(), 5.0 / 6) : 1;
  }

  /** 4π r² / p(r), with p the probability density that the distance r was drawn from. */
  private double shell(double r, double near, double far) {
    return switch (this) {
      case VOLUME, CHIRP_VOLUME -> sphere(far) - sphere(near);
      case DISTANCE -> 4 * Math.PI * r * r * (far - near);
      case LOG_DISTANCE -> 4 * Math.PI * r * r * r * Math.log(far / near);
    };
  }

  private static double sphere(double radius) {
    return 4 * Math.PI / 3 * radius * radius * radius;
  }
}
