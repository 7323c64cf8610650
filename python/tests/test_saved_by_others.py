"""Files as PyCBC, LAL, h5py and GWpy themselves save them."""

import subprocess

import h5py
import lal
import lal.series
import numpy as np
import pytest
from astropy.table import Table
from gwpy.timeseries import TimeSeries
from igwn_ligolw import ligolw, lsctables, utils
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


def test_sim_inspiral_and_spectra_as_lal_writes_them(run, tmp_path):
    table = lsctables.SimInspiralTable.new()
    row = table.RowType(
        **{
            name.split(":")[-1]: "" if kind == "lstring" else 0
            for name, kind in table.validcolumns.items()
        }
    )
    row.mass1, row.mass2, row.distance, row.ra_dec = 30, 25, 900, (2.1, -0.7)
    row.waveform, row.f_lower, row.time_geocent = "IMRPhenomD", 20, lal.LIGOTimeGPS(START + 40.73)
    table.append(row)
    document = ligolw.Document()
    document.appendChild(ligolw.LIGO_LW()).appendChild(table)
    utils.write_filename(document, str(tmp_path / "sim.xml.gz"))
    spectra = {}
    for name, level in {"H1": 1e-46, "L1": 9e-46}.items():
        spectra[name] = lal.CreateREAL8FrequencySeries("psd", 0, 10, 0.5, lal.SecondUnit, 4096)
        spectra[name].data.data[:] = level
    utils.write_filename(lal.series.make_psd_xmldoc(spectra), str(tmp_path / "psd.xml.gz"))

    flags = ["--injections", tmp_path / "sim.xml.gz", "--asd", tmp_path / "psd.xml.gz"]
    files = run("bin/periastron", "simulate", *flags, "--out", tmp_path).split()

    [injected] = Table.read(tmp_path / "injected.csv")
    assert injected["end_time"] == pytest.approx(START + 40.73, abs=1e-6)
    assert (injected["ra"], injected["dec"]) == pytest.approx((2.1, -0.7))
    for file, level in zip(files, (1e-46, 9e-46), strict=True):
        psd = TimeSeries.read(file, format="hdf5.gwosc").psd(1, method="median")
        assert psd.value[300:900].mean() == pytest.approx(level, rel=0.05, abs=0)


def test_hdf5_filters_are_read_or_named_and_times_before_zero_have_a_way_on(checkout, tmp_path):
    def inspect(start=START, flip=False, **filters):
        path = tmp_path / "H1.hdf5"
        with h5py.File(path, "w") as file:
            series = file.create_dataset("H1:STRAIN", data=SAMPLES, chunks=(2048,), **filters)
            series.attrs.update(x0=start, dx=1 / RATE)
            inside = series.id.get_chunk_info(1).byte_offset + 100
        content = bytearray(path.read_bytes())
        content[inside] ^= flip
        path.write_bytes(content)
        command = [checkout / "bin/periastron", "inspect", path]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        return done.stdout + done.stderr

    assert "8.0 s" in inspect(compression="lzf", shuffle=True, fletcher32=True)
    assert "does not match its checksum" in inspect(flip=True, fletcher32=True)
    assert "filter that cannot be read" in inspect(compression="szip")
    assert "add the event's GPS time" in inspect(start=-4)
