"""Times matchedfilter's hierarchical filter in noise, at a threshold of 6 and a loss of 1%.

It prints the microseconds for a template and a second of one detector, at the best size of block.
All is in the peer's favour. Each template is one short filter on a reference's SNR series, and that
series costs nothing. There is no side harmonic, chi-squared, conditioning or coincidence.
"""

import time

import matchedfilter
import numpy as np

RATE = 1024
THRESHOLD = 6.0
LOSS = 0.01
TAPS = 128
TEMPLATES = 512
BLOCKS = 64
WARM_UP_ROUNDS = 20
ROUNDS = 20


def inspiral_power(size: int) -> np.ndarray:
    """By bin, f^(-7/3) over the design PSD of Advanced LIGO (Ajith 2011), from 20 Hz."""
    hertz = np.maximum(np.arange(size) * RATE / size, 1)
    x = hertz / 245.4
    psd = 0.0152 * x**-4 + 0.2935 * x**2.25 + 2.7951 * x**1.5 - 6.5080 * x**0.75 + 17.7622
    power = np.where(hertz >= 20, hertz ** (-7 / 3) / psd, 0)
    return power / power.sum()


def microseconds(size: int) -> float:
    random = np.random.default_rng(1)
    power = inspiral_power(size)
    peer = matchedfilter.HierarchicalFilter(size, BLOCKS, TEMPLATES, snr=THRESHOLD, fd=LOSS)
    peer.set_reference(power.astype(np.float32))
    phases = np.exp(2j * np.pi * random.random((TEMPLATES, size)))
    peer.set_templates((np.sqrt(power) * phases).astype(np.complex64))
    noise = random.normal(size=(BLOCKS, size)) + 1j * random.normal(size=(BLOCKS, size))
    peer.set_data(noise.astype(np.complex64))
    taken = []
    for _ in range(WARM_UP_ROUNDS + ROUNDS):
        began = time.process_time()
        peer.run(binsize=size, threshold=THRESHOLD, window=(TAPS, size), raw=True)
        taken.append(time.process_time() - began)
    template_seconds = TEMPLATES * BLOCKS * (size - TAPS) / RATE
    return 1e6 * float(np.median(taken[WARM_UP_ROUNDS:])) / template_seconds


if __name__ == "__main__":
    print(min(microseconds(size) for size in (1024, 2048, 4096)))
