"""Messages of results as Astropy tables."""

import json
from collections.abc import Container, Iterable
from typing import Any

import numpy as np
from astropy.table import MaskedColumn, Table

Message = dict[str, Any]

# The fields that every message has, and so the columns of a table with no rows.
_TIME: dict[str, type] = {"gps_seconds": int, "gps_nanoseconds": int}
_TEMPLATE: dict[str, type] = {"template_id": int} | dict.fromkeys(
    ("mass1", "mass2", "spin1z", "spin2z", "eccentricity"), float
)
TRIGGER = {"id": str, "detector": str} | _TIME | _TEMPLATE | {"snr": float, "phase": float}
CANDIDATE = {"id": str, "revision": int} | _TIME
CANDIDATE |= {"network_snr": float, "ranking_statistic": float, "far_is_upper_limit": bool}
MEASUREMENT = _TIME | {"signal": bool, "ln_bayes_signal": float}
_FOR_EACH_DETECTOR = ("end_time", "snr", "phase", "reduced_chisq", "reweighted_snr")


def parse(text: str | bytes, place: str, fields: dict[str, type]) -> Message:
    """One message, which must have some fields. `place` is what an error calls it."""
    try:
        message = json.loads(text)
    except (ValueError, RecursionError) as problem:
        raise ValueError(f"{place}: this is cut off, or is not JSON") from problem
    _require(message, place, {"schema_version": int})
    if message["schema_version"] != 1:
        raise ValueError(f"{place}: schema_version is {message['schema_version']}; it must be 1")
    _require(message, place, fields)
    return dict(message)


def parse_trigger(text: str | bytes, place: str) -> Message:
    return _timed(parse(text, place, TRIGGER))


def parse_candidate(text: str | bytes, place: str) -> Message:
    """A row: the candidate, its template, its origin, and a few columns for each trigger."""
    message = parse(text, place, CANDIDATE | {"triggers": list})
    row = _timed(message) | {"far_hz": message.get("far_hz"), "detectors": ""}
    row |= _parts(message, ("p_astro", "best_fit"))
    for trigger in message["triggers"]:
        _require(trigger, place, TRIGGER)
        timed = _timed(trigger)
        row |= {name: timed[name] for name in (*_TEMPLATE, "f_ref") if name in timed}
        row |= {f"{timed['detector']}_{name}": timed.get(name) for name in _FOR_EACH_DETECTOR}
    row["detectors"] = ",".join(trigger["detector"] for trigger in message["triggers"])
    return row


def parse_measurement(text: str | bytes, place: str) -> Message:
    """A row: each interval as three columns, and the cautions as one text."""
    message = parse(text, place, MEASUREMENT | {"detectors": list, "cautions": list})
    row = {"id": ""} | _timed(message) | _parts(message, set(message) - {"priors", "method"})
    row["detectors"] = ",".join(map(str, message["detectors"]))
    return row | {"cautions": " ".join(map(str, message["cautions"]))}


def measurement_table(rows: Iterable[Message]) -> Table:
    """Each measurement once, in order of time."""
    own: dict[str, type] = {"end_time": float, "detectors": str, "cautions": str}
    return _table({row["id"]: row for row in rows}.values(), {"id": str} | MEASUREMENT | own)


def trigger_table(rows: Iterable[Message]) -> Table:
    """Each trigger once, in order of time."""
    return _table({row["id"]: row for row in rows}.values(), TRIGGER | {"end_time": float})


def candidate_table(rows: Iterable[Message]) -> Table:
    """The last revision of each candidate, in order of time."""
    latest = {row["id"]: row for row in sorted(rows, key=lambda row: row["revision"])}
    own: dict[str, type] = {"end_time": float, "far_hz": float, "detectors": str}
    return _table(latest.values(), CANDIDATE | own | _TEMPLATE)


def _parts(message: Message, names: Container[str]) -> Message:
    """The fields of some of its objects, named as p_astro_BBH is."""
    return {
        f"{name}_{part}": value
        for name, parts in message.items()
        if name in names and isinstance(parts, dict)
        for part, value in parts.items()
    }


def _require(message: Any, place: str, fields: dict[str, type]) -> None:
    for name, kind in fields.items():
        value = message.get(name) if isinstance(message, dict) else None
        if not isinstance(value, (int, float) if kind is float else kind):
            raise ValueError(f"{place}: the message has no {kind.__name__} {name}")  # noqa: TRY004


def _timed(message: Message) -> Message:
    """Its plain fields, and its time as one number, which is good to a quarter microsecond."""
    row = {name: value for name, value in message.items() if not isinstance(value, list | dict)}
    row.pop("schema_version", None)
    return row | {"end_time": message["gps_seconds"] + 1e-9 * message["gps_nanoseconds"]}


def _table(unordered: Iterable[Message], known: dict[str, type]) -> Table:
    rows = sorted(
        unordered, key=lambda row: (row["gps_seconds"], row["gps_nanoseconds"], row["id"])
    )
    table = Table()
    for name in dict.fromkeys([*known, *(name for row in rows for name in row)]):
        values = [row.get(name) for row in rows]
        missing = [value is None for value in values]
        filler = next((value for value in values if value is not None), 0.0)
        column = np.array([filler if value is None else value for value in values], known.get(name))
        table[name] = MaskedColumn(column, mask=missing) if any(missing) else column
    return table
