"""Feed a Periastron search with whitened strain, and read its results."""

from periastron._files import (
    read_candidates,
    read_measurements,
    read_singles,
    read_triggers,
    read_warnings,
)
from periastron._kafka import Kafka
from periastron._publisher import Publisher
from periastron._topics import (
    fetch_candidates,
    fetch_measurements,
    fetch_singles,
    fetch_triggers,
    fetch_warnings,
)

__all__ = [
    "Kafka",
    "Publisher",
    "fetch_candidates",
    "fetch_measurements",
    "fetch_singles",
    "fetch_triggers",
    "fetch_warnings",
    "read_candidates",
    "read_measurements",
    "read_singles",
    "read_triggers",
    "read_warnings",
]
