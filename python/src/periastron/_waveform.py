"""Periastron's waveform models as arrays."""

from dataclasses import dataclass
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from periastron._java import java_class

Spectrum = NDArray[np.complex128]


@dataclass(frozen=True)
class Source:
    """A binary, its orbit at f22 = `f_ref`, and its observer.

    Masses are detector-frame solar masses, the distance is in Mpc, and angles are radians.
    `amplitudes` is "quadrupole" or "1pn"; by default it is the model's own.
    """

    mass1: float
    mass2: float
    spin1z: float = 0
    spin2z: float = 0
    eccentricity: float = 0
    f_ref: float = 20
    mean_anomaly: float = 0
    periastron_angle: float = 0
    inclination: float = 0
    azimuth: float = 0
    distance: float = 100
    f_lower: float = 20
    model: str = "eccentric-imr"
    amplitudes: str | None = None

    def sampled(self, highest: float) -> Any:
        """The Java object that gives its spectrum up to a frequency."""
        models = java_class("WaveformModel")
        try:
            model = models.named(self.model)
            return java_class("SampledWaveform")(
                model.withAmplitudes(self.amplitudes) if self.amplitudes else model,
                _new("Binary", self.mass1, self.mass2, self.spin1z, self.spin2z),
                java_class("source.ReferenceOrbit")(
                    java_class("source.Crossing").dominant(float(self.f_ref)),
                    *map(float, (self.eccentricity, self.mean_anomaly, self.periastron_angle)),
                ),
                _new("Observer", self.inclination, self.azimuth, self.distance),
                float(self.f_lower),
                float(max(highest, self.f_lower)),
            )
        except jpype.JClass("java.lang.IllegalArgumentException") as problem:
            raise ValueError(str(problem.getMessage())) from None


def waveform(
    frequencies: ArrayLike, mass1: float, mass2: float, **others: Any
) -> tuple[Spectrum, Spectrum]:
    """h+ and hx in strain per hertz, with the signal's end at time zero. See `Source`."""
    hertz = _checked(frequencies)
    signal = Source(mass1, mass2, **others).sampled(hertz.max(initial=0))
    return _sum(signal, 0, len(signal.lines()) // 2, hertz)


def harmonics(
    frequencies: ArrayLike, mass1: float, mass2: float, **others: Any
) -> dict[tuple[int, int], tuple[Spectrum, Spectrum]]:
    """The same for each line (j, m) by itself. The dominant line is (2, 2)."""
    hertz = _checked(frequencies)
    signal = Source(mass1, mass2, **others).sampled(hertz.max(initial=0))
    lines = np.reshape(signal.lines(), (-1, 2))
    return {(int(j), int(m)): _sum(signal, i, i + 1, hertz) for i, (j, m) in enumerate(lines)}


def _new(name: str, *numbers: float) -> Any:
    return java_class(f"source.{name}")(*map(float, numbers))


def _checked(frequencies: ArrayLike) -> NDArray[np.float64]:
    hertz = np.ascontiguousarray(frequencies, float)
    if hertz.ndim != 1 or not np.isfinite(hertz).all():
        raise ValueError("the frequencies must be a one-dimensional series of finite numbers")
    return hertz


def _sum(
    signal: Any, first: int, stop: int, hertz: NDArray[np.float64]
) -> tuple[Spectrum, Spectrum]:
    sums = signal.sum(first, stop, jpype.JArray(jpype.JDouble)(hertz))
    both = np.array(sums, float).view(complex).reshape(-1, 2)
    return both[:, 0].copy(), both[:, 1].copy()
