"""Exports the scene of a Blender file as a DAVIS dataset, which `saccade emulate` reads.

    blender --background scene.blend --python tools/blender_export.py -- OUT [--substeps N]

The scene's camera, frame range, resolution and engine are used. The file is not changed.
"""

import argparse
import math
import shutil
import sys
import tempfile
from pathlib import Path

import bpy
from mathutils import Matrix

# Blender's camera looks along -z with y up; a DAVIS camera looks along z with y down.
TO_OPTICAL = Matrix.Rotation(math.pi, 4, "X")


class ExportError(Exception):
    """A fault that the user can mend."""


def intrinsics(scene: bpy.types.Scene) -> dict[str, float]:
    """The keys of camera.yaml. The centre of the top left pixel is at (0, 0)."""
    if scene.camera is None or scene.camera.data.type != "PERSP":
        raise ExportError("the scene needs an active perspective camera")
    render, lens = scene.render, scene.camera.data
    width = render.resolution_x * render.resolution_percentage // 100
    height = render.resolution_y * render.resolution_percentage // 100
    # The corners of the view take in the sensor's fit, the shift and the pixels' aspect.
    corners = [(c.x / -c.z, c.y / c.z) for c in lens.view_frame(scene=scene)]
    xs, ys = zip(*corners, strict=True)
    fx, fy = width / (max(xs) - min(xs)), height / (max(ys) - min(ys))
    return {
        "cam_width": width,
        "cam_height": height,
        "cam_fx": round(fx, 4),
        "cam_fy": round(fy, 4),
        "cam_cx": round(-fx * min(xs) - 0.5, 4),
        "cam_cy": round(-fy * min(ys) - 0.5, 4),
    }


def pose(scene: bpy.types.Scene) -> str:
    """The camera's position and its quaternion in the order x y z w."""
    camera = scene.camera.evaluated_get(bpy.context.evaluated_depsgraph_get())
    position, q, _ = (camera.matrix_world @ TO_OPTICAL).decompose()
    return " ".join(f"{value:.9g}" for value in (*position, q.x, q.y, q.z, q.w))


def prepare(scene: bpy.types.Scene) -> None:
    """Asks for sharp, whole frames of linear light and depth."""
    render = scene.render
    render.use_compositing = render.use_sequencer = render.use_border = False
    render.use_motion_blur = False
    if hasattr(render.image_settings, "media_type"):
        render.image_settings.media_type = "MULTI_LAYER_IMAGE"
    render.image_settings.file_format = "OPEN_EXR_MULTILAYER"
    render.image_settings.color_depth = "32"
    render.image_settings.exr_codec = "PIZ"
    for layer in scene.view_layers:
        layer.use = layer == bpy.context.view_layer
    bpy.context.view_layer.use_pass_z = True
    if render.engine == "CYCLES":
        # Noise that changes from frame to frame would fire events.
        scene.cycles.use_animated_seed = False


def export(scene: bpy.types.Scene, folder: Path, substeps: int) -> None:
    """Renders `substeps` images a frame into `folder`."""
    prepare(scene)
    scene.frame_set(scene.frame_start)
    camera = intrinsics(scene)
    rate = substeps * scene.render.fps / scene.render.fps_base
    images, poses = [], []
    for step in range((scene.frame_end - scene.frame_start) * substeps + 1):
        scene.frame_set(scene.frame_start + step // substeps, subframe=step % substeps / substeps)
        if intrinsics(scene) != camera:
            raise ExportError(f"the lens changes at frame {scene.frame_current}; it must be fixed")
        name = f"exr/{step + 1:06d}.exr"
        scene.render.filepath = str(folder / name)
        bpy.ops.render.render(write_still=True)
        images.append(f"{step + 1} {step / rate:.6f} {name}\n")
        poses.append(f"{step + 1} {pose(scene)}\n")
    (folder / "camera.yaml").write_text("".join(f"{k}: {v}\n" for k, v in camera.items()))
    (folder / "images.txt").write_text("".join(images))
    (folder / "trajectory.txt").write_text("".join(poses))


def main(arguments: list[str]) -> None:
    parser = argparse.ArgumentParser(prog="blender_export.py", description=__doc__.split("\n")[0])
    parser.add_argument("out", type=Path, help="a new folder")
    parser.add_argument("--substeps", type=int, default=1, help="images for each frame")
    options = parser.parse_args(arguments)
    out: Path = options.out.resolve()
    if options.substeps < 1:
        parser.error("--substeps must be 1 or more")
    if out.exists():
        parser.error(f"{out} exists; name a new folder")
    out.parent.mkdir(parents=True, exist_ok=True)
    partial = Path(tempfile.mkdtemp(prefix=f"{out.name}.", suffix=".partial", dir=out.parent))
    try:
        export(bpy.context.scene, partial / out.name, options.substeps)
        (partial / out.name).rename(out)
    except (ExportError, RuntimeError) as error:
        parser.error(str(error).strip())
    finally:
        shutil.rmtree(partial)


if __name__ == "__main__":
    main(sys.argv[sys.argv.index("--") + 1 :] if "--" in sys.argv else [])
