package org.periastron.search.sampling;

import java.util.List;
import java.util.SplittableRandom;

/** Some bumps of equal weight, or a survey of the whole prior if there are none. */
record Mixture(Coordinates coordinates, List<Bump> bumps) {
  /** The draws take the bumps in turn. */
  double[] draw(int index, SplittableRandom random) {
    return bumps.isEmpty()
        ? coordinates.draw(random)
        : bumps.get(index % bumps.size()).draw(random);
  }

  /** {@code prior} is the prior's density at the place. */
  double density(double[] place, double prior) {
    double sum = 0;
    for (Bump bump : bumps) {
      sum += bump.density(place);
    }
    return bumps.isEmpty() ? prior * coordinates.surveyOverPrior(place) : sum / bumps.size();
  }
}
