"""Whitened strain as the Avro messages of the strain.whitened topic."""

import io
import json
import re
from collections.abc import Iterator
from fractions import Fraction
from importlib.resources import files
from typing import Any

import fastavro
import numpy as np
from numpy.typing import NDArray

SAMPLE_RATE = 2048

# With the samples of one second, this keeps a message under Kafka's usual limit of 1 MB.
_LONGEST_SPECTRUM = 200_000
_LAST_SECOND = 8_000_000_000
_SCHEMA = fastavro.parse_schema(
    json.loads(files("periastron").joinpath("strain-segment.avsc").read_text("utf-8"))
)


def data_messages(
    detector: str,
    start: int,
    samples: NDArray[np.float32],
    gated: NDArray[np.bool_],
    spectrum: dict[str, Any] | None,
) -> Iterator[bytes]:
    """One for each GPS second. `start` counts samples, and those not finite are invalid."""
    edges = range(SAMPLE_RATE - start % SAMPLE_RATE, len(samples), SAMPLE_RATE)
    for part, cut in zip(np.split(samples, edges), np.split(gated, edges), strict=True):
        invalid = ~np.isfinite(part)
        yield message(
            detector,
            "DATA",
            start,
            sample_count=len(part),
            samples=np.where(invalid | cut, 0, part).astype("<f4").tobytes(),
            invalid=_spans(invalid),
            gated=_spans(cut & ~invalid),
            spectrum=spectrum,
        )
        start += len(part)


def message(detector: str, kind: str, start: int, **fields: Any) -> bytes:
    if not re.fullmatch("[A-Z][A-Z0-9]{0,7}", detector):
        raise ValueError(f"the detector is {detector!r}; it must be capitals and digits, like H1")
    seconds, within = divmod(start, SAMPLE_RATE)
    record = {
        "schema_version": 1,
        "detector": detector,
        "kind": kind,
        "gps_seconds": seconds,
        "gps_nanoseconds": (within * 10**9 + SAMPLE_RATE // 2) // SAMPLE_RATE,
        "sample_rate": SAMPLE_RATE,
        "sample_count": 0,
        "samples": b"",
        "invalid": [],
        "gated": [],
        "spectrum": None,
    }
    encoded = io.BytesIO()
    fastavro.schemaless_writer(encoded, _SCHEMA, record | fields)
    return encoded.getvalue()


def position(gps_time: Any) -> int:
    """The count of samples from GPS zero to a time, which must be on one."""
    seconds = float(gps_time.to_value("s") if hasattr(gps_time, "to_value") else gps_time)
    if not 0 <= seconds <= _LAST_SECOND:
        raise ValueError(f"the GPS time is {seconds}; it must be from 0 to {_LAST_SECOND}")
    exact = Fraction(seconds) * SAMPLE_RATE
    if abs(exact - round(exact)) > 1e-6 * SAMPLE_RATE:
        raise ValueError(f"the GPS time is {seconds}; it must be a multiple of 1/{SAMPLE_RATE} s")
    return round(exact)


def whitened_samples(strain: Any) -> NDArray[np.float32]:
    """The values of a series or an array, with NaN where they are masked."""
    rate = strain.sample_rate.to_value("Hz") if hasattr(strain, "sample_rate") else SAMPLE_RATE
    if abs(rate - SAMPLE_RATE) > 1e-6:
        raise ValueError(
            f"the sample rate is {rate:g} Hz; resample to {SAMPLE_RATE} Hz, and then whiten"
        )
    values = np.asanyarray(getattr(strain, "value", strain))
    if values.ndim != 1 or values.size == 0 or values.dtype.kind not in "fiu":
        raise ValueError("the strain must be a one-dimensional series of real numbers")
    samples = np.ma.filled(values.astype(float), np.nan)
    sizes = np.abs(samples[np.isfinite(samples) & (samples != 0)])
    # Half of all Gaussian noise is within 0.6745 standard deviations, whatever its glitches.
    if len(sizes) >= 256 and not 0.3 < (spread := np.median(sizes) / 0.6745) < 3:
        raise ValueError(f"the strain's standard deviation is {spread:.3g}; whiten it, to 1")
    return np.asarray(samples, np.float32)


def spectrum_record(asd: Any, spacing_hz: float | None) -> dict[str, Any]:
    """From a GWpy FrequencySeries, or from an array and its spacing. Both start at 0 Hz."""
    if hasattr(asd, "df"):
        spacing_hz = asd.df.to_value("Hz")
        if asd.f0.value != 0:
            raise ValueError(f"asd starts at {asd.f0}; it must start at 0 Hz")
    if spacing_hz is None or not 0 < spacing_hz < SAMPLE_RATE:
        raise ValueError("an array as asd needs asd_spacing_hz, above 0")
    values = np.asarray(getattr(asd, "value", asd), float)
    if values.ndim != 1 or len(values) < 2:
        raise ValueError("asd must be a one-dimensional series of amplitudes")
    values = values[: int(np.ceil(SAMPLE_RATE / 2 / spacing_hz)) + 1]
    if len(values) > _LONGEST_SPECTRUM:
        raise ValueError(f"asd may have at most {_LONGEST_SPECTRUM} values up to 1024 Hz")
    positive = values[values > 0]
    if len(positive) == 0 or np.median(positive) < 1e-30:
        raise ValueError("asd must be amplitudes, about 1e-23; take the root of a power spectrum")
    return {"spacing_hz": float(spacing_hz), "amplitudes": values.astype("<f4").tobytes()}


def _spans(flags: NDArray[np.bool_]) -> list[dict[str, int]]:
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False))
    return [{"from": int(low), "to": int(high)} for low, high in edges.reshape(-1, 2)]
