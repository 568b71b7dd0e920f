"""Makes and reads notebooks for tests."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import nbformat
from nbformat.v4 import new_code_cell, new_notebook

Executed = Callable[[str], Path]


def write_notebook(file: Path, *cells: str) -> Path:
    kernel = {"name": "saccade", "display_name": "Saccade (Java)", "language": "java"}
    code = [new_code_cell(cell) for cell in cells]
    nbformat.write(new_notebook(cells=code, metadata={"kernelspec": kernel}), file)
    return file


def outputs(notebook: Path) -> list[dict[str, Any]]:
    cells = json.loads(notebook.read_bytes())["cells"]
    return [output for cell in cells for output in cell.get("outputs", [])]
