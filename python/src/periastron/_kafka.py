"""Where a search's topics are."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from confluent_kafka import KafkaError, KafkaException

PATIENCE_SECONDS = 15


@dataclass(frozen=True)
class Kafka:
    """A broker, as HOST:PORT, and the job's topic prefix.

    `properties` go to every client, by librdkafka's names; they are for TLS and SASL.
    `result_prefix` is for a search whose results have a prefix of their own.
    """

    bootstrap_servers: str
    topic_prefix: str = ""
    properties: Mapping[str, Any] = field(default_factory=dict, repr=False)
    result_prefix: str | None = None


def client_settings(kafka: Kafka, own: Mapping[str, Any]) -> dict[str, Any]:
    # Failures are raised, so the library need not also print each attempt to connect.
    quiet = {"log_level": 2}
    return {**quiet, **own, **kafka.properties, "bootstrap.servers": kafka.bootstrap_servers}


def partitions(client: Any, kafka: Kafka, topic: str) -> list[int]:
    """Those of a topic that must exist. Asking for all topics never creates one."""
    try:
        topics = client.list_topics(timeout=PATIENCE_SECONDS).topics
    except KafkaException as problem:
        raise failure(kafka, problem.args[0]) from problem
    if topic not in topics:
        raise LookupError(
            f"Kafka at {kafka.bootstrap_servers} has no topic {topic};"
            " start the job first, or check the topic prefix"
        )
    return sorted(topics[topic].partitions)


def failure(kafka: Kafka, error: KafkaError) -> ConnectionError:
    return ConnectionError(f"cannot use Kafka at {kafka.bootstrap_servers}: {error.str()}")
