"""Camchains that Saccade writes, as Kalibr's YAML reader sees them."""

from pathlib import Path

import yaml

from conftest import Launcher

CAMERA = {
    "camera_model": "pinhole",
    "distortion_coeffs": [-0.3, 1e-05, 2.5e-07, 0.0],
    "distortion_model": "radtan",
    "intrinsics": [250.0, 1e20, 170.5, 131.0],
    "resolution": [346, 260],
    "rostopic": "/dvs/events",
    "notes": {"on": True, "words": ["no", "1e3", "0042", "12:30", "a: b", "größe", ""], "x": None},
}
SHIFT = [[1.0, 0.0, 0.0, 1e-06], [0.0, 1.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0], [0.0, 0.0, 0.0, 1.0]]


def test_pyyaml_gets_back_what_it_wrote(saccade: Launcher, tmp_path: Path) -> None:
    chain = {"cam0": CAMERA, "cam1": {**CAMERA, "T_cn_cnm1": SHIFT}}
    text = yaml.safe_dump(chain).replace("1e3", '"1e3"')  # PyYAML leaves it bare, as text.
    (tmp_path / "in.yaml").write_text(text, encoding="utf-8")
    script = 'camchain("in.yaml").save("out.yaml")\n/exit\n'
    saccade("shell", stdin=script, cwd=tmp_path)
    assert yaml.safe_load((tmp_path / "out.yaml").read_text(encoding="utf-8")) == chain
