"""The Java reader of frames, against GWpy."""

import os
from collections import defaultdict

import gwframe
import numpy as np
import pytest
from gwframe.types import Compression
from gwpy.io.gwf import get_channel_names
from gwpy.timeseries import TimeSeries


@pytest.fixture
def decode(checkout, run, tmp_path):
    """By file and channel, the start, rate and samples of each frame."""

    def decode(files):
        path = os.pathsep.join(
            str(checkout / part) for part in ("formats/target/test-classes", "cli/target/lib/*")
        )
        lines = run(
            "java", "-cp", path, "org.periastron.formats.frame.DumpFrames", tmp_path, *files
        )
        found = defaultdict(lambda: defaultdict(list))
        for line in lines.splitlines():
            file, channel, start, rate, dump = line.split("\t")
            found[file][channel].append((float(start), float(rate), np.fromfile(dump, ">f8")))
        return found

    return decode


def test_every_channel_of_every_real_file_has_the_samples_that_gwpy_reads(data, decode):
    files = sorted(map(str, data.glob("frames/*.gwf")))

    found = decode(files)

    assert sum(1 for file in files if found[file]) >= 7
    for file in files:
        assert set(found[file]) == set(get_channel_names(file, backend="lalframe"))
        for channel, frames in found[file].items():
            theirs = TimeSeries.read(file, channel, backend="lalframe")
            assert frames[0][:2] == (theirs.t0.value, theirs.sample_rate.value)
            ours = np.concatenate([samples for _, _, samples in frames])
            np.testing.assert_array_equal(ours, theirs.value, f"{file} {channel}")


def test_every_type_compression_and_kind_of_channel_that_framecpp_writes(tmp_path, decode):
    chance = np.random.default_rng(1)
    walk = np.concatenate([np.cumsum(chance.normal(0, 3, 900)) + 120, np.full(100, 7)])
    channels = {
        f"H1:{kind}": np.abs(walk).astype(kind) if kind[0] == "u" else (walk - 125).astype(kind)
        for kind in ("i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f4", "f8")
    }
    channels["H1:WIDE"] = chance.integers(-(2**31), 2**31, 1000).astype("i4") * (walk > 120)
    files = []
    for compression in set(Compression) - {Compression.BEST_COMPRESSION}:
        for kind in ("proc", "adc", "sim"):
            files.append(str(tmp_path / f"{compression.name}-{kind}.gwf"))
            gwframe.write(
                files[-1], channels, 1e9 + 0.25, 500, compression=compression, channel_type=kind
            )

    found = decode(files)

    for file in files:
        for name, expected in channels.items():
            [(start, rate, samples)] = found[file][name]
            assert (start, rate) == (1e9 + 0.25, 500)
            np.testing.assert_array_equal(samples, expected, f"{file} {name}")
