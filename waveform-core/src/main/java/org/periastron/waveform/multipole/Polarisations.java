package org.periastron.waveform.multipole;

import org.apache.commons.math3.complex.Complex;
import org.periastron.contract.Supported;

/** A complex amplitude for each of the two polarisations. */
@Supported
public record Polarisations(Complex plus, Complex cross) {
  public static final Polarisations ZERO = new Polarisations(Complex.ZERO, Complex.ZERO);

  public Polarisations times(double factor) {
    return new Polarisations(plus.multiply(factor), cross.multiply(factor));
  }

  public Polarisations times(Complex factor) {
    return new Polarisations(plus.multiply(factor), cross.multiply(factor));
  }

  public Polarisations add(Polarisations other) {
    return new Polarisations(plus.add(other.plus), cross.add(other.cross));
  }

  public Polarisations conjugate() {
    return new Polarisations(plus.conjugate(), cross.conjugate());
  }
}
