"""Periastron's eccentric waveforms, and a client for its search."""

from periastron._bilby import bilby_source
from periastron._files import (
    read_candidates,
    read_measurements,
    read_singles,
    read_triggers,
    read_warnings,
)
from periastron._java import JavaError
from periastron._kafka import Kafka
from periastron._publisher import Publisher
from periastron._topics import (
    fetch_candidates,
    fetch_measurements,
    fetch_singles,
    fetch_triggers,
    fetch_warnings,
)
from periastron._waveform import harmonics, waveform

__all__ = [
    "JavaError",
    "Kafka",
    "Publisher",
    "bilby_source",
    "fetch_candidates",
    "fetch_measurements",
    "fetch_singles",
    "fetch_triggers",
    "fetch_warnings",
    "harmonics",
    "read_candidates",
    "read_measurements",
    "read_singles",
    "read_triggers",
    "read_warnings",
    "waveform",
]
