"""Periastron's files, in the programs that they are meant for."""

import h5py
import lal
import lal.series
import lalsimulation
import numpy as np
import pytest
from astropy.coordinates import SkyCoord
from astropy.table import Table
from igwn_ligolw import lsctables, utils
from ligo.skymap.bayestar import localize
from ligo.skymap.io import events
from ligo.skymap.postprocess import crossmatch
from pycbc.filter import sigmasq
from pycbc.psd import aLIGOZeroDetHighPower
from pycbc.waveform import TemplateBank, get_fd_waveform

import periastron

START = 1400000000
COLUMNS = "mass1,mass2,eccentricity"
BANK = [(3, 3, 0), (3, 3, 0.2), (4, 3.5, 0.1), (30, 30, 0)]

# The row of the bank, the end time, right ascension, declination, inclination and SNR.
SIGNALS = [
    (0, START + 60.3, 1.1, 0.6, 0.3, 30),
    (1, START + 100.71, 4.0, -0.4, 2.6, 25),
    (2, START + 140.52, 5.3, 0.1, 0.9, 14),
]
HEAVY = (3, START + 120.2, 2.0, 0.5, 0.6, 25)


def write_csv(file, header, rows):
    file.write_text("\n".join([header, *(",".join(map(str, row)) for row in rows)]))
    return file


@pytest.fixture(scope="module")
def folder(run, tmp_path_factory):
    """A search of three detectors, with a bank in PyCBC's format."""
    folder = tmp_path_factory.mktemp("search")
    bank = folder / "bank.hdf"
    signals = write_csv(
        folder / "signals.csv",
        COLUMNS + ",end_time,ra,dec,inclination,snr",
        [(*BANK[row], *rest) for row, *rest in [*SIGNALS, HEAVY]],
    )
    rows = write_csv(folder / "bank.csv", COLUMNS, BANK)
    run("bin/periastron", "bank", "convert", "--bank", rows, "--out", bank)
    noise = ["--detectors", "H1,L1,V1", "--start", START, "--duration", 150]
    run("bin/periastron", "simulate", "--injections", signals, *noise, "--out", folder / "strain")
    early = folder / "early.yaml"
    early.write_text("early_warning: {seconds: [5]}")
    flags = ["--bank", bank, "--config", early, "--no-measurements", "--out", folder]
    run("bin/periastron", "search", *flags, folder / "strain")
    return folder


def candidate_of(folder, signal):
    candidates = periastron.read_candidates(folder)
    [found] = candidates[abs(candidates["end_time"] - signal[1]) < 0.1]
    return found, str(folder / "coinc" / found["id"] / "coinc.xml")


def event_of(file, half=64):
    """BAYESTAR's time goes with the SNR series' length, so this keeps only their middle samples."""
    event = events.ligolw.open(str(file))[0]
    for single in event.singles:
        whole = single._snr_series
        first = whole.data.length // 2 - half
        single._snr_series = lal.CutCOMPLEX8TimeSeries(whole, first, 2 * half + 1)
    return event


def test_pycbc_loads_a_written_bank(folder):
    table = TemplateBank(str(folder / "bank.hdf"), approximant="TaylorF2").table

    assert list(zip(table.mass1, table.mass2, table["eccentricity"], strict=True)) == BANK
    assert list(table.f_lower) == [20] * len(BANK)
    assert len(set(table.template_hash)) == len(BANK)


def test_the_tables_hold_the_triggers(folder):
    triggers = periastron.read_triggers(folder)
    csv = Table.read(folder / "triggers.csv")

    assert set(csv.colnames) == set(triggers.colnames)
    assert all(list(csv[name]) == list(triggers[name]) for name in ("id", "snr", "sigmasq"))
    with h5py.File(folder / "triggers.hdf") as live, h5py.File(folder / "bank.hdf") as bank:
        assert set(live) == {"H1", "L1", "V1"}
        for detector, group in live.items():
            own = triggers[triggers["detector"] == detector]
            theirs = {"coa_phase": "phase", "chisq": "reduced_chisq"}
            for name in ("snr", "coa_phase", "chisq", "chisq_dof", "template_id", "eccentricity"):
                assert list(group[name]) == list(own[theirs.get(name, name)])
            np.testing.assert_allclose(group["end_time"], own["end_time"], rtol=0, atol=1e-6)
            assert list(group["template_hash"]) == list(
                bank["template_hash"][:][own["template_id"]]
            )


