package org.saccade.world;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.saccade.base.Numbers;
import org.saccade.base.Require;
import org.saccade.geometry.Vector3;
import org.saccade.image.FloatImage;

/** Which cubic cells of a block of space hold anything. Cell (0, 0, 0) is least in x, y and z. */
public final class OccupancyGrid {
  /** Where the cells are. They are numbered as binvox has them: y fastest, then z, then x. */
  record Cells(Vector3 corner, double sideM, int nx, int ny, int nz) {
    private static final double MAX_CELLS = 1 << 30;

    Cells {
      Require.positive("the resolution in metres", sideM);
      Require.that(corner.isFinite(), "a grid's position must be finite");
      Require.that(nx > 0 && ny > 0 && nz > 0, "a grid must be at least one cell along each axis");
      Require.that(
          (double) nx * ny * nz <= MAX_CELLS,
          "a grid of %s×%s×%s cells is over the limit of 1024³; make it smaller or coarser"
              .formatted(nx, ny, nz));
    }

    /** As many whole cells as fit a block. */
    static Cells about(Vector3 centre, Vector3 sizeM, double sideM) {
      Require.positive("the resolution in metres", sideM);
      int[] n = new int[3];
      Arrays.setAll(n, axis -> (int) (sizeM.get(axis) / sideM + 1e-6));
      Vector3 corner = centre.minus(new Vector3(n[0], n[1], n[2]).times(sideM / 2));
      return new Cells(corner, sideM, n[0], n[1], n[2]);
    }

    int count(int axis) {
      return axis == 0 ? nx : axis == 1 ? ny : nz;
    }

    int total() {
      return nx * ny * nz;
    }

    int index(int x, int y, int z) {
      return (x * nz + z) * ny + y;
    }

    Vector3 point(double x, double y, double z) {
      return corner.plus(new Vector3(x, y, z).times(sideM));
    }
  }

  /** Takes the indices of a cell. */
  @FunctionalInterface
  public interface CellConsumer {
    /** Takes one cell. */
    void accept(int x, int y, int z);
  }

  final Cells cells;
  final BitSet occupied;

  OccupancyGrid(Cells cells, BitSet occupied) {
    this.cells = cells;
    this.occupied = occupied;
  }

  /** Reads a binvox file, with the standard header or with AirSim's. */
  public static OccupancyGrid read(Path file) {
    return Binvox.read(file);
  }

  /** Reads a binvox file, with the standard header or with AirSim's. */
  public static OccupancyGrid read(String file) {
    return read(Path.of(file));
  }

  /** Writes a {@code .binvox} file, or an OctoMap {@code .bt} of the occupied and free cells. */
  public Path write(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".bt")) {
      OctoMapFile.write(this, file);
    } else {
      Require.that(name.endsWith(".binvox"), file + ": a grid's name must end in .binvox or .bt");
      Binvox.write(this, file, false);
    }
    return file;
  }

  /** Writes a {@code .binvox} file, or an OctoMap {@code .bt} of the occupied and free cells. */
  public Path write(String file) {
    return write(Path.of(file));
  }

  /** Writes binvox with AirSim's header, which leaves out the centre and inverts the scale. */
  public Path writeAsAirSim(Path file) {
    Binvox.write(this, file, true);
    return file;
  }

  /** The number of cells along x. */
  public int cellsX() {
    return cells.nx;
  }

  /** The number of cells along y. */
  public int cellsY() {
    return cells.ny;
  }

  /** The number of cells along z. */
  public int cellsZ() {
    return cells.nz;
  }

  /** The side of a cell. */
  public double resolutionM() {
    return cells.sideM;
  }

  /** The grid's corner that is least in x, y and z. */
  public Vector3 corner() {
    return cells.corner;
  }

  /** The centre of a cell. */
  public Vector3 centreOf(int x, int y, int z) {
    return cells.point(x + 0.5, y + 0.5, z + 0.5);
  }

  /** The number of occupied cells. */
  public int count() {
    return occupied.cardinality();
  }

  /** Whether a cell is occupied. None outside the grid is. */
  public boolean isOccupied(int x, int y, int z) {
    return (x | y | z) >= 0
        && x < cells.nx
        && y < cells.ny
        && z < cells.nz
        && occupied.get(cells.index(x, y, z));
  }

  /** Whether the cell that holds {@code point} is occupied. */
  public boolean isOccupied(Vector3 point) {
    Vector3 place = point.minus(cells.corner).times(1 / cells.sideM);
    return place.isFinite()
        && isOccupied(
            (int) Math.floor(place.x()), (int) Math.floor(place.y()), (int) Math.floor(place.z()));
  }

  /** Hands over each occupied cell. */
  public void forEachOccupied(CellConsumer action) {
    occupied.stream()
        .forEach(
            i -> action.accept(i / cells.ny / cells.nz, i % cells.ny, i / cells.ny % cells.nz));
  }

  /** A grid of cells {@code factor} times as wide, each occupied if any part of it is. */
  public OccupancyGrid coarser(int factor) {
    Require.between("the factor", factor, 1, 1 << 30);
    Cells large =
        new Cells(
            cells.corner,
            cells.sideM * factor,
            (cells.nx - 1) / factor + 1,
            (cells.ny - 1) / factor + 1,
            (cells.nz - 1) / factor + 1);
    BitSet any = new BitSet();
    forEachOccupied((x, y, z) -> any.set(large.index(x / factor, y / factor, z / factor)));
    return new OccupancyGrid(large, any);
  }

  /** The height of the top of each column, seen from above with y up; NaN where it is empty. */
  public FloatImage heights() {
    float[] tops = new float[cells.nx * cells.ny];
    Arrays.fill(tops, Float.NaN);
    forEachOccupied(
        (x, y, z) ->
            tops[(cells.ny - 1 - y) * cells.nx + x] = (float) cells.point(x, y, z + 1).z());
    return FloatImage.wrap(cells.nx, cells.ny, tops).withQuantity("height (m)");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OccupancyGrid grid
        && cells.equals(grid.cells)
        && occupied.equals(grid.occupied);
  }

  @Override
  public int hashCode() {
    return Objects.hash(cells, occupied);
  }

  @Override
  public String toString() {
    return "%s×%s×%s cells of %s m, %s occupied"
        .formatted(
            cells.nx, cells.ny, cells.nz, Numbers.text(cells.sideM, 4), Numbers.count(count()));
  }
}
