"""The whole DAVIS output, as rosbags and h5py read it."""

import json
from collections import defaultdict
from pathlib import Path
from typing import Any

import h5py
import numpy as np
import pytest
from rosbags.highlevel import AnyReader

from conftest import Launcher

# A wall 4 m ahead, below a strip of sky, passed at 2 m/s for a quarter of a second.
SCRIPT = """
var wall = Shape.plane(20, 10).at(0, 3.2, 4).with(Texture.checker(0.55).range(0.2, 3));
var path = Trajectory.from(Pose.IDENTITY).to(Pose.at(0.5, 0, 0), ms(250));
var camera = PinholeCamera.of(150, 120, 100, 100, 75, 60);
var film = World.of(wall).withSky(0.4).film(camera, path);
davisOutput(film).write("a.bag");
davisOutput(film).write("a.h5");
write(emulate(film, DavisOutput.MODEL), "events.npy");
var fisheye = film.through(camera.with(Distortion.equidistant(0.1, 0, 0, 0.01)));
var other = davisOutput(fisheye).with("image_hz", 0).with("depth_hz", 8).with("depth_kind", "ray");
other.with("events_hz", 20).with("pose_hz", 0).with("depth_topic", "/z").write("b.bag");
other.write("b.h5");
Files.writeString(Path.of("same.txt"), read("a.h5").size() + " " + read("a.bag").size() + " "
    + bag("b.bag").cameraInfo("/dvs/camera_info").toCamera().equals(fisheye.camera()) + " "
    + bag("a.bag").trajectory("/dvs/pose").at(125_000).position());
/exit
"""
TICKS_US = [round(k * 1e6 / 24) for k in range(7)]


def read(path: Path) -> dict[str, list[Any]]:
    found = defaultdict(list)
    with AnyReader([path]) as bag:
        for connection, _, data in bag.messages():
            found[connection.topic].append(bag.deserialize(data, connection.msgtype))
    return dict(found)


def micros(stamp: Any) -> int:
    return int(stamp.sec * 1_000_000 + stamp.nanosec // 1000)


@pytest.fixture(scope="module")
def folder(saccade: Launcher, tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("davis")
    done = saccade("shell", cwd=folder, stdin=SCRIPT)
    assert (folder / "same.txt").exists(), done.stdout + done.stderr
    return folder


def test_hdf5_holds_the_scene(folder: Path) -> None:
    with h5py.File(folder / "a.h5") as file:
        assert (file.attrs["format_version"], file.attrs["davis_version"]) == (1, 1)
        assert list(file["frames/t"]) == list(file["depth/t"]) == TICKS_US
        frames, depth = file["frames/image"][:], file["depth/image"][:]
        assert (frames.dtype, depth.dtype) == (np.uint8, np.float32)
        assert frames.shape == depth.shape == (7, 120, 150)
        assert (frames[:, :14] == 102).all() and np.isnan(depth[:, :14]).all()
        assert (frames[:, 16:].min(), frames[:, 16:].max()) == (51, 255)
        np.testing.assert_allclose(depth[:, 16:], 4, rtol=1e-6)
        assert list(file["poses/t"]) == list(range(0, 250_001, 1000))
        np.testing.assert_allclose(file["poses/position"], np.outer(range(251), [0.002, 0, 0]))
        assert (file["poses/quaternion"][:] == [0, 0, 0, 1]).all()
        assert list(file["camera/intrinsics"]) == [100, 100, 75, 60]
        alone = np.load(folder / "events.npy")
        assert len(alone) > 10_000
        for column in "txy":
            np.testing.assert_array_equal(file["events"][column], alone[column])
    assert (folder / "same.txt").read_text() == f"{len(alone)} {len(alone)} true (0.25, 0, 0)"


def test_the_bag_holds_the_same(folder: Path) -> None:
    bag = read(folder / "a.bag")
    with h5py.File(folder / "a.h5") as file:
        packets = bag["/dvs/events"]
        rows = [(micros(e.ts), e.x, e.y, e.polarity) for p in packets for e in p.events]
        np.testing.assert_array_equal(rows, np.transpose([file["events"][c] for c in "txyp"]))
        assert len(packets) in (75, 76)
        for topic, encoding, stored in (
            ("/dvs/image_raw", "mono8", file["frames/image"]),
            ("/dvs/depthmap", "32FC1", file["depth/image"]),
        ):
            assert [micros(m.header.stamp) for m in bag[topic]] == TICKS_US
            assert {(m.encoding, m.header.frame_id) for m in bag[topic]} == {(encoding, "dvs")}
            images = [m.data.view(stored.dtype).reshape(m.height, m.width) for m in bag[topic]]
            np.testing.assert_array_equal(images, stored)
        assert [m.pose.position.x for m in bag["/dvs/pose"]] == list(file["poses/position"][:, 0])
    assert bag["/dvs/pose"][0].header.frame_id == "world"
    assert [list(m.K) for m in bag["/dvs/camera_info"]] == [[100, 0, 75, 0, 100, 60, 0, 0, 1]] * 7


def test_rates_names_and_depth_are_settings(folder: Path) -> None:
    bag = read(folder / "b.bag")
    assert set(bag) == {"/dvs/events", "/z", "/dvs/camera_info"}
    assert len(bag["/z"]) == 3 and len(bag["/dvs/events"]) in (5, 6)
    (info,) = bag["/dvs/camera_info"]
    assert (info.distortion_model, list(info.D)) == ("equidistant", [0.1, 0, 0, 0.01])
    with h5py.File(folder / "b.h5") as file:
        assert file["frames/image"].shape == (0, 120, 150)
        assert file["depth"].attrs["kind"] in ("ray", b"ray")
        angle = np.arccos(4 / file["depth/image"][0, 60, 125])
        assert angle * (1 + 0.1 * angle**2 + 0.01 * angle**8) == pytest.approx(0.5, abs=1e-5)


def test_emulate_gives_all_of_a_dataset(saccade: Launcher, reference: Path, tmp_path: Path) -> None:
    dataset = reference / "emulators" / "davis"
    for name in ("a.bag", "a.h5"):
        saccade("emulate", dataset, tmp_path / name, "--model", "ideal", "--set", "image_hz=200")
    bag = read(tmp_path / "a.bag")
    assert [micros(m.header.stamp) for m in bag["/dvs/image_raw"]][:3] == [1000, 6000, 11_000]
    poses = np.loadtxt(dataset / "trajectory.txt")
    assert [m.pose.position.x for m in bag["/dvs/pose"]] == list(poses[:, 1])
    assert (bag["/dvs/depthmap"][0].width, bag["/dvs/camera_info"][0].K[0]) == (64, 70)
    events = sum(len(packet.events) for packet in bag["/dvs/events"])
    assert events == pytest.approx(61_477, rel=0.002)
    assert json.loads(saccade("info", tmp_path / "a.h5", "--json").stdout)["events"] == events
