package org.periastron.search.template;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.periastron.search.SearchSettings;
import org.periastron.waveform.bank.ModelRange;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/**
 * The templates near a central template, in orthonormal coordinates: a unit step along any axis
 * gives the same mismatch. The axes come from the Fisher matrix of the dominant harmonic's phase
 * (Owen 1996), by Gram-Schmidt over ln(chirp mass), a spin common to both bodies, η and e² in turn.
 */
public final class Neighbourhood {
  public static final int AXES = 4;

  private static final int ETA = 2;
  private static final int SQUARED_E = 3;

  /** The variance of the phase that a unit step gives, in square radians: a mismatch of 1%. */
  private static final double STEP_VARIANCE = 0.02;

  /** No unit step is longer than this in each parameter, however little the phase depends on it. */
  private static final double[] LONGEST = {0.06, 0.15, 0.025, 0.015};

  /** The finite differences by which the phase is differentiated, for each parameter. */
  private static final double[] PROBE = {1e-5, 1e-3, -1e-4, 1e-4};

  private static final double LOWEST_ETA = 0.02;
  private static final double HIGHEST_E = 0.6;
  private static final double FASTEST_SPIN = 0.9;

  private final Template centre;
  private final SearchSettings settings;
  private final RealVector origin;
  private final List<RealVector> axes = new ArrayList<>();

  public Neighbourhood(Template centre, SearchSettings settings) {
    this.centre = centre;
    this.settings = settings;
    Binary binary = centre.binary();
    origin =
        new ArrayRealVector(
            new double[] {
              Math.log(binary.chirpMass()),
              0,
              binary.symmetricMassRatio(),
              Math.pow(centre.eccentricity(), 2)
            });
    RealMatrix metric = metric();
    for (int i = 0; i < AXES; i++) {
      RealVector axis = new ArrayRealVector(AXES);
      axis.setEntry(i, 1);
      for (RealVector earlier : axes) {
        axis = axis.combine(1, -metric.operate(earlier).dotProduct(axis), earlier);
      }
      axes.add(axis.mapDivide(Math.sqrt(metric.operate(axis).dotProduct(axis))));
    }
  }

  /** Moves a place along the axes of e² and of η until e² ≥ 0 and η ≤ 1/4. */
  public double[] allowed(double[] place) {
    double[] inside = place.clone();
    inside[SQUARED_E] -=
        Math.min(0, parameters(inside).getEntry(SQUARED_E))
            / axes.get(SQUARED_E).getEntry(SQUARED_E);
    inside[ETA] -=
        Math.max(0, parameters(inside).getEntry(ETA) - 0.25) / axes.get(ETA).getEntry(ETA);
    return inside;
  }

  /** The template at a place, with an id; empty if the model has none there. */
  public Optional<Template> at(double[] place, int id) {
    return template(parameters(place), id);
  }

  private RealVector parameters(double[] place) {
    RealVector sum = origin;
    for (int i = 0; i < AXES; i++) {
      sum = sum.combine(1, place[i], axes.get(i));
    }
    return sum;
  }

  private Optional<Template> template(RealVector parameters, int id) {
    double eta = Math.min(0.25, parameters.getEntry(ETA));
    double e = Math.sqrt(Math.max(0, parameters.getEntry(SQUARED_E)));
    Binary near = centre.binary();
    double shift = Math.abs(parameters.getEntry(1)) < 1e-9 ? 0 : parameters.getEntry(1);
    double total = Math.exp(parameters.getEntry(0)) / Math.pow(eta, 0.6);
    double asymmetry = Math.copySign(Math.sqrt(1 - 4 * eta), near.massAsymmetry());
    double fastest = Math.max(Math.abs(near.spin1z() + shift), Math.abs(near.spin2z() + shift));
    if (eta < Math.min(LOWEST_ETA, 0.9 * near.symmetricMassRatio())
        || e > Math.max(HIGHEST_E, 1.01 * centre.eccentricity())
        || (shift != 0 && fastest > FASTEST_SPIN)) {
      return Optional.empty();
    }
    try {
      Template template =
          new Template(
              id,
              new Binary(
                  total * (1 + asymmetry) / 2,
                  total * (1 - asymmetry) / 2,
                  near.spin1z() + shift,
                  near.spin2z() + shift),
              e < 1e-4 ? 0 : e,
              centre.referenceFrequency());
      ModelRange.require(settings.model(), template);
      return Optional.of(template);
    } catch (IllegalArgumentException outOfRange) {
      return Optional.empty();
    }
  }

  /** The Fisher matrix. A huge diagonal term pins any parameter that the model cannot vary. */
  private RealMatrix metric() {
    TemplateTrack track = TemplateTrack.of(centre, 2, settings).orElseThrow();
    PowerProfile profile = PowerProfile.of(track);
    int[] bands = IntStream.range(profile.firstBand() + 1, profile.stopBand()).toArray();
    RealVector weight = byBand(bands, band -> Math.sqrt(profile.share(band)));
    // The phase and the time are free, so a constant and a slope are taken out of each derivative.
    RealVector flat = weight.unitVector();
    RealVector slope = weight.ebeMultiply(byBand(bands, Bands::edge));
    RealVector tilt = slope.subtract(slope.projection(flat)).unitVector();
    RealMatrix derivatives = MatrixUtils.createRealMatrix(AXES, bands.length);
    double[] stiffness = new double[AXES];
    for (int i = 0; i < AXES; i++) {
      RealVector moved = origin.copy();
      moved.addToEntry(i, PROBE[i]);
      Optional<TemplateTrack> other =
          template(moved, 0).flatMap(near -> TemplateTrack.of(near, 2, settings));
      stiffness[i] = other.isPresent() ? Math.pow(LONGEST[i], -2) : 1e30;
      if (other.isPresent()) {
        double top = Math.min(track.lastFrequency(), other.get().lastFrequency());
        RealVector change =
            byBand(
                    bands,
                    band ->
                        other.get().phase(Math.min(top, Bands.edge(band)))
                            - track.phase(Math.min(top, Bands.edge(band))))
                .ebeMultiply(weight)
                .mapDivide(PROBE[i] * Math.sqrt(STEP_VARIANCE));
        derivatives.setRowVector(
            i, change.subtract(change.projection(flat)).subtract(change.projection(tilt)));
      }
    }
    return derivatives
        .multiply(derivatives.transpose())
        .add(MatrixUtils.createRealDiagonalMatrix(stiffness));
  }

  private static RealVector byBand(int[] bands, IntToDoubleFunction value) {
    return new ArrayRealVector(Arrays.stream(bands).mapToDouble(value).toArray());
  }
}
