"""Each exercise waits for an answer, refuses a wrong one, and takes its folded solution."""

import re
from itertools import pairwise
from pathlib import Path

import nbformat
import pytest
from nbformat import NotebookNode

from conftest import ROOT, Launcher
from notebook_tools import Executed, write_notebook

LESSONS = sorted(f"course/{file.name}" for file in (ROOT / "notebooks/course").glob("*.ipynb"))
SOLUTION = re.compile(r"<details>\s*<summary>Solution</summary>\s*```java\n(.*?)\n```", re.S)
DECLARATION = re.compile(r"^(var|double|[A-Z]\w*) \w+( =|\()", re.M)


def cells(notebook: Path) -> list[NotebookNode]:
    return list(nbformat.read(notebook, as_version=4).cells)


def is_exercise(cell: NotebookNode) -> bool:
    return cell.cell_type == "code" and "TODO" in cell.source


def feedback(cell: NotebookNode) -> str:
    return "".join(output.data["text/plain"] for output in cell.outputs)


@pytest.mark.parametrize("lesson", LESSONS)
def test_unsolved_exercises_ask_for_an_answer(executed: Executed, lesson: str) -> None:
    for notebook in (executed(lesson), ROOT / "notebooks" / lesson):
        verdicts = [feedback(cell).splitlines()[0] for cell in cells(notebook) if is_exercise(cell)]
        assert set(verdicts) == {"Your turn"}


@pytest.mark.parametrize("lesson", LESSONS)
def test_solutions_stay_folded_in_an_exported_page(executed: Executed, lesson: str) -> None:
    page = executed(lesson).with_suffix(".html").read_text("utf-8")
    folds = re.findall(r"<details>.*?</details>", page, re.S)
    assert len(folds) == sum(map(is_exercise, cells(executed(lesson))))
    assert all("<pre>" in fold for fold in folds)


def attempts(lesson: str) -> list[tuple[str, str | None]]:
    """The cells that a lesson's exercises need, each with the verdict that it must show."""
    steps: list[tuple[str, str | None]] = []
    everything = cells(ROOT / "notebooks" / lesson)
    for cell, following in pairwise(everything):
        if is_exercise(cell):
            # An exercise is its answer, a blank line, and its check.
            _, _, check = cell.source.partition("\n\n")
            solution = SOLUTION.match(following.source)
            assert solution, f"{lesson}: no folded solution after\n{cell.source}"
            assert "TODO" not in check
            steps.append((cell.source.replace("TODO", "1.0"), "Not yet"))
            steps.append((f"{solution[1]}\n{check}", "Correct"))
        elif cell.cell_type == "code" and DECLARATION.search(cell.source):
            # Pictures are drawn only when they are shown, so another last value saves the time.
            steps.append((f"{cell.source};\n0", None))
    return steps


def test_solutions_pass_and_wrong_answers_do_not(saccade: Launcher, tmp_path: Path) -> None:
    """All lessons share one kernel. That each stands alone is shown by its own run."""
    steps = [step for lesson in LESSONS for step in attempts(lesson)]
    data = (ROOT / "data").as_posix()
    sources = [source.replace('"../../data', f'"{data}') for source, _ in steps]
    notebook = write_notebook(tmp_path / "solved.ipynb", *sources)
    saccade("run", notebook, "--update", "--out", tmp_path)
    judged = [
        (cell, verdict)
        for cell, (_, verdict) in zip(cells(notebook), steps, strict=True)
        if verdict
    ]
    assert len(judged) >= 2 * len(LESSONS) > 0
    for cell, verdict in judged:
        assert feedback(cell).startswith(f"{verdict}\n"), f"{cell.source}\n{feedback(cell)}"
