"""Puts the waveform library's jars in the wheel: an archive's own, or built from a checkout's source.

With neither, or with PERIASTRON_BRING_JARS=false, the wheel has none, and all but waveforms works.
"""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

JARS = ("waveform-core", "commons-math3", "JTransforms", "JLargeArrays")


class BringJars(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.scratch = tempfile.TemporaryDirectory()
        if version == "editable" or os.environ.get("PERIASTRON_BRING_JARS") == "false":
            return
        home = Path(self.root).parent
        folder = home / "lib" if (home / "lib").is_dir() else self.build(home)
        for jar in (jar for name in JARS for jar in folder.glob(f"{name}*.jar")):
            build_data["force_include"][str(jar)] = f"periastron/lib/{jar.name}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()

    def build(self, home: Path) -> Path:
        """Builds outside the checkout, and returns the folder of the jars."""
        out, source = Path(self.scratch.name), home / "waveform-core"
        if source.is_dir() and shutil.which("mvn") and shutil.which("javac"):
            fetch = ["mvn", "--batch-mode", "--quiet", "--file", source / "pom.xml"]
            fetch += ["dependency:copy-dependencies", "-DincludeScope=runtime"]
            files = sorted((source / "src/main/java").rglob("*.java"))
            javac = ["javac", "--release", "17", "-encoding", "UTF-8", "-proc:none"]
            try:
                shutil.copytree(source / "src/main/resources", out / "classes")
                for command in (
                    [*fetch, f"-DoutputDirectory={out}"],
                    [*javac, "-cp", out / "*", "-d", out / "classes", *files],
                ):
                    subprocess.run(list(map(str, command)), check=True)
                Path(shutil.make_archive(str(out / "core"), "zip", out / "classes")).rename(
                    out / "waveform-core.jar"
                )
            except (OSError, subprocess.CalledProcessError) as problem:
                self.app.display_warning(f"The package will have no waveforms: {problem}")
        return out
