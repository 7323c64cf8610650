package org.periastron.search.detector;

import org.periastron.contract.Require;

/** A source's equatorial coordinates, and its rotation about the line of sight, in radians. */
public record SkyPosition(double rightAscension, double declination, double polarisation) {
  public SkyPosition {
    Require.finite("ra", rightAscension);
    Require.that(
        Math.abs(declination) <= Math.PI / 2 + 1e-4,
        "dec",
        declination,
        "in radians, from -π/2 to π/2");
    Require.finite("polarization", polarisation);
  }
}
