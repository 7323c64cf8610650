package org.periastron.waveform.orbit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.periastron.waveform.SharedData.number;

import java.util.Map;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.waveform.NeedsSharedData;
import org.periastron.waveform.PaperVectors;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.source.ReferenceOrbit;

class TessmerSchaeferEvolutionTest {
  @Test
  void theClosedFormsFollowTheIntegratedDecay() {
    assertClosedForms(PaperVectors.EXTRACT);
  }

  @Test
  @NeedsSharedData
  void theClosedFormsFollowTheIntegratedDecayInTheWholeTables() {
    assertClosedForms(PaperVectors.WHOLE);
  }

  private static void assertClosedForms(PaperVectors vectors) {
    for (Map<String, String> row : vectors.rows("evolution.csv")) {
      QuasiKeplerianOrbit from =
          new QuasiKeplerianOrbit(number(row, "eta"), number(row, "n0"), number(row, "e0"));
      QuasiKeplerianOrbit to = LeadingOrderDecay.at(from, number(row, "n"));
      LeadingOrderDecay.Remaining before = LeadingOrderDecay.remaining(from);
      LeadingOrderDecay.Remaining after = LeadingOrderDecay.remaining(to);

      assertThat(to.eccentricity())
          .as("%s", row)
          .isCloseTo(number(row, "e"), withinPercentage(1e-9));
      assertThat(before.time() - after.time())
          .as("%s", row)
          .isCloseTo(number(row, "t"), withinPercentage(1e-9));
      assertThat(before.meanAnomaly() - after.meanAnomaly())
          .as("%s", row)
          .isCloseTo(number(row, "M"), withinPercentage(1e-9));
      assertThat(before.periastronAngle() - after.periastronAngle())
          .as("%s", row)
          .isCloseTo(number(row, "lambda"), withinPercentage(1e-9));
    }
  }

  @Test
  void theQuasiKeplerianOrbitSolvesThe1pnEquationsOfMotion() {
    double eta = 0.2;
    QuasiKeplerianOrbit orbit = new QuasiKeplerianOrbit(eta, 1e-6, 0.4);
    OrbitPositions positions = new OrbitPositions(orbit);
    double du = 1e-4;
    double speed =
        positions.separation(0)
            * orbit.meanMotion()
            * (positions.azimuth(du, 0) / positions.meanAnomaly(du) + orbit.periastronAdvance());
    double[] state = {positions.separation(0), 0, 0, speed};
    double meanAnomaly = 8;

    new DormandPrince853Integrator(1e-3, 1e6, 1e-13, 1e-12)
        .integrate(new HarmonicCoordinates(eta), 0, state, meanAnomaly / orbit.meanMotion(), state);

    // The 1PN terms are of order x = 1e-4 here, and what is left out is of order x².
    double u = positions.eccentricAnomaly(meanAnomaly);
    assertThat(Math.hypot(state[0], state[1]) / positions.separation(u)).isCloseTo(1, within(1e-5));
    assertThat(Math.atan2(state[1], state[0]) + 2 * Math.PI)
        .isCloseTo(positions.azimuth(u, orbit.periastronAdvance() * meanAnomaly), within(2e-5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.05})
  void theTwoStepSolverHasItsKnownError(double k) {
    QuasiKeplerianOrbit orbit = new QuasiKeplerianOrbit(0.25, Math.pow(k / 3, 1.5), 0);

    double n =
        StationarySolver.TWO_STEP
            .find(orbit, Line.DOMINANT, 2 * (1 + k) * orbit.meanMotion())
            .meanMotion();

    assertThat(n / orbit.meanMotion() - 1).isCloseTo(-5.0 / 3 * k * k, withinPercentage(5));
  }

  @ParameterizedTest
  @CsvSource({
    "0.1, 1.1, 8e-6",
    "0.1, 1.2, 3e-4",
    "0.4, 1.1, 4e-7",
    "0.4, 1.2, 1e-5",
    "0.7, 1.1, 9e-8",
    "0.7, 1.2, 3e-6"
  })
  void theKappaSeriesHasItsKnownError(double e0, double ratio, double error) {
    assertThat(
            Math.abs(
                KappaSeries.eccentricity(e0, ratio - 1)
                        / LeadingOrderDecay.eccentricityAfter(e0, ratio)
                    - 1))
        .isCloseTo(error, withinPercentage(40));
  }

  @ParameterizedTest
  @CsvSource({
    "DANBY_BURKARDT, 0, 0.05, 1.49, 1e-5",
    "DANBY_BURKARDT, 0, 0.7, 1.49, 1e-5",
    "KAPPA_SERIES, 3, 0.3, 1.15, 3e-4",
    "TWO_STEP, 3, 0.3, 3, 1e-3"
  })
  void withinTheirRangeThePapersSolversAgreeWithNewton(
      StationarySolver solver, int j, double e0, double ratio, double tolerance) {
    Sweep exact = sweep(StationarySolver.NEWTON, j, e0);
    double frequency = ratio * exact.lowestFrequency();

    assertThat(exact.stateAt(frequency).frequency(new Line(j, 2)))
        .isCloseTo(frequency, withinPercentage(1e-10));
    assertThat(
            sweep(solver, j, e0).stateAt(frequency).eccentricity()
                / exact.stateAt(frequency).eccentricity())
        .isCloseTo(1, within(tolerance));
  }

  @ParameterizedTest
  @CsvSource({
    "DANBY_BURKARDT, 0, 2, from 1 to 1.5 times",
    "DANBY_BURKARDT, 2, 1.1, needs j = 0",
    "KAPPA_SERIES, 2, 1.5, from 0.8 to 1.2",
    "TWO_STEP, 2, 100, at most 0.1",
    "TWO_STEP, 0, 1.1, j is 0"
  })
  void outsideItTheySaySo(StationarySolver solver, int j, double ratio, String message) {
    Sweep sweep = sweep(solver, j, 0.3);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> sweep.stateAt(ratio * sweep.lowestFrequency()))
        .withMessageContaining(solver + " is outside its range")
        .withMessageContaining(message);
  }

  @Test
  void spinIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                new TessmerSchaeferEvolution(
                    new Binary(2, 2, 0, 0.1),
                    ReferenceOrbit.at(20, 0),
                    Extent.FROM_REFERENCE,
                    StationarySolver.NEWTON))
        .withMessageContaining("spin2z is 0.1");
  }

  private static Sweep sweep(StationarySolver solver, int j, double e0) {
    return new TessmerSchaeferEvolution(
            Binary.withoutSpin(1.4, 1.2), ReferenceOrbit.at(5, e0), Extent.FROM_REFERENCE, solver)
        .sweep(new Line(j, 2))
        .orElseThrow();
  }

  /** The relative acceleration at 1PN order, for position and velocity in a plane. */
  private record HarmonicCoordinates(double eta) implements FirstOrderDifferentialEquations {
    @Override
    public int getDimension() {
      return 4;
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] rate) {
      double r = Math.hypot(y[0], y[1]);
      double radial = (y[0] * y[2] + y[1] * y[3]) / r;
      double along =
          1
              + (1 + 3 * eta) * (y[2] * y[2] + y[3] * y[3])
              - 1.5 * eta * radial * radial
              - (4 + 2 * eta) / r;
      for (int i = 0; i < 2; i++) {
        rate[i] = y[i + 2];
        rate[i + 2] = -(along * y[i] / r - (4 - 2 * eta) * radial * y[i + 2]) / (r * r);
      }
    }
  }
}
