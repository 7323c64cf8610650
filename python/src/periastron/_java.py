"""The Java waveform library, in this process."""

import functools
import os
import re
import threading
from pathlib import Path
from typing import Any

import jpype

_LEAST_JAVA = 17
_JARS = ("waveform-core", "commons-math3", "JTransforms", "JLargeArrays")
_STARTING = threading.Lock()
_started_by: list[int] = []


class JavaError(RuntimeError):
    """Java, or Periastron's jar, cannot be used. The message is one line."""


def java_class(name: str) -> Any:
    """A class of org.periastron.waveform. Java starts at the first call."""
    with _STARTING:
        if not _started_by:
            _start()
            _started_by.append(os.getpid())
    if _started_by != [os.getpid()]:
        # Java's own threads do not survive a fork, so the child would hang.
        raise JavaError("this process was forked after Java began; start workers with 'spawn'")
    return _load(name)


@functools.cache
def _load(name: str) -> Any:
    return jpype.JClass(f"org.periastron.waveform.{name}")


def _start() -> None:
    jars = _jars()
    if jpype.isJVMStarted():
        for jar in jars:
            jpype.addClassPath(jar)
        return
    needed = f"waveforms need Java {_LEAST_JAVA} or later; install it, or set JAVA_HOME"
    try:
        library = Path(jpype.getDefaultJVMPath())
        if not library.is_file() or _version(library) < _LEAST_JAVA:
            raise JavaError(needed)
        options = ("-XX:+UseSerialGC", "-Xms32m", "-XX:-UsePerfData")
        jpype.startJVM(*options, jvmpath=str(library), classpath=jars, interrupt=False)
    except (OSError, ValueError) as problem:
        raise JavaError(needed) from problem


def _version(library: Path) -> int:
    """By the file `release` of the Java that a library belongs to, if it has one."""
    for folder in library.parents[:4]:
        release = folder / "release"
        found = release.is_file() and re.search(r'JAVA_VERSION="(\d+)', release.read_text("utf-8"))
        if found:
            return int(found[1])
    return _LEAST_JAVA


def _jars() -> list[str]:
    """Those of PERIASTRON_HOME; or else the package's own, or those of the checkout it is in."""
    here = Path(__file__).resolve()
    named = os.environ.get("PERIASTRON_HOME")
    homes = [Path(named)] if named else [here.parent, *here.parents[3:4]]
    for folder in (home / inner for home in homes for inner in ("lib", "cli/target/lib")):
        jars = [next(iter(sorted(folder.glob(f"{name}*.jar"))), None) for name in _JARS]
        if all(jars):
            return list(map(str, jars))
    raise JavaError(
        "waveforms need Periastron's jar; set PERIASTRON_HOME to an unpacked archive or a built "
        "checkout, or install this package again with Maven and a JDK on the PATH"
    )
