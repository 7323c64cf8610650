"""Writes whitened strain to a running search."""

from collections.abc import Iterable
from typing import Any, Self

import numpy as np
from confluent_kafka import KafkaError, Producer
from numpy.typing import ArrayLike

from periastron import _strain
from periastron._kafka import Kafka, client_settings, failure, partitions

_PRODUCER = {
    "enable.idempotence": True,
    "message.timeout.ms": 120_000,
    "queue.buffering.max.kbytes": 65_536,
    # As Java's client does, so that a detector keeps to one partition whoever sends it.
    "partitioner": "murmur2_random",
}


class Publisher:
    """Publishes each detector's strain, in order of time.

    Every method returns once Kafka has all that it sent, and raises ConnectionError if not.
    """

    def __init__(self, kafka: Kafka):
        self._kafka = kafka
        self._topic = kafka.topic_prefix + "strain.whitened"
        self._producer = Producer(client_settings(kafka, _PRODUCER))
        self._stops: dict[str, int] = {}
        partitions(self._producer, kafka, self._topic)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def publish(
        self,
        strain: Any,
        detector: str | None = None,
        start: Any = None,
        *,
        asd: Any = None,
        asd_spacing_hz: float | None = None,
        gated: ArrayLike | None = None,
    ) -> None:
        """Sends strain of unit variance at 2,048 Hz, whitened with zero phase.

        `strain` is a GWpy TimeSeries, or an array, which needs `detector` and its GPS `start`.
        Samples that are NaN or masked are missing, and so is the time since the last call.
        `asd` is what it was divided by, from 0 Hz: a FrequencySeries, or an array with
        `asd_spacing_hz`. Without one, the job rejects it unless search.assumed_asd is set.
        `gated` is true for each sample where a glitch was cut out.
        """
        detector = detector or _detector_of(strain)
        if start is None and not hasattr(strain, "t0"):
            raise ValueError("an array needs its GPS start")
        first = _strain.position(strain.t0 if start is None else start)
        samples = _strain.whitened_samples(strain)
        cut = np.zeros(len(samples), bool) if gated is None else np.asarray(gated, bool)
        if cut.shape != samples.shape:
            raise ValueError(f"gated has {cut.size} values, and the strain has {samples.size}")
        spectrum = None if asd is None else _strain.spectrum_record(asd, asd_spacing_hz)
        self._skip_to(detector, first)
        self._send(detector, _strain.data_messages(detector, first, samples, cut, spectrum))
        self._stops[detector] = first + len(samples)

    def skip_to(self, detector: str, gps_time: Any) -> None:
        """Says that a detector has no data up to a time, so that candidates need not wait."""
        stop = _strain.position(gps_time)
        self._stops.setdefault(detector, max(0, stop - _strain.SAMPLE_RATE))
        self._skip_to(detector, stop)

    def end(self, *detectors: str) -> None:
        """Says that these detectors' data has ended, or that of all that were published.

        The search then emits its last triggers and, after the last detector, ranks again.
        """
        for detector in detectors or list(self._stops):
            if detector not in self._stops:
                raise ValueError(f"nothing has been published for {detector}")
            self._send(detector, [_strain.message(detector, "END", self._stops.pop(detector))])

    def close(self) -> None:
        """Leaves the search waiting for more: call `end` first if there is none."""
        self._producer.close()

    def _skip_to(self, detector: str, stop: int) -> None:
        reached = self._stops.get(detector, stop)
        if stop < reached:
            raise ValueError(
                f"{detector} has been published up to GPS {reached / _strain.SAMPLE_RATE},"
                " and cannot go back"
            )
        if stop > reached:
            gap = _strain.message(detector, "GAP", reached, sample_count=stop - reached)
            self._send(detector, [gap])
            self._stops[detector] = stop

    def _send(self, detector: str, messages: Iterable[bytes]) -> None:
        errors: list[KafkaError] = []

        def delivered(error: KafkaError | None, _: object) -> None:
            if error is not None:
                errors.append(error)

        for message in messages:
            while not errors:
                try:
                    self._producer.produce(self._topic, message, detector, on_delivery=delivered)
                    break
                except BufferError:
                    self._producer.poll(0.1)
        # In short waits, so that Ctrl-C is heard.
        while self._producer.flush(0.5):
            pass
        if errors:
            raise failure(self._kafka, errors[0])


def _detector_of(strain: Any) -> str:
    for attribute in ("channel", "name"):
        prefix, colon, _ = str(getattr(strain, attribute, "")).partition(":")
        if colon:
            return prefix
    raise ValueError("name the detector: the strain has no channel like H1:NAME")
