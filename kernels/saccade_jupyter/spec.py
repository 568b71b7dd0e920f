"""The kernel specs: one for the library, and one more for each module that needs its own."""

import json
import os
import sys
from pathlib import Path

from jupyter_core.paths import jupyter_data_dir

from . import HOME, write_text

NAME = "saccade"
# Cells name the classes of these. The library loads its other modules itself, when first needed.
MODULES = ["spark"]


def specs() -> dict[str, dict[str, object]]:
    modules = [module for module in MODULES if (HOME / "lib" / module).is_dir()]
    return {NAME: _spec(None)} | {f"{NAME}-{module}": _spec(module) for module in modules}


def _spec(module: str | None) -> dict[str, object]:
    launcher = HOME / ("saccade.cmd" if os.name == "nt" else "saccade")
    scripts = [str(HOME / "kernels" / name) for name in ("imports.jsh", "startup.jsh")]
    environment = {
        "SACCADE_CLASSPATH": str(Path(sys.prefix, "share/jupyter/kernels/java/jjava.jar")),
        "JJAVA_STARTUP_SCRIPTS_PATH": os.pathsep.join(scripts),
    }
    return {
        # Through the launcher, so that restarting the kernel picks up an edit to the library.
        "argv": [str(launcher), "kernel", "start", "{connection_file}"],
        "display_name": f"Saccade with {module} (Java)" if module else "Saccade (Java)",
        "language": "java",
        "interrupt_mode": "message",
        "env": environment | ({"SACCADE_WITH": module} if module else {}),
    }


def install(prefix: Path | None) -> list[Path]:
    """Writes the specs into a Python environment, or else for the user, and gives their folders."""
    return _write(prefix / "share" / "jupyter" if prefix else Path(jupyter_data_dir()))


def _write(data: Path) -> list[Path]:
    folders = []
    for name, spec in specs().items():
        folders.append(data / "kernels" / name)
        write_text(folders[-1] / "kernel.json", json.dumps(spec, indent=1) + "\n")
    return folders


def activate() -> None:
    """Makes this process use this checkout's kernel, even if the user has installed another."""
    data = os.environ["SACCADE_JUPYTER_DATA"]
    _write(Path(data))
    others = os.environ.get("JUPYTER_PATH")
    os.environ["JUPYTER_PATH"] = data + os.pathsep + others if others else data
