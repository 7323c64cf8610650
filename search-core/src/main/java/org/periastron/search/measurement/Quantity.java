package org.periastron.search.measurement;

import java.util.List;
import java.util.Locale;

/**
 * The quantities that a measurement gives an interval for. Each prints as its name in a message.
 */
public enum Quantity {
  ECCENTRICITY,
  MODEL_ECCENTRICITY,
  CHIRP_MASS,
  MASS_RATIO,
  CHI_EFF,
  DISTANCE,
  INCLINATION;

  public double of(Sample sample) {
    return switch (this) {
      case ECCENTRICITY -> sample.eccentricity().standard();
      case MODEL_ECCENTRICITY -> sample.eccentricity().own();
      case CHIRP_MASS -> sample.binary().chirpMass();
      case MASS_RATIO -> sample.massRatio();
      case CHI_EFF -> sample.effectiveSpin();
      case DISTANCE -> sample.source().observer().distanceMpc();
      case INCLINATION -> sample.source().observer().inclination();
    };
  }

  public double[] of(List<Sample> samples) {
    return samples.stream().mapToDouble(this::of).toArray();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
