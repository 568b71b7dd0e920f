"""The kernel specs: one for the library, and one more for each module that is built on demand."""

import json
import os
import sys
from pathlib import Path

from jupyter_core.paths import jupyter_data_dir

from . import HOME, write_text

NAME = "saccade"
# The library loads lib/media itself, when it is first needed.
NEED_NO_KERNEL = {"core", "cli", "bench", "media"}


def specs() -> dict[str, dict[str, object]]:
    modules = {pom.parent.name for pom in HOME.glob("lib/*/pom.xml")} - NEED_NO_KERNEL
    return {NAME: _spec(None)} | {f"{NAME}-{module}": _spec(module) for module in sorted(modules)}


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
    data = prefix / "share" / "jupyter" if prefix else Path(jupyter_data_dir())
    folders = []
    for name, spec in specs().items():
        folders.append(data / "kernels" / name)
        write_text(folders[-1] / "kernel.json", json.dumps(spec, indent=1) + "\n")
    return folders


def activate() -> None:
    """Makes this process use this checkout's kernel, even if the user has installed another."""
    install(Path(sys.prefix))
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"
