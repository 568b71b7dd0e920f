"""Times Saccade's readers in turn with other decoders, on the same files. See docs/benchmarks.md.

Without arguments it makes its own files. Give it EVT2 or EVT3 recordings to time those instead.
"""

import argparse
import importlib.util
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

JAR = Path(__file__).parent / "target" / "benchmarks.jar"
FILES = {"evt2": "a.raw", "evt3": "b.raw", "dat": "a.dat", "aedat4": "a.aedat4", "csv": "a.csv"}
FILES |= {"text": "a.txt", "es": "a.es", "npy": "a.npy", "hdf5": "a.h5"}

# For each package: the formats that it reads, and how it gives the number of events in a file.
PEERS: dict[str, tuple[set[str], Callable[[Any, str, str], int]]] = {
    "evt3": ({"evt3"}, lambda module, path, _: len(module.decode_file(path))),
    "expelliarmus": (
        {"evt2", "evt3", "dat"},
        lambda module, path, kind: len(module.Wizard(encoding=kind).read(path)),
    ),
    "faery": (
        {"evt2", "evt3", "dat", "aedat4", "es", "csv"},
        lambda module, path, _: sum(map(len, module.events_stream_from_file(path))),
    ),
    "evlib": (
        {"evt2", "evt3"},
        lambda module, path, _: len(module.load_events(path, sort=False).collect()),
    ),
}


class Saccade:
    """A JVM that stays warm between commands."""

    def __init__(self) -> None:
        command = ["java", "-XX:+UseParallelGC", "-Xms1g", "-Xmx1g", "-cp", str(JAR)]
        self.process = subprocess.Popen(
            [*command, "org.saccade.bench.FormatServer"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            encoding="utf-8",
        )

    def __call__(self, *words: object) -> int:
        assert self.process.stdin and self.process.stdout
        print(*words, sep="\t", file=self.process.stdin, flush=True)
        return int(self.process.stdout.readline())


def compare(saccade: Saccade, kind: str, path: Path, rounds: int, without: list[str]) -> None:
    readers: dict[str, Callable[[], int]] = {
        f"saccade {mode}": partial(saccade, mode, path) for mode in ("read", "stream")
    }
    for name, (kinds, read) in PEERS.items():
        if kind in kinds and importlib.util.find_spec(name):
            readers[name] = partial(read, importlib.import_module(name), str(path), kind)
    readers = {name: read for name, read in readers.items() if name not in without}
    counts = {name: read() for name, read in readers.items()}
    warm_until = time.perf_counter() + 3
    while time.perf_counter() < warm_until:
        saccade("read", path)
        saccade("stream", path)
    rates: dict[str, list[float]] = {name: [] for name in readers}
    for _ in range(rounds):
        for name, reader in readers.items():
            start = time.perf_counter()
            rates[name].append(reader() / (time.perf_counter() - start) / 1e6)
    for name, values in rates.items():
        print(f"{kind:7} {name:15} {counts[name]:>11,} events {statistics.median(values):7.1f} M/s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("recordings", nargs="*", type=Path)
    parser.add_argument("--formats", nargs="+", default=list(FILES), choices=list(FILES))
    parser.add_argument("--events", type=int, default=5_000_000)
    parser.add_argument("--rounds", type=int, default=15)
    parser.add_argument("--without", nargs="+", default=[], choices=list(PEERS))
    options = parser.parse_args()
    saccade = Saccade()
    with saccade.process, tempfile.TemporaryDirectory() as folder:
        for path in options.recordings:
            with path.open("rb") as file:
                kind = "evt3" if b"evt 3" in file.read(4096) else "evt2"
            compare(saccade, kind, path, options.rounds, options.without)
        for kind in [] if options.recordings else options.formats:
            path = Path(folder, FILES[kind])
            saccade("make", path, kind, options.events)
            compare(saccade, kind, path, options.rounds, options.without)
            path.unlink()


if __name__ == "__main__":
    main()
