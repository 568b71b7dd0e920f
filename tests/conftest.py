"""Fixtures for tests that use Saccade from outside, as its users and other programs do."""

import functools
import os
import shutil
import subprocess
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]


@dataclass(frozen=True)
class Launcher:
    """Runs the `saccade` command."""

    path: Path = ROOT / ("saccade.cmd" if os.name == "nt" else "saccade")

    def __call__(
        self,
        *arguments: object,
        code: int = 0,
        cwd: Path | None = None,
        env: Mapping[str, str] | None = None,
        stdin: str = "",
    ) -> subprocess.CompletedProcess[str]:
        """Runs it with `env` added to the environment, and checks that it exits with `code`."""
        done = subprocess.run(
            [self.path, *map(str, arguments)],
            cwd=cwd,
            env={**os.environ, **(env or {})},
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            timeout=900,
            check=False,
        )
        assert done.returncode == code, done.stdout + done.stderr
        return done


@pytest.fixture(scope="session", autouse=True)
def fresh_cache(tmp_path_factory: pytest.TempPathFactory) -> None:
    """Has studies computed by the code under test, and not taken from an earlier cache."""
    os.environ["SACCADE_CACHE"] = str(tmp_path_factory.mktemp("cache"))


@pytest.fixture(scope="session")
def saccade() -> Launcher:
    """The launcher, after any build, so that standard error holds only a command's own words."""
    launcher = Launcher()
    launcher("--version")
    return launcher


@pytest.fixture(scope="session")
def reference() -> Path:
    """The folder of files written by other programs. The test is skipped where there is none."""
    folder = Path(os.environ.get("SACCADE_REFERENCE", ROOT.parent / "shared" / "reference"))
    if not folder.is_dir():
        pytest.skip(f"no reference files at {folder}; set SACCADE_REFERENCE")
    return folder


@pytest.fixture(scope="session")
def program() -> Callable[..., str]:
    """Finds a system program by any of its names. Without it a test skips, or in CI fails."""

    def find(*names: str) -> str:
        for name in names:
            if path := shutil.which(name):
                return path
        if os.environ.get("CI") == "true":
            pytest.fail(f"{names[0]} is not installed")
        pytest.skip(f"{names[0]} is not installed")

    return find


@pytest.fixture(scope="session")
def executed(saccade: Launcher, tmp_path_factory: pytest.TempPathFactory) -> Callable[[str], Path]:
    """Runs a copy of a file under `notebooks/`, once, and gives it. Its page lies beside it."""
    copies = tmp_path_factory.mktemp("executed") / "notebooks"
    for folder in ("notebooks", "data", "configs"):
        shutil.copytree(ROOT / folder, copies.parent / folder)

    @functools.cache
    def run(name: str) -> Path:
        saccade("run", copies / name, "--update", "--out", (copies / name).parent)
        return copies / name

    return run
