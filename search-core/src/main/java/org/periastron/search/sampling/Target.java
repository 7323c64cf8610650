package org.periastron.search.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;
import org.periastron.search.likelihood.BandedTemplate;
import org.periastron.search.likelihood.EventLikelihood;
import org.periastron.search.likelihood.FisherMatrix;
import org.periastron.search.likelihood.Profile;
import org.periastron.waveform.bank.Template;

/** A prior, and the likelihood of some of the harmonics. */
final class Target {
  /**
   * The steps of the Fisher matrix, along each axis once it is linear. The last is a share of its
   * value.
   */
  private static final double[] STEPS = {2e-4, 1e-3, 1e-2, 2e-3, 1e-4};

  /** A bump that fits this SNR² lets the phase stray by about a radian in all. No bump is wider. */
  static final double BLUNT = 2;

  final EventLikelihood event;
  final Coordinates coordinates;
  private final Function<Template, Optional<BandedTemplate>> maker;
  private final IdentityHashMap<double[], Optional<double[][]>> fishers = new IdentityHashMap<>();

  Target(EventLikelihood event, Priors priors, Function<Template, Optional<BandedTemplate>> maker) {
    this.event = event;
    this.maker = maker;
    coordinates = new Coordinates(priors);
  }

  /** Empty where the model has no template, or the strain none of it. */
  Optional<Profile> profile(double[] place) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the sampler was interrupted");
    }
    return banded(place)
        .map(template -> new Profile(event, template))
        .filter(profile -> Double.isFinite(profile.logLikelihood()));
  }

  /** A bump at a place that fits an SNR²; empty where the model has no template. */
  Optional<Bump> bump(double[] place, double sharpness) {
    return fisher(place)
        .map(fisher -> new Bump(coordinates, place, fisher, Math.max(BLUNT, sharpness)));
  }

  /**
   * A bump that is as thin as another target's bump at an SNR², and that spans the nearest few
   * fringes of this target's side harmonics.
   */
  Optional<Bump> acrossFringes(double[] place, Target dominant, double squaredSnr) {
    return fisher(place)
        .flatMap(
            own ->
                dominant
                    .fisher(place)
                    .map(
                        thin -> {
                          double[][] sum = new double[own.length][];
                          Arrays.setAll(
                              sum,
                              i ->
                                  MathArrays.ebeAdd(
                                      MathArrays.scale(BLUNT, own[i]),
                                      MathArrays.scale(squaredSnr, thin[i])));
                          return new Bump(coordinates, place, sum, 1);
                        }));
  }

  /**
   * A bump that keeps only the late part of a template in step, and lets a share of its power, from
   * the start, drift.
   */
  Optional<Bump> acrossEarlyParts(double[] place, double share, double sharpness) {
    return banded(place)
        .map(
            centre ->
                new Bump(
                    coordinates, place, fisher(place, centre, share), Math.max(BLUNT, sharpness)));
  }

  private Optional<double[][]> fisher(double[] place) {
    return fishers.computeIfAbsent(
        place, key -> banded(place).map(centre -> fisher(place, centre, 0)));
  }

  private double[][] fisher(double[] place, BandedTemplate centre, double skipped) {
    List<BandedTemplate> neighbours = new ArrayList<>();
    double[] steps = new double[Coordinates.AXES + FisherMatrix.NUISANCES];
    Arrays.fill(steps, 1);
    for (int axis = 0; axis < Coordinates.AXES; axis++) {
      if (coordinates.isFree(axis)) {
        double step = STEPS[axis] * (axis == Coordinates.AXES - 1 ? place[axis] : 1);
        Optional<BandedTemplate> forwards = moved(place, axis, step);
        steps[neighbours.size()] = forwards.isPresent() ? step : -step;
        neighbours.add(
            (forwards.isPresent() ? forwards : moved(place, axis, -step)).orElse(centre));
      }
    }
    double[][] fisher = FisherMatrix.of(event, centre, neighbours, skipped);
    for (int i = 0; i < fisher.length; i++) {
      for (int k = 0; k < fisher.length; k++) {
        fisher[i][k] /= steps[i] * steps[k];
      }
    }
    return fisher;
  }

  private Optional<BandedTemplate> moved(double[] place, int axis, double step) {
    double[] moved = place.clone();
    double value = Coordinates.linear(place, axis) + step;
    moved[axis] = axis < Coordinates.SQUARED ? Math.sqrt(value) : value;
    return banded(moved);
  }

  private Optional<BandedTemplate> banded(double[] place) {
    Template template;
    try {
      template = coordinates.template(place);
    } catch (IllegalArgumentException noSuchBinary) {
      return Optional.empty();
    }
    return maker.apply(template);
  }
}
