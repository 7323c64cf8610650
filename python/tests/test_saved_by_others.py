"""Files as PyCBC and GWpy themselves save them."""

import h5py
import numpy as np
import pytest
from astropy.table import Table
from gwpy.timeseries import TimeSeries
from pycbc import types
from pycbc.inject import InjectionSet
from pycbc.io import FieldArray

START = 1400000000
RATE = 1024
SAMPLES = np.random.default_rng(1).normal(0, 1e-21, 8 * RATE)


def test_their_series_have_their_samples_and_times(run, tmp_path):
    files = [tmp_path / name for name in ("H1.hdf", "L1.txt", "V1.txt")]
    saved = types.TimeSeries(SAMPLES, delta_t=1 / RATE, epoch=START)
    saved.save(str(files[0]), group="some/path")
    saved.save(str(files[1]))
    TimeSeries(SAMPLES, t0=START, sample_rate=RATE).write(files[2])

    copies = run("bin/periastron", "simulate", "--out", tmp_path / "out", "--into", *files).split()

    assert len(copies) == 3
    for copy in copies:
        with h5py.File(copy) as file:
            assert file["strain/Strain"].attrs["Xstart"] == START
            np.testing.assert_array_equal(file["strain/Strain"], SAMPLES)


def test_pycbcs_injections_keep_their_static_args(run, tmp_path):
    varied = {"mass1": [30.0], "tc": [START + 41.5], "distance": [400.0]}
    shared = {"mass2": 20, "spin1z": 0.5, "eccentricity": 0.1, "f_ref": 18.0}
    file = tmp_path / "injections.hdf"
    rows = FieldArray.from_kwargs(**varied)
    InjectionSet.write(str(file), rows, static_args=shared | {"approximant": "TaylorF2Ecc"})

    run("bin/periastron", "simulate", "--injections", file, "--out", tmp_path)

    [injected] = Table.read(tmp_path / "injected.csv")
    assert injected["end_time"] == START + 41.5
    assert {name: injected[name] for name in shared} == pytest.approx(shared)
