"""Results from the topics of a search."""

import time
from collections.abc import Callable, Collection, Iterator
from contextlib import closing

from astropy.table import Table
from confluent_kafka import OFFSET_BEGINNING, Consumer, KafkaError, TopicPartition

from periastron import _tables
from periastron._kafka import Kafka, client_settings, failure, partitions
from periastron._tables import Message

_CONSUMER = {
    # The client needs a name, though it joins no group and commits nothing.
    "group.id": "periastron-python",
    "enable.auto.commit": False,
    "enable.partition.eof": True,
    "auto.offset.reset": "earliest",
    "isolation.level": "read_committed",
    "fetch.wait.max.ms": 100,
}
_OPTIONAL_COUNTS = ("single_messages", "warning_messages")
_STRAGGLER_SECONDS = 10


def fetch_triggers(
    kafka: Kafka, *, until_ended: Collection[str] = (), timeout: float = 300
) -> Table:
    """All the triggers that are on Kafka now, each once.

    With `until_ended`, it first waits until those detectors' data has ended and been searched.
    It raises TimeoutError after `timeout` seconds in all.
    """
    if until_ended is True:  # type: ignore[comparison-overlap]
        raise TypeError('until_ended must name the detectors, like ["H1", "L1"]')
    deadline = time.monotonic() + timeout
    detectors = {until_ended} if isinstance(until_ended, str) else set(until_ended)
    promised = _final_counts(kafka, "progress", "triggers", detectors, deadline)
    rows: dict[str, Message] = {}

    def complete() -> bool:
        return all(
            sum(row["detector"] == detector for row in rows.values()) >= count
            for detector, count in promised.items()
        )

    for value, place in _records(kafka, "triggers", complete, deadline):
        row = _tables.parse_trigger(value, place)
        rows[row["id"]] = row
    return _tables.trigger_table(rows.values())


def fetch_candidates(kafka: Kafka, *, until_ended: bool = False, timeout: float = 300) -> Table:
    """The last revision of all the candidates that are on Kafka now.

    With `until_ended`, it first waits until all data has ended and been ranked again.
    """
    return _last_revisions(kafka, "candidates", "candidate_messages", until_ended, timeout)


def fetch_singles(kafka: Kafka, *, until_ended: bool = False, timeout: float = 300) -> Table:
    """The same for candidates of one detector, whose rates are extrapolated."""
    return _last_revisions(kafka, "singles", "single_messages", until_ended, timeout)


def fetch_warnings(kafka: Kafka, *, until_ended: bool = False, timeout: float = 300) -> Table:
    """The same for early warnings, which are timed at the merger that they predict."""
    return _last_revisions(kafka, "warnings", "warning_messages", until_ended, timeout)


def fetch_measurements(kafka: Kafka, *, until_ended: bool = False, timeout: float = 300) -> Table:
    """All the measurements that are on Kafka now, each once.

    With `until_ended`, it first waits until all data has ended and its candidates are measured.
    """
    deadline = time.monotonic() + timeout
    promised: set[str] = set()
    for fetch in (fetch_candidates, fetch_singles) if until_ended else ():
        ranked = fetch(kafka, until_ended=True, timeout=deadline - time.monotonic())
        if "best_fit_network_snr" in ranked.colnames:
            fits = zip(ranked["id"], ranked["best_fit_network_snr"].tolist(), strict=True)
            promised |= {name for name, snr in fits if snr is not None}
    rows: dict[str, Message] = {}
    # An earlier release gave best fits with no measurement, so those are waited for only briefly.
    patience = time.monotonic() + _STRAGGLER_SECONDS

    def complete() -> bool:
        return promised <= set(rows) or time.monotonic() > patience

    for value, place in _records(kafka, "measurements", complete, deadline):
        row = _tables.parse_measurement(value, place)
        rows[row["id"]] = row
    return _tables.measurement_table(rows.values())


def _last_revisions(
    kafka: Kafka, topic: str, count: str, until_ended: bool, timeout: float
) -> Table:
    deadline = time.monotonic() + timeout
    whole = {""} if until_ended else set()
    promised = sum(_final_counts(kafka, "background", count, whole, deadline).values())
    rows: dict[tuple[str, int], Message] = {}
    for value, place in _records(kafka, topic, lambda: len(rows) >= promised, deadline):
        row = _tables.parse_candidate(value, place)
        rows[row["id"], row["revision"]] = row
    return _tables.candidate_table(rows.values())


def _final_counts(
    kafka: Kafka, topic: str, field: str, detectors: set[str], deadline: float
) -> dict[str, int]:
    """How many results each detector's last message promises. The whole search has the name ""."""
    counts: dict[str, int] = {}
    if detectors:
        for value, place in _records(kafka, topic, lambda: detectors <= set(counts), deadline):
            # The counts of singles and of warnings are left out while there are none.
            counted: dict[str, type] = {} if field in _OPTIONAL_COUNTS else {field: int}
            message = _tables.parse(value, place, {"ended": bool, **counted})
            detector = message.get("detector", "")
            if message["ended"] and detector in detectors:
                counts[detector] = message.get(field, 0)
    return counts


def _records(
    kafka: Kafka, name: str, enough: Callable[[], bool], deadline: float
) -> Iterator[tuple[bytes, str]]:
    """A topic's values and their places, from its start to its end, and on until enough."""
    topic = (kafka.topic_prefix if kafka.result_prefix is None else kafka.result_prefix) + name
    with closing(Consumer(client_settings(kafka, _CONSUMER))) as consumer:
        unread = set(partitions(consumer, kafka, topic))
        consumer.assign([TopicPartition(topic, number, OFFSET_BEGINNING) for number in unread])
        while time.monotonic() < deadline:
            record = consumer.poll(0.2)
            if record is None:
                if not unread and enough():
                    return
                continue
            error = record.error()
            if error is None:
                yield record.value() or b"", f"{topic} offset {record.offset()}"
            elif error.code() != KafkaError._PARTITION_EOF:
                raise failure(kafka, error)
            else:
                unread.discard(record.partition() or 0)
                if not unread and enough():
                    return
    raise TimeoutError(f"{topic} had not come to its end in time; is the job running?")
