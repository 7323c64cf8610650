"""Results from the files of a search."""

from collections.abc import Iterator
from os import PathLike
from pathlib import Path

from astropy.table import Table

from periastron import _tables


def read_triggers(path: str | PathLike[str]) -> Table:
    """The triggers in a search's folder, or in a file of one JSON message a line."""
    lines = _lines(Path(path), "triggers.jsonl")
    return _tables.trigger_table(_tables.parse_trigger(*line) for line in lines)


def read_candidates(path: str | PathLike[str]) -> Table:
    """The same for candidates, of which the last revision counts."""
    lines = _lines(Path(path), "candidates.jsonl")
    return _tables.candidate_table(_tables.parse_candidate(*line) for line in lines)


def read_singles(path: str | PathLike[str]) -> Table:
    """The same for candidates of one detector. A folder from before there were any has none."""
    return _if_written(Path(path), "singles.jsonl")


def read_warnings(path: str | PathLike[str]) -> Table:
    """The same for early warnings, which are timed at the merger that they predict."""
    return _if_written(Path(path), "warnings.jsonl")


def read_measurements(path: str | PathLike[str]) -> Table:
    """The measurements in a search's folder, or in a file of one JSON message a line.

    It also takes the folder or the measurement.json that `periastron measure` wrote.
    """
    given = Path(path)
    whole = given if given.suffix == ".json" else given / "measurement.json"
    if whole.is_file() and not (given / "measurements.jsonl").exists():
        text = "".join(line for line, _ in _lines(whole, whole.name))
        return _tables.measurement_table([_tables.parse_measurement(text, str(whole))])
    if (given / "candidates.jsonl").is_file() and not (given / "measurements.jsonl").exists():
        return _tables.measurement_table([])
    lines = _lines(given, "measurements.jsonl")
    return _tables.measurement_table(_tables.parse_measurement(*line) for line in lines)


def _if_written(path: Path, name: str) -> Table:
    if (path / "candidates.jsonl").is_file() and not (path / name).exists():
        return _tables.candidate_table([])
    lines = _lines(path, name)
    return _tables.candidate_table(_tables.parse_candidate(*line) for line in lines)


def _lines(path: Path, usual_name: str) -> Iterator[tuple[str, str]]:
    """Each line that is not empty, with its place."""
    file = path / usual_name if path.is_dir() else path
    with file.open("rb") as raw:
        start = raw.read(2)
    if start in (b"id", b"\x89H"):
        raise ValueError(f"{file}: this is an exported table; give its folder, or {usual_name}")
    # Windows tools save UTF-16, which shows by its mark or by the zero beside the first brace.
    encodings = {
        b"\xff\xfe": "utf-16",
        b"\xfe\xff": "utf-16",
        b"{\0": "utf-16le",
        b"\0{": "utf-16be",
    }
    with file.open(encoding=encodings.get(start, "utf-8-sig"), errors="replace") as text:
        for number, line in enumerate(text, 1):
            if line.strip():
                yield line, f"{file} line {number}"
