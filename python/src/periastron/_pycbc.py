"""The models as PyCBC approximants. The package's entry points name these functions."""

from collections.abc import Callable
from typing import Any

import numpy as np

from periastron._waveform import Source, waveform

_USUAL_TOP_HERTZ = 2048
_RINGDOWN_SECONDS = 0.1


def _source(model: str, given: dict[str, Any]) -> dict[str, Any]:
    """As in LALSuite, an f_ref of 0 means f_lower."""
    if any(given.get(f"spin{body}{axis}") for body in "12" for axis in "xy"):
        raise ValueError("Periastron's models take only spins along the orbit's axis")
    same = ("mass1", "mass2", "spin1z", "spin2z", "eccentricity", "inclination", "f_lower")
    return {name: given.get(name) or 0 for name in same} | {
        "model": model,
        "f_ref": given.get("f_ref") or given["f_lower"],
        "mean_anomaly": given.get("mean_per_ano") or 0,
        "azimuth": -(given.get("coa_phase") or 0),
        "distance": given.get("distance", 1),
    }


def _on_a_grid(model: str) -> Callable[..., Any]:
    def generate(**given: Any) -> Any:
        from pycbc.types import FrequencySeries

        step = given["delta_f"]
        hertz = step * np.arange(int((given.get("f_final") or _USUAL_TOP_HERTZ) / step) + 1)
        both = waveform(hertz, **_source(model, given))
        return tuple(FrequencySeries(h, delta_f=step, epoch=-1 / step) for h in both)

    return generate


def _length(model: str) -> Callable[..., float]:
    def seconds(**given: Any) -> float:
        signal = Source(**_source(model, given)).sampled(_USUAL_TOP_HERTZ)
        return float(signal.seconds()) + _RINGDOWN_SECONDS

    return seconds


imr, imr_length = _on_a_grid("eccentric-imr"), _length("eccentric-imr")
inspiral, inspiral_length = _on_a_grid("eccentric-3.5pn"), _length("eccentric-3.5pn")
inspiral_3pn, inspiral_3pn_length = _on_a_grid("eccentric-3pn"), _length("eccentric-3pn")
paper, paper_length = _on_a_grid("tessmer-schaefer"), _length("tessmer-schaefer")
