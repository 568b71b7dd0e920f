package org.saccade.world;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.saccade.base.Interrupts;
import org.saccade.base.Require;
import org.saccade.geometry.PinholeCamera;
import org.saccade.geometry.Pose;
import org.saccade.geometry.Trajectory;
import org.saccade.geometry.Twist;
import org.saccade.image.FloatImage;
import org.saccade.image.Window;

/**
 * Renders a world through a camera, pose by pose. It is immutable, and any number of threads may
 * use it. A view is shared among the processors, and is the same for any number of them.
 */
public final class RayCaster {
  private static final int MAX_PIXELS = 1 << 24;

  private final World world;
  private final PinholeCamera camera;
  private final Rays rays;
  private final Beam beam;
  private final int side;
  private final boolean everyPixel;

  RayCaster(World world, PinholeCamera camera) {
    Require.between("the pixels of a view", camera.width() * camera.height(), 1, MAX_PIXELS);
    this.world = world;
    this.camera = camera;
    rays = new Rays(camera);
    beam = new Beam(rays, new Window(0, 0, rays.columns, rays.rows));
    side = 4;
    everyPixel = false;
  }

  private RayCaster(RayCaster other, World world, int side, boolean everyPixel) {
    Require.between("the rays along a pixel's side", side, 1, 16);
    this.world = world;
    this.camera = other.camera;
    this.rays = other.rays;
    this.beam = other.beam;
    this.side = side;
    this.everyPixel = everyPixel;
  }

  /**
   * With {@code side}×{@code side} rays in each pixel at an edge, not 4×4. 1 leaves edges jagged.
   */
  public RayCaster antialiased(int side) {
    return new RayCaster(this, world, side, false);
  }

  /** With {@code side}×{@code side} rays in every pixel, which finds things thinner than one. */
  public RayCaster supersampled(int side) {
    return new RayCaster(this, world, side, true);
  }

  /** The same camera and settings on another world, at no cost. */
  public RayCaster on(World other) {
    return new RayCaster(this, other, side, everyPixel);
  }

  RayCaster through(PinholeCamera other) {
    return new RayCaster(new RayCaster(world, other), world, side, everyPixel);
  }

  /** The world. */
  public World world() {
    return world;
  }

  /** The camera. */
  public PinholeCamera camera() {
    return camera;
  }

  /** The frames along {@code trajectory}. */
  public WorldFilm along(Trajectory trajectory) {
    return new WorldFilm(this, trajectory, Pace.DEFAULT);
  }

  /** What the camera sees when it stands still at {@code pose}. */
  public WorldView view(Pose pose) {
    return view(pose, Twist.ZERO);
  }

  /** What the camera sees as it passes {@code pose} at {@code velocity}. */
  public WorldView view(Pose pose, Twist velocity) {
    return view(pose, velocity, buffers());
  }

  Tracer.Buffers buffers() {
    return new Tracer.Buffers(rays);
  }

  /** A view that holds until {@code out} is used again. */
  WorldView view(Pose pose, Twist velocity, Tracer.Buffers out) {
    Interrupts.check();
    Body[] bodies = new Body[world.shapes().size()];
    Arrays.setAll(bodies, number -> new Body(world, number, pose));
    Arrays.sort(bodies, Comparator.comparingDouble(body -> body.nearM));
    List<Beam.Tile> tiles = new ArrayList<>();
    beam.cull(bodies, tiles);

    share(tiles, out, Tracer::castCentres);
    if (side > 1) {
      share(tiles, out, (tracer, tile) -> tracer.smooth(tile, everyPixel));
    }
    FloatImage intensity = FloatImage.wrap(camera.width(), camera.height(), out.intensity);
    return new WorldView(camera, rays, pose, velocity, intensity, out.rangeM);
  }

  private void share(
      List<Beam.Tile> tiles, Tracer.Buffers out, BiConsumer<Tracer, Beam.Tile> work) {
    // Runs of neighbouring tiles, so that two threads seldom write to one cache line.
    int threads = Runtime.getRuntime().availableProcessors();
    int run = 1 + tiles.size() / (16 * threads);
    AtomicInteger next = new AtomicInteger();
    IntStream.range(0, threads)
        .parallel()
        .forEach(
            thread -> {
              Tracer tracer = new Tracer(rays, out, world.sky(), side);
              for (int at = next.getAndAdd(run); at < tiles.size(); at = next.getAndAdd(run)) {
                for (Beam.Tile tile : tiles.subList(at, Math.min(tiles.size(), at + run))) {
                  work.accept(tracer, tile);
                }
              }
            });
  }

  @Override
  public String toString() {
    return camera.width() + "×" + camera.height() + " camera on a " + world;
  }
}
