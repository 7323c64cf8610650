"""These tests need the Java build: run `mvn -DskipTests package` first."""

import os
import subprocess
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def checkout():
    return CHECKOUT


@pytest.fixture(scope="session")
def samples():
    """The messages that the Java tests read too."""
    return CHECKOUT / "formats/src/test/resources/messages-1"


@pytest.fixture(scope="session")
def data():
    folder = CHECKOUT.parent / "shared/data"
    if not folder.is_dir():
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"{folder} is absent")
    return folder


@pytest.fixture(scope="session")
def run():
    """Runs a program of the checkout or of the system, and returns what it printed."""

    def run(program, *arguments, **environment):
        command = [CHECKOUT / program if "/" in program else program, *arguments]
        done = subprocess.run(
            list(map(str, command)),
            env=os.environ | environment,
            capture_output=True,
            text=True,
            timeout=600,
            check=False,
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run
