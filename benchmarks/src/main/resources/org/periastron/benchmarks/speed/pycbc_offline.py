"""Times pycbc_inspiral with FFTW on a bank in CSV and a folder of GWOSC HDF5 files.

It prints the seconds of processor time. Making its frames and its bank is not counted.
"""

import resource
import subprocess
import sys
from pathlib import Path

import h5py
import numpy as np
from pycbc.frame import write_frame
from pycbc.types import TimeSeries

PAD_SECONDS = 8
OPTIONS = {
    "sample-rate": 2048,
    "strain-high-pass": 15,
    "pad-data": PAD_SECONDS,
    "low-frequency-cutoff": 20,
    "segment-length": 256,
    "segment-start-pad": 16,
    "segment-end-pad": 8,
    "psd-estimation": "median",
    "psd-segment-length": 16,
    "psd-segment-stride": 8,
    "psd-inverse-length": 8,
    "approximant": "IMRPhenomD",
    "snr-threshold": 4.5,
    "cluster-window": 1,
    "cluster-function": "symmetric",
    "chisq-bins": 16,
    "processing-scheme": "cpu:1",
    "fft-backends": "fftw",
    "fftw-measure-level": 1,
    "bank-file": "offline-bank.hdf",
    "frame-files": "offline.gwf",
    "output": "offline-triggers.hdf",
}


def write_bank(csv: str) -> None:
    table = np.genfromtxt(csv, delimiter=",", names=True)
    with h5py.File(str(OPTIONS["bank-file"]), "w") as file:
        for column in ("mass1", "mass2", "spin1z", "spin2z"):
            file[column] = table[column]
        file.attrs["parameters"] = list(file)


def search(path: Path) -> None:
    with h5py.File(path) as file:
        data = file["strain/Strain"]
        strain = TimeSeries(
            data[:], delta_t=data.attrs["Xspacing"], epoch=int(data.attrs["Xstart"])
        )
    detector = path.name.split("-")[1][:2]
    write_frame(str(OPTIONS["frame-files"]), f"{detector}:STRAIN", strain)
    options = OPTIONS | {
        "channel-name": f"{detector}:STRAIN",
        "gps-start-time": int(strain.start_time) + PAD_SECONDS,
        "gps-end-time": int(strain.end_time) - PAD_SECONDS,
    }
    words = [word for name, value in options.items() for word in (f"--{name}", str(value))]
    program = Path(sys.executable).with_name("pycbc_inspiral")
    subprocess.run([sys.executable, program, *words], check=True, stdout=sys.stderr)


def children_seconds() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


if __name__ == "__main__":
    write_bank(sys.argv[1])
    before = children_seconds()
    for each in sorted(Path(sys.argv[2]).glob("*.hdf5")):
        search(each)
    print(children_seconds() - before)
