"""The client, against the job on the local cluster."""

import importlib.util
import io
import json
import os
import runpy
import socket
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path
from unittest.mock import Mock
from urllib.request import urlopen

import numpy as np
import pytest
from astropy.time import Time
from confluent_kafka import Producer
from gwpy.timeseries import TimeSeries
from igwn_ligolw import lsctables, utils
from ligo.gracedb.rest import GraceDb

import periastron


@pytest.fixture(scope="module")
def kafka(run, data, tmp_path_factory):
    with ExitStack() as held:
        sockets = [held.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(4)]
        ports = [str(one.getsockname()[1]) for one in sockets]
    place = {
        "PERIASTRON_CLUSTER": str(tmp_path_factory.mktemp("cluster")),
        "PERIASTRON_PORTS": " ".join(ports),
    }
    flags = ["--bank", data / "banks/events-bank.csv", "--harmonics", 2, "--topic-prefix", "py."]
    try:
        run("deploy/local-cluster", "start", **place)
        run("deploy/local-cluster", "submit", *flags, **place)
        yield periastron.Kafka(f"127.0.0.1:{ports[0]}", "py.")
    finally:
        run("deploy/local-cluster", "stop", **place)


@pytest.fixture
def stand_in(checkout):
    """The address of the Java tests' stand-in for GraceDB."""
    path = os.pathsep.join(
        str(checkout / "cli/target" / part) for part in ("test-classes", "lib/*")
    )
    command = ["java", "-cp", path, "org.periastron.cli.StandIn"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
        yield next(line for line in server.stdout if line.startswith(b"http")).decode().strip()


def whiten(file):
    strain = TimeSeries.read(file, format="hdf5.gwosc").resample(2048)
    asd = strain.asd(4, 2, method="median")
    whitened = strain.whiten(asd=asd, fduration=4, highpass=15)
    return whitened.crop(strain.t0.value + 2, strain.span[1] - 2), asd


def test_gw150914_whitened_by_gwpy_is_found(kafka, data):
    hanford, livingston = map(whiten, sorted(data.glob("strain/*_LOSC_4_V2-1126259446-32.hdf5")))
    assert len(periastron.fetch_triggers(kafka)) == 0
    with pytest.raises(TimeoutError, match="progress"):
        periastron.fetch_triggers(kafka, until_ended=["H1"], timeout=1)

    with periastron.Publisher(kafka) as publisher:
        publisher.publish(hanford[0], "H1", asd=hanford[1])
        # The other goes as arrays, with a second left out.
        samples, start = livingston[0].value, livingston[0].t0.value
        spectrum = {"asd": livingston[1].value, "asd_spacing_hz": 0.25}
        publisher.publish(samples[: 20 * 2048], "L1", start, **spectrum)
        publisher.publish(samples[21 * 2048 :], "L1", start + 21, **spectrum)
        with pytest.raises(ValueError, match="cannot go back"):
            publisher.publish(samples, "L1", start, **spectrum)
        publisher.end()
    triggers = periastron.fetch_triggers(kafka, until_ended=["H1", "L1"])
    candidates = periastron.fetch_candidates(kafka, until_ended=True)

    # The values of a full-length filter; other conditioning moves them by several per cent.
    for detector, snr in {"H1": 10.85, "L1": 6.54}.items():
        own = triggers[triggers["detector"] == detector]
        loudest = own[np.argmax(own["snr"])]
        assert loudest["end_time"] == pytest.approx(1126259462.40, abs=0.05)
        assert 0.9 * snr < loudest["snr"] < 1.15 * snr
    best = candidates[np.argmax(candidates["ranking_statistic"])]
    assert best["end_time"] == pytest.approx(1126259462.40, abs=0.05)
    assert best["far_is_upper_limit"]
    [measured] = periastron.fetch_measurements(kafka, until_ended=True)
    assert measured["id"] == best["id"]
    assert measured["network_snr"] == best["best_fit_network_snr"]
    assert "has no merger" in measured["cautions"]
    singles = periastron.fetch_singles(kafka, until_ended=True)
    assert all(singles["detectors"] == "H1")


def test_upload_makes_the_requests_that_ligo_gracedb_does(kafka, run, stand_in, tmp_path):
    def requests():
        with urlopen(stand_in + "/requests") as answer:
            return [
                (one["method"], one["path"].replace("T2", "T1"), one["fields"])
                for one in json.load(answer)
            ]

    # GW150914, which the test above has published.
    best = periastron.fetch_candidates(kafka, until_ended=True)["far_hz"].min()
    flags = ["--bootstrap-servers", kafka.bootstrap_servers, "--topic-prefix", kafka.topic_prefix]
    flags += ["--gracedb", stand_in + "/api/", "--far-hz", 1.01 * best, "--state", tmp_path]
    run("bin/periastron", "upload", "--once", *flags)
    ours = requests()
    (_, _, event), (_, _, log), _, (_, _, measured) = ours

    client = GraceDb(stand_in + "/api/", force_noauth=True)
    coinc = event["eventFile"][0].encode()
    made = client.create_event(
        "Test", "Periastron", "coinc.xml", "AllSky", offline=True, filecontents=coinc
    )
    name = made.json()["graceid"]
    odds = log["upload"][0].encode()
    client.write_log(name, log["comment"][0], "periastron.p_astro.json", odds, "p_astro")
    client.write_label(name, "PASTRO_READY")
    summary = measured["upload"][0].encode()
    client.write_log(name, measured["comment"][0], "periastron.measurement.json", summary, "pe")

    assert requests()[4:] == ours


@pytest.fixture
def gwcelery(monkeypatch):
    """GWCelery's rules for superevents, with its settings, and without its servers."""
    package = importlib.util.find_spec("gwcelery")
    if package is None:
        pytest.skip("pip install --no-deps gwcelery, as .ci/run does")
    folder = Path(package.origin).parent
    for name in "igwn_alert.client", "celery.utils.log", "gwcelery", "gwcelery.tasks":
        monkeypatch.setitem(sys.modules, name, Mock())
    sys.modules["gwcelery"].app.conf = runpy.run_path(folder / "conf/__init__.py")
    return runpy.run_path(folder / "tasks/superevents.py", run_name="gwcelery.tasks.superevents")


def test_gwcelery_publishes_a_live_event_once_its_rate_passes(
    kafka, run, stand_in, samples, gwcelery, tmp_path
):
    now = int(Time.now().gps)
    message = json.loads((samples / "candidate.json").read_text())
    message["p_astro"] = {"BNS": 1, "NSBH": 0, "BBH": 0, "Terrestrial": 0}
    revisions = [("old", now - 7200, 1e-9), ("live", now, 6e-8), ("live", now, 5e-8)]
    producer = Producer({"bootstrap.servers": kafka.bootstrap_servers})
    for revision, (name, time, rate) in enumerate(revisions):
        for trigger in message["triggers"]:
            trigger["gps_seconds"] = time
        changes = {"id": name, "revision": revision, "gps_seconds": time, "far_hz": rate}
        producer.produce(kafka.topic_prefix + "candidates", json.dumps(message | changes))
    producer.flush()

    flags = ["--bootstrap-servers", kafka.bootstrap_servers, "--topic-prefix", kafka.topic_prefix]
    flags += ["--gracedb", stand_in + "/api/", "--group", "CBC", "--far-hz", 1e-7]
    run("bin/periastron", "upload", "--once", "--state", tmp_path, *flags)

    events = []
    with urlopen(stand_in + "/requests") as answer:
        for request in json.load(answer):
            fields = {name: values[0] for name, values in request["fields"].items()}
            if request["path"] == "/api/events/":
                document = utils.load_fileobj(io.BytesIO(fields["eventFile"].encode()))
                [row] = lsctables.CoincInspiralTable.get_table(document)
                # GWCelery sets these two labels itself.
                labels = ["EMBRIGHT_READY", "SKYMAP_READY"]
                offline = fields["offline"] == "True"
                events.append(
                    fields | {"far": row.combined_far, "offline": offline, "labels": labels}
                )
            elif "/labels/" in request["path"]:
                events[-1]["labels"].append(request["path"].split("/")[-1])
    assert all(map(gwcelery["is_complete"], events[-3:]))
    publish = gwcelery["should_publish"]
    assert [publish(event) for event in events[-3:]] == [False, False, True]
    assert [publish(event, significant=False) for event in events[-3:]] == [False, True, True]


def test_a_wrong_prefix_is_named(kafka):
    other = periastron.Kafka(kafka.bootstrap_servers, "typo.")

    with pytest.raises(LookupError, match="no topic typo.strain.whitened"):
        periastron.Publisher(other)
    with pytest.raises(LookupError, match="no topic typo.candidates"):
        periastron.fetch_candidates(other)
