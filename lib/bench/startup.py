"""Times what a user waits for first: a kernel's first picture, and `saccade info`.

Run it with the Python of `.venv`, which any `./saccade run` makes.
"""

import argparse
import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from jupyter_client.manager import start_new_kernel

ROOT = Path(__file__).resolve().parents[2]
RECORDING = "data/recordings/drift.npz"
CELLS = {
    "a recording": f'read("{RECORDING}")',
    "a simulation": 'simulate(config("paper/velocity").with("PSF_size", 3).with("t_velocity", 12))',
}


def saccade(*arguments: str | Path) -> float:
    start = time.perf_counter()
    done = subprocess.run([ROOT / "saccade", *arguments], cwd=ROOT, capture_output=True, text=True)
    if done.returncode != 0:
        raise SystemExit(done.stderr)
    return time.perf_counter() - start


def first_picture(cell: str) -> float:
    """Seconds from Jupyter's start of the kernel process until it has the cell's PNG."""
    arrivals = []

    def take(message: dict[str, Any]) -> None:
        if "image/png" in message["content"].get("data", {}):
            arrivals.append(time.perf_counter())

    start = time.perf_counter()
    manager, client = start_new_kernel(kernel_name="saccade", cwd=ROOT)
    try:
        client.execute_interactive(cell, output_hook=take, timeout=120)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    if not arrivals:
        raise SystemExit(f"{cell} showed no picture")
    return arrivals[0] - start


def report(name: str, rounds: int, measure: Callable[[Any], float], argument: Any) -> None:
    times = sorted(measure(argument) for _ in range(rounds))
    print(f"| {name} | {statistics.median(times):.2f} | {times[0]:.2f} to {times[-1]:.2f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5)
    rounds = parser.parse_args().rounds
    with tempfile.TemporaryDirectory() as folder:
        saccade("kernel", "install", "--prefix", folder)
        os.environ["JUPYTER_PATH"] = str(Path(folder, "share/jupyter"))
        print("| from the start of the process to | median (s) | range (s) |\n|---|---|---|")
        for name, cell in CELLS.items():
            report(f"the kernel's first picture, of {name}", rounds, first_picture, cell)
        for suffix in ("npz", "raw", "aedat4", "h5"):
            file = Path(folder, f"drift.{suffix}")
            saccade("convert", RECORDING, file)
            name = f"the end of `saccade info {file.name}`"
            report(name, rounds, lambda small: saccade("info", small), file)


if __name__ == "__main__":
    main()
