package org.periastron.search.detector;

import java.util.Arrays;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.util.MathUtils;
import org.periastron.search.strain.GpsTime;

/**
 * The detectors, with the geometry that LALSuite gives them: the vertex's longitude, latitude and
 * height on the WGS 84 ellipsoid, then each arm's altitude and its azimuth east of north. Antenna
 * patterns follow Anderson et al. (2001, appendix B).
 */
@SuppressWarnings("ImmutableEnumChecker")
public enum Interferometer {
  H1(-2.08405676917, 0.81079526383, 142.554, -6.195e-4, 5.6548771858, 1.25e-5, 4.0840806961),
  L1(-1.58430937078, 0.53342313506, -6.574, -3.121e-4, 4.4031777382, -6.107e-4, 2.8323814869),
  V1(0.18333805213, 0.76151183984, 51.884, 0, 0.3391628563, 0, 5.0515518188),
  K1(2.396441015, 0.6355068497, 414.181, 3.1414e-3, 1.0541130304, -3.627e-3, -0.5166798234),
  G1(0.17116780435, 0.91184982752, 114.425, 0, 1.1936010122, 0, 5.8303928375),
  H2(-2.08405676917, 0.81079526383, 142.554, -6.195e-4, 5.6548771858, 1.25e-5, 4.0840806961),
  I1(1.34444215058, 0.34231676739, 440, 0, 5.8012013435, 0, 4.2303905487),
  E1(0.18333805213, 0.76151183984, 51.884, 0, 0.3391628563, 0, 5.5751504898),
  E2(0.1840585887, 0.7629930799, 59.735, -7.8362e-4, 4.5284509659, -1.57024e-3, 3.4812531471),
  E3(0.1819299673, 0.76270463257, 59.727, -1.56852e-3, 2.4325857162, -7.819e-4, 1.3853876591);

  private static final double EQUATORIAL_RADIUS = 6_378_137;
  private static final double POLAR_RADIUS = 6_356_752.314;
  private static final double SPEED_OF_LIGHT = 299_792_458;

  private final Vector3D vertex;
  private final Vector3D armX;
  private final Vector3D armY;

  /**
   * How a detector sees a source: its strain is plus × h+ + cross × h×, arriving {@code delay}
   * seconds after the wave passes the centre of the Earth.
   */
  public record Response(double plus, double cross, double delay) {}

  Interferometer(
      double longitude,
      double latitude,
      double height,
      double altitudeX,
      double azimuthX,
      double altitudeY,
      double azimuthY) {
    Vector3D up = new Vector3D(longitude, latitude);
    Vector3D east = new Vector3D(longitude + Math.PI / 2, 0);
    Vector3D north = up.crossProduct(east);
    double a = EQUATORIAL_RADIUS;
    double b = POLAR_RADIUS;
    double r = Math.hypot(a * Math.cos(latitude), b * Math.sin(latitude));
    vertex =
        new Vector3D(a * a / r * up.getX(), a * a / r * up.getY(), b * b / r * up.getZ())
            .add(height, up);
    armX = arm(altitudeX, azimuthX, east, north, up);
    armY = arm(altitudeY, azimuthY, east, north, up);
  }

  public static boolean isKnown(String name) {
    return Arrays.stream(values()).anyMatch(site -> site.name().equals(name));
  }

  public static Interferometer named(String name) {
    if (!isKnown(name)) {
      throw new IllegalArgumentException(
          "the geometry of detector '%s' is not known; use one of %s"
              .formatted(name, Arrays.toString(values())));
    }
    return valueOf(name);
  }

  /** Whether two detectors are known to stand within a millisecond of light of each other. */
  public static boolean shareASite(String a, String b) {
    return isKnown(a) && isKnown(b) && named(a).lightTravelTime(named(b)) < 1e-3;
  }

  /** The longest that a wave can take from here to another detector, in seconds. */
  public double lightTravelTime(Interferometer other) {
    return vertex.distance(other.vertex) / SPEED_OF_LIGHT;
  }

  public Response response(SkyPosition sky, GpsTime time) {
    double longitude = sky.rightAscension() - SiderealTime.greenwichMean(time);
    Vector3D source = new Vector3D(longitude, sky.declination());
    Vector3D west = new Vector3D(longitude - Math.PI / 2, 0);
    Vector3D north = west.crossProduct(source);
    double cos = Math.cos(sky.polarisation());
    double sin = Math.sin(sky.polarisation());
    Vector3D x = new Vector3D(cos, west, sin, north);
    Vector3D y = new Vector3D(-sin, west, cos, north);
    return new Response(
        strain(x, x) - strain(y, y), 2 * strain(x, y), -vertex.dotProduct(source) / SPEED_OF_LIGHT);
  }

  /** The contraction u·D·v with the detector tensor D = (X ⊗ X - Y ⊗ Y) / 2 of the arms X and Y. */
  private double strain(Vector3D u, Vector3D v) {
    return (armX.dotProduct(u) * armX.dotProduct(v) - armY.dotProduct(u) * armY.dotProduct(v)) / 2;
  }

  private static Vector3D arm(
      double altitude, double azimuth, Vector3D east, Vector3D north, Vector3D up) {
    double level = Math.cos(altitude);
    return new Vector3D(
        level * Math.sin(azimuth), east, level * Math.cos(azimuth), north, Math.sin(altitude), up);
  }

  /**
   * A point of the ring of the sky from which a wave reaches another detector {@code delay} seconds
   * after this one. Over an isotropic sky, both the delay and the azimuth on the ring are uniform.
   */
  public SkyPosition onRing(Interferometer other, double delay, double azimuth, GpsTime time) {
    Vector3D axis = vertex.subtract(other.vertex).normalize();
    Vector3D across = axis.orthogonal();
    double cos = delay / lightTravelTime(other);
    double sin = Math.sqrt(1 - cos * cos);
    Vector3D source =
        new Vector3D(
            cos,
            axis,
            sin * Math.cos(azimuth),
            across,
            sin * Math.sin(azimuth),
            axis.crossProduct(across));
    return new SkyPosition(
        MathUtils.normalizeAngle(
            Math.atan2(source.getY(), source.getX()) + SiderealTime.greenwichMean(time), Math.PI),
        Math.asin(Math.max(-1, Math.min(1, source.getZ()))),
        0);
  }
}
