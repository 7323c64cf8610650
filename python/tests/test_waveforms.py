"""The waveforms, against LALSuite, through PyCBC and through bilby."""

import subprocess
import sys

import bilby
import numpy as np
import pytest
from gwpy.timeseries import TimeSeries
from pycbc.detector import Detector
from pycbc.filter import matched_filter
from pycbc.psd import aLIGOZeroDetHighPower
from pycbc.waveform import get_fd_waveform, get_waveform_filter_length_in_time

import periastron

HERTZ = np.arange(8 * 1024 + 1) / 8
BINARY = {"mass1": 12.0, "mass2": 9.0, "spin1z": 0.3, "spin2z": 0.3}


def test_a_circular_orbit_is_lalsuites_phenomd_in_both_polarisations():
    grid = BINARY | {"delta_f": 1 / 16, "f_lower": 20, "f_final": 512, "distance": 400}
    ratios = []
    for phase in 0, 0.4:
        given = grid | {"inclination": 0.9, "coa_phase": phase}
        ours = np.array(get_fd_waveform(approximant="PeriastronIMR", **given))[:, 400:6400]
        theirs = np.array(get_fd_waveform(approximant="IMRPhenomD", **given))[:, 400:6400]
        ratios.append(ours / theirs)

    assert abs(ratios[0]) == pytest.approx(1, abs=0.01)
    assert ratios[0][1] == pytest.approx(ratios[0][0], abs=1e-6)
    assert ratios[1] == pytest.approx(ratios[0], abs=1e-6)
    length = get_waveform_filter_length_in_time("PeriastronIMR", **grid)
    assert length == pytest.approx(get_waveform_filter_length_in_time("SPAtmplt", **grid), rel=0.1)


@pytest.mark.parametrize("model", ["eccentric-imr", "eccentric-3pn", "tessmer-schaefer"])
def test_the_harmonics_add_up_to_a_signal_that_ends_at_time_zero(model):
    source = {"mass1": 12, "mass2": 9, "eccentricity": 0.2, "inclination": 0.5, "model": model}
    plus, cross = periastron.waveform(HERTZ, **source)
    lines = periastron.harmonics(HERTZ, **source)

    assert {(1, 2), (2, 2), (3, 2)} <= set(lines)
    assert np.allclose(1e24 * np.sum(list(lines.values()), axis=0), 1e24 * np.array([plus, cross]))
    assert not plus[HERTZ < 20].any()
    peak = np.argmax(abs(np.fft.ifft(lines[2, 2][0] * HERTZ, 8 * 2048))) / 2048
    assert (peak + 4) % 8 - 4 == pytest.approx(0, abs=0.05)


def test_pycbcs_filter_gives_an_injection_the_snr_that_we_do(run, tmp_path):
    source = BINARY | {"eccentricity": 0.25}
    row = source | {"end_time": 1400000048.5, "snr": 1000}
    (tmp_path / "one.csv").write_text(",".join(row) + "\n" + ",".join(map(str, row.values())))
    psd = aLIGOZeroDetHighPower(64 * 4096 + 1, 1 / 64, 15)
    psd.save(str(tmp_path / "psd.txt"))
    flags = ["--model", "eccentric-imr", "--detectors", "H1", "--asd", tmp_path / "psd.txt"]
    flags += ["--duration", 64, "--sample-rate", 8192, "--injections", tmp_path / "one.csv"]
    run("bin/periastron", "simulate", *flags, "--out", tmp_path)
    strain = TimeSeries.read(next(tmp_path.glob("*.hdf5")), format="hdf5.gwosc")
    data = strain.taper(duration=2).to_pycbc().to_frequencyseries()

    plus, cross = get_fd_waveform(
        approximant="PeriastronIMR", delta_f=data.delta_f, f_lower=20, f_final=4096, **source
    )
    response = Detector("H1").antenna_pattern(0, 0, 0, row["end_time"])
    snr = matched_filter(plus * response[0] + cross * response[1], data, psd, 20, 1024)

    assert abs(snr).max() == pytest.approx(1000, rel=0.01)
    assert float(snr.sample_times[int(np.argmax(abs(snr)))]) == pytest.approx(
        1400000048.5, abs=0.03
    )


def test_a_bilby_likelihood_peaks_at_the_true_eccentricity():
    truth = {"mass_1": 30.0, "mass_2": 25.0, "chi_1": 0.1, "chi_2": 0.0, "eccentricity": 0.2}
    truth |= {"mean_anomaly": 1.0, "luminosity_distance": 800.0, "theta_jn": 0.4, "phase": 0.3}
    truth |= {"ra": 1.0, "dec": 0.3, "psi": 0.2, "geocent_time": 1400000006.0}
    generator = bilby.gw.WaveformGenerator(
        duration=8, sampling_frequency=1024, frequency_domain_source_model=periastron.bilby_source
    )
    detectors = bilby.gw.detector.InterferometerList(["H1", "L1"])
    detectors.set_strain_data_from_zero_noise(1024, 8, 1400000000)
    detectors.inject_signal(parameters=truth, waveform_generator=generator)
    likelihood = bilby.gw.GravitationalWaveTransient(detectors, generator)

    ratios = [likelihood.log_likelihood_ratio(truth | {"eccentricity": e}) for e in (0, 0.2, 0.3)]

    squared_snr = sum(abs(one.meta_data["optimal_SNR"]) ** 2 for one in detectors)
    assert ratios[1] == pytest.approx(squared_snr / 2, rel=1e-6)
    assert ratios[1] > max(ratios[0], ratios[2]) + 10


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"eccentricity": 0.95}, "eccentricity"),
        ({"model": "x"}, "one of"),
        ({"mass2": -1}, "mass2"),
    ],
)
def test_a_bad_source_is_a_value_error(change, cause):
    with pytest.raises(ValueError, match=cause):
        periastron.waveform(HERTZ, **BINARY | change)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        ("jpype.getDefaultJVMPath = lambda: '/nowhere/libjvm.so'", "Java 17 or later"),
        ("os.environ['PERIASTRON_HOME'] = '/nowhere'", "set PERIASTRON_HOME"),
    ],
)
def test_a_missing_java_or_jar_gets_one_line(spoil, cause):
    code = f"import os, jpype, periastron\n{spoil}\ntry: periastron.waveform([30], 9, 9)\n"
    code += "except periastron.JavaError as problem: print(problem)"

    said = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)

    [line] = said.stdout.splitlines()
    assert cause in line
