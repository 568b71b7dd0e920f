"""lib/media is loaded with no flag, and a live view stops cleanly on the real kernel."""

from pathlib import Path
from typing import Any

import pytest
from jupyter_client.manager import start_new_kernel

from conftest import ROOT, Launcher

WAIT_S = 300


def test_an_mp4_needs_no_flag(saccade: Launcher, tmp_path: Path) -> None:
    film = tmp_path / "my fïlm.mp4"
    saccade("render", ROOT / "data/recordings/drift.npz", film, "--pixels", "--period-ms", 50)
    assert b"avc1" in film.read_bytes()


def test_an_interrupt_ends_a_live_view_and_keeps_its_events(
    saccade: Launcher, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    saccade("--version", env={"SACCADE_WITH": "media"})
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path))
    monkeypatch.setenv("JUPYTER_PREFER_ENV_PATH", "0")
    saccade("kernel", "install")
    manager, client = start_new_kernel(kernel_name="saccade", startup_timeout=WAIT_S)

    def run(code: str, interrupt_after: int = 0) -> list[dict[str, Any]]:
        messages = []

        def take(message: dict[str, Any]) -> None:
            if "data" in message["content"] or message["msg_type"] == "error":
                messages.append(message)
                if len(messages) == interrupt_after:
                    manager.interrupt_kernel()

        client.execute_interactive(code, output_hook=take, timeout=WAIT_S)
        return messages

    try:
        table = 'tech.tablesaw.api.Table.create("first").name()'
        run(f'{{ display("now"); {table}; Thread.sleep(600_000); }}', interrupt_after=1)
        assert run(table)[-1]["content"]["data"]["text/plain"] == "first"
        camera = 'frames("camera:lavfi:testsrc2=size=160x120:rate=30")'
        shown = run(f'var events = live({camera}, model("ideal"));', interrupt_after=5)
        kinds = [message["msg_type"] for message in shown]
        assert kinds[:5] == ["display_data"] + ["update_display_data"] * 4
        assert "error" not in kinds
        assert shown[-1]["content"]["data"]["text/plain"].startswith("stopped after")
        assert run("events.size() > 0")[-1]["content"]["data"]["text/plain"] == "true"
        stuck = run('{ display("waiting"); Thread.sleep(600_000); }', interrupt_after=1)
        assert stuck[-1]["msg_type"] == "error"
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
