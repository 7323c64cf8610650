import io
import json
import random

import fastavro
import numpy as np
import pytest
from gwpy.frequencyseries import FrequencySeries
from gwpy.timeseries import TimeSeries

import periastron
from periastron import _strain

NOISE = np.random.default_rng(1).normal(size=4096)


def test_strain_has_the_bytes_of_the_shared_sample(samples):
    [message] = _strain.data_messages(
        "L1",
        _strain.position(1400000000.5),
        _strain.whitened_samples(np.ma.array([0.5, 9, 9, -2], mask=[0, 1, 0, 0])),
        np.array([False, False, True, False]),
        _strain.spectrum_record([0, 4e-24, 8e-24], 512),
    )

    assert message == (samples / "strain.avro").read_bytes()


def test_strain_is_cut_at_gps_seconds():
    messages = _strain.data_messages("H1", 2048 * 7 + 2, NOISE, np.zeros(4096, bool), None)

    records = [fastavro.schemaless_reader(io.BytesIO(one), _strain._SCHEMA) for one in messages]

    assert [(r["gps_seconds"], r["gps_nanoseconds"], r["sample_count"]) for r in records] == [
        (7, 976563, 2046),
        (8, 0, 2048),
        (9, 0, 2),
    ]
    assert b"".join(record["samples"] for record in records) == NOISE.astype("<f4").tobytes()


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        (lambda: _strain.whitened_samples(1e-21 * NOISE), "whiten it"),
        (lambda: _strain.whitened_samples(TimeSeries(NOISE, sample_rate=4096)), "resample"),
        (lambda: _strain.whitened_samples(1j * NOISE), "real numbers"),
        (lambda: _strain.position(1400000000.1), "multiple of 1/2048"),
        (lambda: _strain.position(float("nan")), "must be from 0"),
        (lambda: _strain.spectrum_record([1e-46, 1e-46], 1), "root of a power"),
        (lambda: _strain.spectrum_record([1e-23, 1e-23], None), "asd_spacing_hz"),
        (lambda: _strain.spectrum_record(FrequencySeries([1, 1], f0=5, df=1), None), "at 0 Hz"),
        (lambda: _strain.message("hanford", "END", 0), "like H1"),
    ],
)
def test_what_the_job_would_refuse_is_refused_at_once(step, cause):
    with pytest.raises(ValueError, match=cause):
        step()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16be"])
def test_a_repeated_trigger_is_one_row(samples, tmp_path, encoding):
    line = (samples / "trigger.json").read_text()
    (tmp_path / "triggers.jsonl").write_text(f"{line}\n{line}", encoding, newline="\r\n")

    [row] = periastron.read_triggers(tmp_path)

    expected = json.loads(line) | {"end_time": 1400000000.25}
    del expected["schema_version"]
    assert dict(row) == expected


def test_a_candidate_is_its_last_revision_with_a_column_for_each_detector(samples, tmp_path):
    last = json.loads((samples / "candidate.json").read_text())
    other = last | {"id": "early", "gps_seconds": 5, "far_hz": None}
    other["triggers"] = [last["triggers"][0], last["triggers"][1] | {"detector": "V1"}]
    file = tmp_path / "saved"
    file.write_text("\n".join(map(json.dumps, [last, last | {"revision": 0, "far_hz": 1}, other])))

    table = periastron.read_candidates(file)

    assert table["far_hz"].tolist() == [None, 1e-7]
    assert table["detectors"].tolist() == ["H1,V1", "H1,L1"]
    assert table["L1_snr"].tolist() == [None, 5]
    assert table["eccentricity"].tolist() == [0.2, 0.2]


def test_a_single_has_columns_for_its_origin(samples, tmp_path):
    (tmp_path / "candidates.jsonl").touch()
    assert len(periastron.read_singles(tmp_path)) == 0
    (tmp_path / "singles.jsonl").write_text((samples / "single.json").read_text())

    [row] = periastron.read_singles(tmp_path)

    assert (row["detectors"], row["far_is_extrapolated"]) == ("H1", True)
    assert (row["p_astro_BBH"], row["best_fit_f_ref"]) == (1, 20)
    assert row["eccentric_evidence"] < 0


def test_no_results_make_a_table_with_its_columns(tmp_path):
    (tmp_path / "none").touch()

    assert len(periastron.read_triggers(tmp_path / "none")["snr"]) == 0
    assert len(periastron.read_candidates(tmp_path / "none")["far_hz"]) == 0


def test_an_exported_table_is_named_as_one(tmp_path):
    (tmp_path / "triggers.csv").write_text("id,detector\n")

    with pytest.raises(ValueError, match="exported table"):
        periastron.read_triggers(tmp_path / "triggers.csv")


def test_damage_is_refused_with_its_line(samples, tmp_path):
    whole = (samples / "candidate.json").read_bytes()
    chance = random.Random(1)
    file = tmp_path / "damaged"
    reasons = []
    for trial in range(300):
        damaged = bytearray(whole[: chance.randrange(2, len(whole))] if trial % 3 == 0 else whole)
        damaged[chance.randrange(len(damaged))] = chance.randrange(256)
        file.write_bytes(damaged)
        try:
            periastron.read_candidates(file)
        except ValueError as refusal:
            reasons.append(str(refusal))

    assert len(reasons) > 100
    assert all(reason.startswith(f"{file} line") for reason in reasons)


def test_measurements_are_read_from_a_search_and_from_measure(samples, tmp_path):
    sample = samples.parent / "measurement.json"
    message = json.loads(sample.read_text()) | {"id": "A"}
    quiet = {name: message[name] for name in ("schema_version", "gps_nanoseconds", "detectors")}
    quiet |= {"id": "B", "gps_seconds": 2_000_000_000, "signal": False, "ln_bayes_signal": -1}
    quiet |= {"cautions": ["There is no signal.", "A gap."]}
    (tmp_path / "candidates.jsonl").touch()
    assert len(periastron.read_measurements(tmp_path)) == 0
    lines = [json.dumps(each) for each in (quiet, message, message)]
    (tmp_path / "measurements.jsonl").write_text("\n".join(lines))

    table = periastron.read_measurements(tmp_path)
    [alone] = periastron.read_measurements(sample)

    assert list(table["id"]) == ["A", "B"]
    assert table["eccentricity_upper"].tolist() == [message["eccentricity"]["upper"], None]
    assert table["cautions"][1] == "There is no signal. A gap."
    assert alone["best_fit_mass1"] == message["best_fit"]["mass1"]
