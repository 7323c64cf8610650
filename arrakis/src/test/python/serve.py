"""Serves strain from raw files with the real Arrakis server, on loopback.

Usage: serve.py PORT FOLDER GPS-START SECONDS [KAFKA]

FOLDER has H1 and L1, as big-endian doubles at 2,048 Hz. A stream stalls after SECONDS of them.
Every tenth block comes twice. H1 lacks its second 9, and L1 is not observing in its second 12.
With KAFKA, L1's strain is published there, and the server points its clients to it.
"""

import sys
import time
from pathlib import Path

import numpy as np
from arrakis import SeriesBlock
from arrakis.channel import Channel
from arrakis.publish import serialize_batch
from arrakis_server.backends.mock import MockBackend
from arrakis_server.backends.mock.faults import FaultMode
from arrakis_server.scope import Retention, ScopeInfo
from arrakis_server.server import ArrakisFlightServer
from confluent_kafka import Producer

BILLION = 10**9
STRIDE = BILLION // 16
PORT, FOLDER, START, SECONDS = sys.argv[1], Path(sys.argv[2]), int(sys.argv[3]), int(sys.argv[4])
KAFKA = sys.argv[5] if len(sys.argv) > 5 else None


def channel(name, rate, kind, index):
    place = {"partition_id": f"{FOLDER.name}-{name[:2]}-{kind}", "partition_index": index}
    return Channel(
        name,
        data_type=kind,
        sample_rate=rate,
        stride=STRIDE,
        max_latency=BILLION,
        publisher="test",
        **place,
    )


CHANNELS, SAMPLES = {}, {}
for detector in "H1", "L1":
    strain, state = f"{detector}:GDS-CALIB_STRAIN", f"{detector}:GDS-CALIB_STATE_VECTOR"
    CHANNELS |= {strain: channel(strain, 2048, "float64", 3), state: channel(state, 16, "int32", 0)}
    SAMPLES[strain] = np.ma.array(np.fromfile(FOLDER / detector, ">f8").astype(float))
    SAMPLES[state] = np.full(len(SAMPLES[strain]) // 128, 483, "int32")
SAMPLES["H1:GDS-CALIB_STRAIN"][9 * 2048 : 10 * 2048] = np.ma.masked
SAMPLES["L1:GDS-CALIB_STATE_VECTOR"][12 * 16 : 13 * 16] = 1


def blocks(names, first):
    for n in range(max(0, first), 16 * SECONDS):
        sizes = {name: CHANNELS[name].sample_rate // 16 for name in names}
        data = {name: SAMPLES[name][n * size : (n + 1) * size] for name, size in sizes.items()}
        yield SeriesBlock(START * BILLION + n * STRIDE, data, {k: CHANNELS[k] for k in names})


class Files(MockBackend):
    def __init__(self):
        super().__init__(fault_mode=FaultMode.DUPLICATES)
        direct = {"channel": "L1:GDS-CALIB_STRAIN", "direct_read": f"kafka://{KAFKA}"}
        whole = [{"subsystem": "GDS"}]
        self.scope_info = ScopeInfo(
            {"H1": whole, "L1": [direct] * bool(KAFKA) + whole}, Retention()
        )

    def find(self, *, pattern, **_):
        return [one for name, one in CHANNELS.items() if name in pattern]

    def validate_channels(self, channels, **_):
        return [name for name in channels if name not in CHANNELS]

    def describe(self, *, channels, **_):
        return [CHANNELS[name] for name in channels]

    def _generate_series(self, channels, start, end):
        yield from blocks(
            list(channels), 0 if start is None else (start - START * BILLION) // STRIDE
        )
        time.sleep(3600)


if KAFKA:
    producer = Producer({"bootstrap.servers": KAFKA})
    for block in blocks(["L1:GDS-CALIB_STRAIN"], 0):
        for partition, batch in block.to_row_batches(CHANNELS):
            producer.produce(f"arrakis-{partition}", serialize_batch(batch).to_pybytes())
    producer.produce(f"arrakis-{partition}", b"no Arrow stream")
    producer.flush()
server = ArrakisFlightServer(url=f"grpc://127.0.0.1:{PORT}", backend=Files())
print("serving", flush=True)
server.serve()
