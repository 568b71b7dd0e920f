"""Installs the Saccade kernel, executes notebooks on it, and exports them."""

import uuid
from contextlib import suppress
from pathlib import Path

HOME = Path(__file__).resolve().parents[2]


class InputError(Exception):
    """A fault in what the user gave, in one line. The exit code is 2."""


def write_text(file: Path, text: str) -> None:
    """Writes a file that appears only when whole."""
    target = file.resolve()
    temporary = target.with_name(f".{uuid.uuid4()}.partial")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        temporary.write_text(text, encoding="utf-8", newline="\n")
        temporary.replace(target)
    except OSError as error:
        raise InputError(f"{file}: cannot write it: {error.strerror}") from error
    finally:
        with suppress(OSError):
            temporary.unlink()
