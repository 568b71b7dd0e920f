"""Compares a notebook's stored outputs with fresh ones. docs/testing.md states the rules."""

import base64
import io
import json
import math
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image

Output = dict[str, Any]

PLOTLY = "application/vnd.plotly.v1+json"
SIZE_NOTICE = "These outputs show"
FIRST_USE = "warning: this is the first use of"
VARIES = "varies"
# Math.exp and Math.log may differ in the last bit between processors, which can move an event.
RELATIVE = 1e-3
NUMBER = re.compile(r"(\d+(?:,\d{3})*(?:\.\d+)?(?:[eE][-+]?\d+)?)")
# A picture is compared in these, since fonts move its margins by a few pixels.
BLOCKS = (8, 8)
BLOCK_LEVELS = 40
SIZE_SHARE = 0.1
# A row of pictures shrinks a little to make room for wider text.
COLOUR_SHARE = 0.1


def differences(stored_file: Path, fresh_file: Path) -> list[str]:
    """What differs, by the number of the code cell."""
    stored, fresh = _cells(stored_file), _cells(fresh_file)
    same_size = _size(stored) == _size(fresh)
    found = []
    for number, (old, new) in enumerate(zip(stored, fresh, strict=True), 1):
        whole = same_size and VARIES not in old["metadata"].get("tags", [])
        faults = _compare(_results(old, whole), _results(new, whole), whole)
        found += [f"cell {number}: {fault}" for fault in faults]
    return found


def _cells(file: Path) -> list[dict[str, Any]]:
    return [cell for cell in json.loads(file.read_bytes())["cells"] if cell["cell_type"] == "code"]


def _size(cells: list[dict[str, Any]]) -> list[str]:
    lines = (line for cell in cells for out in cell["outputs"] for line in _text(out).splitlines())
    return [line for line in lines if line.startswith(SIZE_NOTICE)]


def _text(output: Output) -> str:
    return "".join(output.get("text", output.get("data", {}).get("text/plain", "")))


def _results(cell: dict[str, Any], warnings: bool) -> list[Output]:
    """The outputs without progress bars, and with printed text that a bar had split joined."""
    results: list[Output] = []
    for output in cell["outputs"]:
        if "<progress" in "".join(output.get("data", {}).get("text/html", "")):
            continue
        if "text" in output and results and "text" in results[-1]:
            results[-1] = {"text": _text(results[-1]) + _text(output)}
        elif not _text(output).startswith(FIRST_USE if warnings else "warning: "):
            results.append(output)
    return results


def _kind(output: Output) -> str:
    data = output.get("data", {})
    return "picture" if "image/png" in data else "HTML" if "text/html" in data else "text"


def _compare(stored: list[Output], fresh: list[Output], whole: bool) -> Iterator[str]:
    kinds = [[_kind(output) for output in outputs] for outputs in (stored, fresh)]
    if kinds[0] != kinds[1]:
        yield f"it showed {kinds[0]}, and now shows {kinds[1]}"
    elif whole:
        for old, new in zip(stored, fresh, strict=True):
            if not _same_text(_text(old), _text(new)):
                yield f"it said\n{_text(old)}\nand now says\n{_text(new)}"
            elif _kind(old) == "picture":
                yield from _compare_pictures(old["data"], new["data"])


def _same_text(stored: str, fresh: str) -> bool:
    # The width of a table's column, and so its padding, follows the digits in it.
    old, new = (NUMBER.split(" ".join(text.split())) for text in (stored, fresh))
    return old[::2] == new[::2] and all(map(_same_number, old[1::2], new[1::2]))


def _same_number(stored: str, fresh: str) -> bool:
    old, new = (float(text.replace(",", "")) for text in (stored, fresh))
    return math.isclose(old, new, rel_tol=RELATIVE, abs_tol=1e-9)


def _compare_pictures(stored: Output, fresh: Output) -> Iterator[str]:
    old, new = (_chart(data.get(PLOTLY, {})) for data in (stored, fresh))
    if old.keys() != new.keys():
        yield f"the chart has gained or lost {sorted(old.keys() ^ new.keys())}"
    elif changed := [path for path in old if not _same_values(old[path], new[path])]:
        yield f"the chart differs in {changed}"
    else:
        # A chart's numbers say more than its ink, unless it holds a picture that they leave out.
        ink = not old or any("source" in trace for trace in stored[PLOTLY]["data"])
        yield from _compare_pixels(stored["image/png"], fresh["image/png"], ink)


def _chart(figure: dict[str, Any]) -> dict[str, Any]:
    """The data, names and labels of an interactive chart, without its places on the page."""
    parts = {
        f"trace {index} {key}": trace[key]
        for index, trace in enumerate(figure.get("data", []))
        for key in ("type", "name", "x", "y", "z")
        if key in trace
    }
    for name, axis in figure.get("layout", {}).items():
        if re.fullmatch(r"[xy]axis\d*", name):
            title = axis.get("title", {}).get("text", "")
            parts[name] = [title, axis.get("type")]
    return parts


def _same_values(stored: Any, fresh: Any) -> bool:
    try:
        old, new = _numbers(stored), _numbers(fresh)
    except (TypeError, ValueError):
        return bool(stored == fresh)
    return old.shape == new.shape and np.allclose(old, new, RELATIVE, 1e-9, equal_nan=True)


def _numbers(values: Any) -> np.ndarray:
    if isinstance(values, dict):
        return np.frombuffer(base64.b64decode(values["bdata"]), values["dtype"]).astype(float)
    return np.array(values, dtype=float)


def _compare_pixels(stored: str, fresh: str, ink: bool) -> Iterator[str]:
    images = [
        Image.open(io.BytesIO(base64.b64decode(png))).convert("RGB") for png in (stored, fresh)
    ]
    if not np.allclose(images[0].size, images[1].size, SIZE_SHARE):
        yield f"the picture had {images[0].size} pixels, and now has {images[1].size}"
    old, new = (np.asarray(image.resize(BLOCKS, Image.Resampling.BOX), int) for image in images)
    if (levels := np.abs(old - new).max()) > BLOCK_LEVELS:
        yield f"a part of the picture differs by {levels} levels of 255"
    # Text and axes are grey, so they add nothing to this sum.
    before, now = (int(np.ptp(np.asarray(image), axis=2).sum()) for image in images)
    if ink and not math.isclose(before, now, rel_tol=COLOUR_SHARE):
        yield f"the picture's amount of colour was {before}, and is now {now}"