def test_sigmasq_is_pycbcs(folder):
    wave, _ = get_fd_waveform(approximant="TaylorF2", mass1=3, mass2=3, f_lower=20, delta_f=1 / 64)
    expected = sigmasq(wave, aLIGOZeroDetHighPower(len(wave), 1 / 64, 10), 20)
    triggers = periastron.read_triggers(folder)

    ours = triggers[(triggers["template_id"] == 0) & (triggers["snr"] > 8)]["sigmasq"]

    # The noise is estimated from a minute, and simulated from a fit to that curve.
    assert len(ours) >= 2
    np.testing.assert_allclose(ours, expected, rtol=0.15)


def test_igwn_ligolw_loads_a_written_coinc(folder):
    found, file = candidate_of(folder, SIGNALS[0])

    document = utils.load_filename(file)

    [coinc] = lsctables.CoincInspiralTable.get_table(document)
    assert (coinc.combined_far, coinc.snr) == (found["far_hz"], found["network_snr"])
    assert (coinc.ifos, float(coinc.end)) == (
        found["detectors"],
        pytest.approx(found["end_time"], abs=1e-6),
    )
    assert coinc.mchirp == pytest.approx(3 / 2**0.2)
    for table in (lsctables.SnglInspiralTable, lsctables.ProcessTable, lsctables.CoincTable):
        assert set(table.get_table(document).columnnamesreal) == set(table.validcolumns)
    spectra = lal.series.read_psd_xmldoc(document)
    design = lalsimulation.SimNoisePSDaLIGOZeroDetHighPower(100)
    for single in events.ligolw.open(file)[0].singles:
        assert spectra[single.detector].data.data[200] == pytest.approx(design, rel=0.4, abs=0)
        assert spectra[single.detector].data.data[2 * 17] == 1
        if single.snr is not None:
            series = single.snr_series.data.data
            peak = single.snr * np.exp(1j * single.phase)
            assert series[len(series) // 2] == pytest.approx(peak, rel=0.01)


@pytest.mark.parametrize("signal", SIGNALS[1:])
def test_bayestar_puts_the_true_position_in_its_99_per_cent_area(folder, signal):
    event = event_of(candidate_of(folder, signal)[1])

    sky = localize(event, waveform="TaylorF2threePointFivePN", f_low=20)

    result = crossmatch(sky, SkyCoord(*signal[2:4], unit="rad"), contours=[0.99])
    print([single.snr for single in event.singles], result.searched_prob, result.contour_areas)
    assert len(event.singles) == 3
    assert result.searched_prob < 0.99
    assert result.contour_areas[0] < 2000


def test_bayestar_with_a_merger_in_its_model_has_the_distance_of_an_inspiral(folder):
    event = event_of(candidate_of(folder, HEAVY)[1])

    # GWCelery's own model for these masses needs a data file. This one is as loud.
    sky = localize(event, waveform="IMRPhenomD", f_low=20)

    [injected] = Table.read(folder / "strain/injected.csv")[-1:]
    print(event.template_args, sky.meta["distmean"], sky.meta["diststd"], injected["distance"])
    assert crossmatch(sky, SkyCoord(*HEAVY[2:4], unit="rad")).searched_prob < 0.99
    assert sky.meta["distmean"] == pytest.approx(injected["distance"], rel=0.25)


def test_bayestar_localises_a_warning(folder):
    warnings = periastron.read_warnings(folder)
    [found] = warnings[abs(warnings["end_time"] - SIGNALS[0][1]) < 0.1]
    event = event_of(folder / "coinc" / found["id"] / "coinc.xml", half=192)

    sky = localize(event, waveform="TaylorF2threePointFivePN", f_low=20)

    result = crossmatch(sky, SkyCoord(*SIGNALS[0][2:4], unit="rad"), contours=[0.99])
    print(event.template_args, result.searched_prob, result.contour_areas, sky.meta["distmean"])
    assert found["seconds_before_merger"] == 5
    assert candidate_of(folder, SIGNALS[0])[0]["first_warning"] == found["id"]
    # Two bodies of 3 solar masses are at 45 Hz with 5 s to go.
    assert event.template_args["f_final"] == pytest.approx(45, abs=1.5)
    assert result.searched_prob < 0.99
    assert result.contour_areas[0] < 10_000
