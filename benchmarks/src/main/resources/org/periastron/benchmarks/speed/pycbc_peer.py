"""PyCBC's LiveBatchMatchedFilter, tuned and timed for the speed benchmark.

It answers one request a line: "load", "time STRIDE END" or "snr STRIDE END".
Whatever PyCBC can cache is made before the clock starts: the data's transforms,
the templates' norms, and their chi-squared bins.
"""

import itertools
import sys
import time
from functools import cache
from pathlib import Path
from typing import Any

import h5py
import numpy as np
import pycbc
from pycbc import fft
from pycbc.fft import backend_cpu
from pycbc.filter.matchedfilter import LiveBatchMatchedFilter
from pycbc.types import FrequencySeries, zeros
from pycbc.vetoes.sgchisq import SingleDetSGChisq
from pycbc.waveform import LiveFilterBank, get_waveform_filter_length_in_time

RATE = 2048
LOW_HZ = 20.0
THRESHOLD = 4.5
CHISQ_BINS = "16"
STRIDES = (1, 8)
# Beyond the template and the stride, in seconds. A third of it follows the stride.
PADDING = 1.5
# Buffers in seconds: the lengths that transform quickly.
LENGTHS = sorted({k << shift for k in (4, 5, 6, 7) for shift in range(7)} - {384, 448})
BATCH_SAMPLES = (1 << 17, 1 << 19, 1 << 21)
WISDOM = Path("fftw.wisdom")

WHITENED = np.fromfile("strain.f32", "<f4")
SPECTRUM = np.fromfile("spectrum.f32", "<f4").astype(float) * pycbc.DYN_RANGE_FAC


@cache
def power_spectrum(seconds: int) -> Any:
    hertz = np.arange(seconds * RATE // 2 + 1) / seconds
    # The weight fades out below the band, so that it does not ring round the buffer.
    fade = np.sin(np.pi / 2 * np.clip((hertz - 15) / 4, 1e-4, 1)) ** 2
    amplitude = np.interp(hertz, np.arange(30, len(SPECTRUM)) / 2, SPECTRUM[30:]) / fade
    return FrequencySeries(amplitude**2, delta_f=1 / seconds, dtype=np.float32)


class Buffer:
    """What the filter asks of PyCBC's StrainBuffer, for one stride."""

    sample_rate = RATE
    trim_padding = RATE // 2

    def __init__(self, stride: int, end: int) -> None:
        self.blocksize = stride
        self.start_time = end - stride
        self.stop = end * RATE + self.trim_padding
        self.transforms: dict[int, Any] = {}

    def overwhitened_data(self, delta_f: float) -> Any:
        seconds = round(1 / delta_f)
        if seconds not in self.transforms:
            psd = power_spectrum(seconds)
            white = np.fft.rfft(WHITENED[self.stop - seconds * RATE : self.stop])
            values = white / np.sqrt(2 * RATE * psd.numpy().astype(float))
            series = FrequencySeries(values, delta_f=delta_f, dtype=np.complex64)
            series.psd = psd
            self.transforms[seconds] = series
        return self.transforms[seconds]


@cache
def transform_time(backend: str, seconds: int) -> float:
    backend_cpu.set_backend([backend])
    transform = fft.IFFT(*(zeros(seconds * RATE, np.complex64) for _ in range(2)))
    times = []
    for _ in range(15):
        began = time.perf_counter()
        transform.execute()
        times.append(time.perf_counter() - began)
    return min(times)


class Search:
    """The filter for some rows of a bank, each in its quickest buffer."""

    def __init__(self, bank: Any, rows: range, stride: int, backend: str, batch: int):
        self.stride = stride
        self.backend = backend
        lengths = [self.buffer_length(bank.table[row]) for row in rows]
        self.lengths = set(lengths)
        self.size = len(rows)
        templates = [
            bank.get_template(row, delta_f=1 / seconds)
            for row, seconds in zip(rows, lengths, strict=True)
        ]
        backend_cpu.set_backend([backend])
        self.filter = LiveBatchMatchedFilter(
            templates,
            THRESHOLD,
            CHISQ_BINS,
            SingleDetSGChisq(bank),
            maxelements=max(batch, max(lengths) * RATE),
        )
        for template, seconds in zip(templates, lengths, strict=True):
            template.sigmasq(power_spectrum(seconds))
            self.filter.power_chisq.cached_chisq_bins(template, power_spectrum(seconds))
        self.run(500)

    def buffer_length(self, row: Any) -> int:
        duration = get_waveform_filter_length_in_time(
            "SPAtmplt", mass1=row.mass1, mass2=row.mass2, f_lower=LOW_HZ, phase_order=-1
        )
        long_enough = [n for n in LENGTHS if n >= duration + self.stride + PADDING]
        return min(long_enough[:4], key=lambda n: transform_time(self.backend, n))

    def run(self, end: int) -> tuple[float, Any]:
        """Microseconds for a template-second, and the triggers."""
        data = Buffer(self.stride, end)
        for seconds in self.lengths:
            data.overwhitened_data(1 / seconds)
        began = time.perf_counter()
        triggers = self.filter.process_data(data)
        return 1e6 * (time.perf_counter() - began) / self.size / self.stride, triggers


def read_bank() -> Any:
    table = np.genfromtxt("bank.csv", delimiter=",", names=True)
    with h5py.File("bank.hdf", "w") as file:
        for column in ("mass1", "mass2", "spin1z", "spin2z"):
            file[column] = table[column]
        file.attrs["parameters"] = list(file)
    bank = LiveFilterBank(
        "bank.hdf", RATE, PADDING, approximant=["SPAtmplt"], low_frequency_cutoff=LOW_HZ
    )
    bank.filehandler.close()
    return bank


def fastest(bank: Any, backends: list[str]) -> tuple[str, int]:
    """The back end and batch size that do best on part of the bank, tried in turn."""
    rows = range(len(bank) // 32)
    tried = {
        choice: Search(bank, rows, 1, *choice)
        for choice in itertools.product(backends, BATCH_SAMPLES)
    }
    times = [(tried[choice].run(end)[0], choice) for end in range(501, 506) for choice in tried]
    return min(times)[1]


def serve() -> None:
    backends = [name for name in fft.get_backend_names() if name != "numpy"]
    if "fftw" not in backends:
        # With MKL alone it is much slower on some processors, and the ratios would flatter us.
        sys.exit("PyCBC cannot find FFTW; install libfftw3-single3 and libfftw3-double3")
    fft.fftw.set_measure_level(1)
    if WISDOM.exists():
        fft.fftw.import_single_wisdom_from_filename(str(WISDOM))
    searches: dict[int, Search] = {}
    for line in sys.stdin:
        request, *numbers = line.split()
        if request == "load":
            searches.clear()
            bank = read_bank()
            backend, batch = fastest(bank, backends)
            for stride in STRIDES:
                searches[stride] = Search(bank, range(len(bank)), stride, backend, batch)
            fft.fftw.export_single_wisdom_to_filename(str(WISDOM))
            answer = f"{pycbc.__version__}, {backend} of {backends}, batches of {batch} samples"
        else:
            taken, triggers = searches[int(numbers[0])].run(int(numbers[1]))
            first = triggers["snr"][triggers["template_id"] == 0]
            answer = str(taken if request == "time" else max(first, default=0))
        print(answer, flush=True)


if __name__ == "__main__":
    serve()
