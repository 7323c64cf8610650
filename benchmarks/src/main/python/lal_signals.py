"""Writes circular signals from across the preset black-holes, for the benchmark `recovery`.

Usage: lal_signals.py FOLDER. It needs lalsuite, whose IMRPhenomD makes them.
"""

import sys
from pathlib import Path

import lal
import lalsimulation
import numpy as np

SIGNALS = 130
STEP_HERTZ = 1 / 32


def write(file: Path, mass1: float, mass2: float, spin1z: float, spin2z: float) -> None:
    plus, _ = lalsimulation.SimInspiralChooseFDWaveform(
        *(mass1 * lal.MSUN_SI, mass2 * lal.MSUN_SI, 0, 0, spin1z, 0, 0, spin2z),
        *(1e8 * lal.PC_SI, 0, 0, 0, 0, 0),
        *(STEP_HERTZ, 13, 1000, 20, None, lalsimulation.IMRPhenomD),
    )
    hertz = STEP_HERTZ * np.arange(plus.data.length)
    spectrum = plus.data.data * np.sin(np.pi / 2 * np.clip((hertz - 13) / 4, 0, 1)) ** 2
    rows = np.column_stack([hertz, spectrum.real, spectrum.imag])[(hertz >= 13) & (hertz < 1000)]
    np.savetxt(file, rows, fmt="%.9g", delimiter=",", header="f_hz,re,im", comments="")


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    random = np.random.default_rng(1)
    written = 0
    while written < SIGNALS:
        chirp_mass = 7 * (150 / 7) ** random.uniform()
        ratio = random.uniform(1, 6)
        mass1 = chirp_mass * ratio**0.4 * (1 + ratio) ** 0.2
        if mass1 <= 400:
            write(folder / f"{written:03}.csv", mass1, mass1 / ratio, *random.uniform(-0.5, 0.5, 2))
            written += 1


if __name__ == "__main__":
    main(Path(sys.argv[1]))
